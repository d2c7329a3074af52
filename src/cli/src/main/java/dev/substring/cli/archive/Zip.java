package dev.substring.cli.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.SubstringField;
import dev.substring.cli.system.Unsuitable;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** A ZIP file whose entries are checked against their stated sizes and checksums. */
public final class Zip implements Closeable {
  private final ZipFile file;
  private final UnpackLimit limit;

  public Zip(File path, UnpackLimit limit) throws IOException {
    this.file = ZipFile.builder().setFile(path).get();
    this.limit = limit;
  }

  /** The files in the archive. Throws if any is encrypted, or if together they are too large. */
  public List<Member> members() throws Unsuitable {
    List<Member> members = new ArrayList<>();
    long bytes = 0;
    for (ZipArchiveEntry entry : Collections.list(file.getEntries())) {
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw new Unsuitable("it is encrypted");
      } else if (!entry.isDirectory()) {
        limit.expect(entry.getSize());
        bytes += entry.getSize();
        limit.expect(bytes);
        members.add(new Member(name(entry), entry.getSize(), () -> open(entry)));
      }
    }
    return members;
  }

  /**
   * Decodes an entry's name. Old tools wrote names in a DOS code page. A run of bytes over 127
   * suggests a Russian word, and so the Cyrillic code page.
   */
  private static String name(ZipArchiveEntry entry) {
    byte[] raw = entry.getRawName();
    if (entry.getNameSource() != ZipArchiveEntry.NameSource.NAME
        || Arrays.equals(raw, new String(raw, UTF_8).getBytes(UTF_8))) {
      return entry.getName();
    }
    boolean cyrillic = new String(raw, ISO_8859_1).matches("(?s).*[\\x80-\\xFF]{3}.*");
    return new String(raw, Charset.forName(cyrillic ? "IBM866" : "IBM437"));
  }

  public boolean has(String name) {
    return file.getEntry(name) != null;
  }

  private InputStream open(ZipArchiveEntry entry) throws IOException {
    limit.spend(entry.getSize());
    return new CheckedInputStream(file.getInputStream(entry), new CRC32()) {
      private long count;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int read = super.read(into, offset, length);
        count += Math.max(0, read);
        if (count > entry.getSize() || (read < 0 && getChecksum().getValue() != entry.getCrc())) {
          throw new ZipException(
              "the bytes of " + entry.getName() + " are not those that were packed");
        }
        return read;
      }
    };
  }

  /** An entry as XML, in the encoding that it declares. */
  public Element xml(String name) throws IOException {
    ZipArchiveEntry entry = file.getEntry(name);
    if (entry == null) {
      throw new ZipException("it lacks " + name);
    } else if (entry.getSize() > SubstringField.MAX_VALUE_BYTES) {
      throw Unsuitable.overLimit(name);
    }
    try (InputStream in = open(entry)) {
      return Jsoup.parse(new ByteArrayInputStream(in.readAllBytes()), null, "", Parser.xmlParser());
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
