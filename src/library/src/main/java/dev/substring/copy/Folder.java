package dev.substring.copy;

import dev.substring.format2.codec.PackedFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NativeFSLockFactory;
import org.apache.lucene.store.OutputStreamIndexOutput;
import org.apache.lucene.util.IOUtils;

/**
 * The files of the copies. A copy is named {@code SEGMENT-FIELD-TEXT.substring}, by the segment's
 * id and two hashes. No other file in the folder is touched, except the lock.
 */
final class Folder implements Closeable {
  private static final String LOCK = "substring.lock";
  private static final String EXTENSION = ".substring";
  private static final String UNFINISHED = ".tmp";
  private static final int ID_LENGTH = 32;
  private static final Pattern OURS =
      Pattern.compile("[0-9a-f]{32}(-[0-9a-f]{32}){2}\\.substring(\\.tmp)?|substring\\.lock");

  private static final int BUFFER_BYTES = 1 << 16;

  /**
   * A new file's modification time is set back by this much, the coarsest resolution among file
   * systems. Any later change to the file then changes its time.
   */
  private static final int BACKDATED_SECONDS = 2;

  final Path path;
  private final MMapDirectory directory;
  private Lock lock;

  Folder(Path path) throws IOException {
    this.path = path.toAbsolutePath();
    create();
    directory = new MMapDirectory(path, NativeFSLockFactory.INSTANCE);
    lock = lock();
  }

  /** The file name of a copy. All copies of one segment's field have the same {@link #fieldOf}. */
  static String name(String segment, String field, String text) {
    return segment + "-" + hash(field) + "-" + hash(text) + EXTENSION;
  }

  private static String hash(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
        .toString()
        .replace("-", "");
  }

  static String segmentOf(String name) {
    return name.substring(0, ID_LENGTH);
  }

  static String fieldOf(String name) {
    return name.substring(0, name.lastIndexOf('-'));
  }

  /**
   * Creates the folder, and restricts it to its owner unless it holds other files. The copies
   * themselves are owner-only either way.
   */
  private void create() throws IOException {
    if (!Files.isDirectory(path)) {
      Files.createDirectories(path);
    }
    List<String> others = list().stream().filter(OURS.asMatchPredicate().negate()).toList();
    if (others.stream().anyMatch(name -> name.matches("segments_[0-9a-z]+|write\\.lock"))) {
      throw new IOException(path + " holds a Lucene index; give the SubstringIndex its own folder");
    }
    try {
      if (others.isEmpty() && isPosix()) {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
      }
    } catch (FileSystemException notItsOwner) {
      // Another user owns the folder, as with a volume that is mounted into a container.
    }
  }

  private boolean isPosix() {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private Lock lock() throws IOException {
    try {
      return directory.obtainLock(LOCK);
    } catch (LockObtainFailedException taken) {
      throw new LockObtainFailedException(
          "another SubstringIndex has "
              + path
              + " open; share one within a process, and give each process its own folder",
          taken);
    }
  }

  /**
   * Ensures that the lock is held, and recreates the folder if it has been deleted. Throws if
   * another process has taken the lock since.
   */
  private synchronized void hold() throws IOException {
    try {
      lock.ensureValid();
    } catch (IOException | AlreadyClosedException lost) {
      IOUtils.closeWhileHandlingException(lock);
      create();
      lock = lock();
    }
  }

  private List<String> list() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  /** Lists the copies that earlier runs left, and deletes their unfinished files. */
  List<String> inherit() throws IOException {
    List<String> ours = list().stream().filter(OURS.asMatchPredicate()).toList();
    for (String name : ours) {
      if (name.endsWith(UNFINISHED)) {
        delete(name);
      }
    }
    return ours.stream().filter(name -> name.endsWith(EXTENSION)).toList();
  }

  /** Nothing is synced: a file that a power cut leaves incomplete fails its checksum. */
  void write(String name, PackedFile.Content content) throws IOException {
    hold();
    Path unfinished = path.resolve(name + UNFINISHED);
    try {
      Files.deleteIfExists(unfinished);
      Files.createFile(unfinished, ownerOnly());
      try (IndexOutput out =
          new OutputStreamIndexOutput(
              name, name, Files.newOutputStream(unfinished), BUFFER_BYTES)) {
        PackedFile.write(out, name, content);
      }
      Files.setLastModifiedTime(
          unfinished, FileTime.from(Instant.now().minusSeconds(BACKDATED_SECONDS)));
      Files.move(unfinished, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      IOUtils.deleteFilesIgnoringExceptions(unfinished);
    }
  }

  private FileAttribute<?>[] ownerOnly() {
    return isPosix()
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        }
        : new FileAttribute<?>[0];
  }

  /** 0 if there is no such file. */
  long size(String name) {
    try {
      return Files.size(path.resolve(name));
    } catch (IOException absent) {
      return 0;
    }
  }

  /** Maps a file and verifies all of it. Throws unless it is an intact copy. */
  Mapping open(String name) throws IOException {
    Path file = path.resolve(name);
    long modified = Mapping.modified(file);
    IndexInput in = directory.openInput(name, IOContext.DEFAULT);
    try {
      return new Mapping(new PackedFile(in, name), file, modified);
    } catch (IOException | RuntimeException | Error failure) {
      IOUtils.closeWhileHandlingException(in);
      throw failure;
    }
  }

  void delete(String name) throws IOException {
    if (Files.exists(path.resolve(name))) {
      hold();
      Files.deleteIfExists(path.resolve(name));
    }
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(lock, directory);
  }
}
