package dev.substring.cli.archive;

import java.io.IOException;
import java.io.InputStream;

/**
 * A file in an archive, or attached to a mail.
 *
 * @param size in bytes, once it is unpacked
 */
public record Member(String name, long size, Bytes bytes) {
  /** Opens the file's bytes. It works only while the archive or mail is open. */
  public interface Bytes {
    InputStream open() throws IOException;
  }
}
