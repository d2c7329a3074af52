package dev.substring.cli.store;

import dev.substring.cli.system.Failure;
import dev.substring.cli.system.FileNames;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;

/**
 * The folder of an index: whether it is safe to use, and what to say when it is not.
 *
 * @param name the folder as the user gave it
 */
public record IndexFolder(String name, Path path) {
  /** The endings of the files that Lucene writes for this layout, finished or not. */
  private static final Set<String> LUCENE_EXTENSIONS =
      Set.of(
          "si", "fnm", "fdt", "fdx", "fdm", "tim", "tip", "tmd", "doc", "pos", "pay", "psm", "dvd",
          "dvm", "dvs", "dvp", "liv", "cfs", "cfe", "tmp");

  public static final String DEFAULT_NAME = ".substring";

  /** The file that holds a running server's process id, port and token. */
  public static final String SERVER_FILE = "server";

  private static final String GITIGNORE = ".gitignore";

  /**
   * The index in a folder or the nearest folder above it; if there is none, the default path in the
   * folder itself.
   */
  public static IndexFolder nearest(Path folder) {
    String name = DEFAULT_NAME;
    for (Path above = folder.toAbsolutePath(); above != null; above = above.getParent()) {
      if (Files.exists(above.resolve(DEFAULT_NAME))) {
        return new IndexFolder(name, above.resolve(DEFAULT_NAME));
      }
      name = "../" + name;
    }
    return new IndexFolder(DEFAULT_NAME, folder.resolve(DEFAULT_NAME));
  }

  public String location() throws IOException {
    return FileNames.text(path.toRealPath());
  }

  /** Has git ignore the folder. */
  public void hideFromGit() throws IOException {
    if (!Files.exists(path.resolve(GITIGNORE))) {
      Files.writeString(path.resolve(GITIGNORE), "*\n");
    }
  }

  /** Whether a server is running, which takes the lock for a moment now and then. */
  public boolean isServed() {
    try {
      return ProcessHandle.of(
              Long.parseLong(Files.readString(path.resolve(SERVER_FILE)).split(" ", 2)[0]))
          .isPresent();
    } catch (IOException | NumberFormatException none) {
      return false;
    }
  }

  /** Whether a folder holds a Lucene index and nothing else, and so no documents. */
  public static boolean holdsIndex(Path folder) {
    if (!Files.exists(folder.resolve(IndexWriter.WRITE_LOCK_NAME))) {
      return false;
    }
    try {
      return list(folder).stream().allMatch(IndexFolder::isLuceneFile);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Whether a real path is this folder. */
  public boolean isAt(Path real) {
    try {
      return Files.exists(path) && Files.isSameFile(path, real);
    } catch (IOException unreadable) {
      return false;
    }
  }

  public Directory openToRead() throws IOException {
    // FSDirectory.open would create a missing folder.
    if (!Files.isDirectory(path)) {
      throw missing();
    }
    return FSDirectory.open(path);
  }

  /** Throws a {@link Failure} if a writer could harm what is in the folder. */
  public void checkWritable() throws IOException {
    List<String> names = Files.exists(path) ? list(path) : List.of();
    boolean committed = names.stream().anyMatch(file -> file.startsWith("segments_"));
    for (String file : names) {
      // A new index starts with an empty commit, so a run killed before that leaves only these
      // files.
      boolean beforeFirstCommit =
          file.equals(IndexWriter.WRITE_LOCK_NAME)
              || file.matches("pending_segments_[0-9a-z]{1,2}");
      if (committed ? !isLuceneFile(file) && writerWouldTouch(file) : !beforeFirstCommit) {
        throw names.stream().allMatch(IndexFolder::isLuceneFile)
                && names.stream().anyMatch(other -> other.startsWith("_"))
                && names.size() > 1
            ? damaged("its segments file is missing")
            : new Failure(
                name
                    + " holds other files, such as "
                    + file
                    + "; give --index a folder of its own");
      }
    }
  }

  /** Turns an error from reading or writing the index into a one-line {@link Failure}. */
  public Failure explain(Exception error, String doing) {
    Throwable root = error;
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      root = cause;
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof Failure failure) {
        return failure;
      } else if (cause instanceof OutOfMemoryError outOfMemory) {
        throw outOfMemory;
      } else if (cause instanceof LockObtainFailedException) {
        return new Failure("the index at " + name + " is locked: another run is writing to it");
      } else if (cause instanceof IndexNotFoundException) {
        return missing();
      } else if (cause instanceof IndexFormatTooNewException
          || message.contains("org.apache.lucene.codecs.")
          || message.startsWith("Could not load codec")) {
        return new Failure("the index at " + name + " needs another version of Lucene");
      } else if (cause instanceof CorruptIndexException corrupt) {
        // Lucene's advice names a tool that the user does not have.
        String how = String.valueOf(corrupt.getOriginalMessage());
        return damaged(how.replaceFirst("(?i)[;,.]? *please run checkindex.*", ""));
      } else if (cause instanceof IndexFormatTooOldException || cause instanceof EOFException) {
        return damaged("a file is cut short or overwritten");
      } else if (cause instanceof NoSuchFileException || cause instanceof FileNotFoundException) {
        return damaged("it lacks " + message);
      }
    }
    return root instanceof IOException
        ? new Failure("cannot " + doing + " the index at " + name, root)
        : new Failure(
            ("cannot " + doing + " the index at " + name + ": " + root)
                + "; 'substring stats --check' tells whether it is damaged");
  }

  public Failure missing() {
    try {
      if (Files.isDirectory(path) && list(path).stream().anyMatch(file -> file.endsWith(".si"))) {
        return damaged("its segments file is missing");
      }
    } catch (IOException error) {
      return new Failure("cannot read the index at " + name, error);
    }
    return new Failure("there is no index at " + name + "; make one with 'substring index PATH'");
  }

  private Failure damaged(String how) {
    return new Failure(
        "the index at " + name + " is corrupt (" + how + "); remove it and index again");
  }

  private static List<String> list(Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        names.add(entry.getFileName().toString());
      }
    }
    Collections.sort(names);
    return names;
  }

  private static boolean isLuceneFile(String file) {
    return file.equals(IndexWriter.WRITE_LOCK_NAME)
        || file.equals(GITIGNORE)
        || file.matches(SERVER_FILE + "(\\.(lock|html))?")
        || file.matches("(pending_)?segments_[0-9a-z]+")
        || (IndexFileNames.CODEC_FILE_PATTERN.matcher(file).matches()
            && LUCENE_EXTENSIONS.contains(file.substring(file.lastIndexOf('.') + 1)));
  }

  /** A writer deletes every file with such a name that no commit refers to. */
  private static boolean writerWouldTouch(String file) {
    return IndexFileNames.CODEC_FILE_PATTERN.matcher(file).matches()
        || file.startsWith(IndexFileNames.SEGMENTS)
        || file.startsWith(IndexFileNames.PENDING_SEGMENTS);
  }
}
