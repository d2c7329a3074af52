package dev.substring.cli.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Counts and digests the bytes that are read through it. */
public final class MeasuredInput extends DigestInputStream {
  private long count;

  public MeasuredInput(InputStream in) {
    super(in, sha256());
  }

  public static String digest(Path file) throws IOException {
    try (MeasuredInput bytes = new MeasuredInput(Files.newInputStream(file))) {
      return bytes.finish();
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError("every JDK has SHA-256", impossible);
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = super.read(into, offset, length);
    count += Math.max(0, read);
    return read;
  }

  public long count() {
    return count;
  }

  /** Reads to the end, and returns the SHA-256 of all the bytes, in hex. */
  public String finish() throws IOException {
    transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().formatHex(getMessageDigest().digest());
  }
}
