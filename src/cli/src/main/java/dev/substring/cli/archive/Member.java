package dev.substring.cli.archive;

import java.io.IOException;
import java.io.InputStream;

/**
 * A file in an archive, or attached to a mail.
 *
 * @param size in bytes, once it is unpacked
 */
public record Member(String name, long size, Bytes bytes) {
  /** Opens them, for as long as what holds the file is open. */
  public interface Bytes {
    InputStream open() throws IOException;
  }
}
