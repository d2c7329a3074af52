package dev.substring.cli.system;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A file for what is too large to wait in memory. */
public final class TemporaryFile {
  private TemporaryFile() {}

  /** Opens a new temporary file, which is deleted when the channel closes. */
  public static FileChannel open() throws IOException {
    return FileChannel.open(
        Files.createTempFile("substring", ".part"),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }
}
