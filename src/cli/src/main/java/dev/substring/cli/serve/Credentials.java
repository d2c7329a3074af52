package dev.substring.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.system.Failure;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;

/** A server's token, and the two files in the index's folder that give it to their owner alone. */
final class Credentials implements Closeable {
  private static final int TOKEN_BYTES = 24;

  private final Path file;
  private final Directory directory;
  private final Lock lock;
  private final String token;

  /** Claims the index, which has one server at a time. */
  Credentials(IndexFolder folder) throws IOException {
    file = folder.path().resolve(IndexFolder.SERVER_FILE).toAbsolutePath();
    directory = FSDirectory.open(folder.path());
    try {
      lock = directory.obtainLock(IndexFolder.SERVER_FILE + ".lock");
    } catch (LockObtainFailedException taken) {
      directory.close();
      throw new Failure(
          "the index at " + folder.name() + " has a server already; open " + door().toUri());
    }
    byte[] random = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(random);
    token = HexFormat.of().formatHex(random);
  }

  /**
   * A private page that redirects to the server with the token. An address with the token in it
   * would be on the browser's command line, for any user to see.
   */
  Path door() {
    return file.resolveSibling(IndexFolder.SERVER_FILE + ".html");
  }

  void publish(int port) throws IOException {
    String address = "http://127.0.0.1:" + port + "/#token=" + token;
    writePrivately(
        door(), "<!DOCTYPE html><meta http-equiv=\"refresh\" content=\"0;url=" + address + "\">\n");
    writePrivately(file, ProcessHandle.current().pid() + " " + port + " " + token + "\n");
  }

  private static void writePrivately(Path path, String text) throws IOException {
    Files.deleteIfExists(path);
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    Files.writeString(path, text);
  }

  boolean admits(String authorization) {
    return MessageDigest.isEqual(
        authorization.getBytes(UTF_8), ("Bearer " + token).getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    try (directory;
        lock) {
      Files.deleteIfExists(file);
      Files.deleteIfExists(door());
    }
  }
}
