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
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** A ZIP file whose entries are held to their stated sizes and checksums. */
public final class Zip implements Closeable {
  private final ZipFile file;
  private final UnpackLimit limit;

  public Zip(File path, UnpackLimit limit) throws IOException {
    this.file = open(path);
    this.limit = limit;
  }

  private static ZipFile open(File path) throws IOException {
    try {
      return new ZipFile(path, UTF_8);
    } catch (ZipException notUtf8) {
      if (String.valueOf(notUtf8.getMessage()).contains("encrypted")) {
        throw new Unsuitable("it is encrypted");
      }
      return new ZipFile(path, legacyNames(path));
    }
  }

  /** Old tools wrote names in a DOS code page. In Russian a word is all bytes over 127. */
  private static Charset legacyNames(File path) throws IOException {
    try (ZipFile raw = new ZipFile(path, ISO_8859_1)) {
      boolean cyrillic =
          raw.stream().anyMatch(entry -> entry.getName().matches("(?s).*[\\x80-\\xFF]{3}.*"));
      return Charset.forName(cyrillic ? "IBM866" : "IBM437");
    }
  }

  /** The files in it. Refuses if all of them together are too large. */
  public List<ZipEntry> files() throws Unsuitable {
    List<ZipEntry> files = new ArrayList<>();
    long bytes = 0;
    for (ZipEntry entry : Collections.list(file.entries())) {
      if (!entry.isDirectory()) {
        limit.expect(entry.getSize());
        bytes += entry.getSize();
        limit.expect(bytes);
        files.add(entry);
      }
    }
    return files;
  }

  public boolean has(String name) {
    return file.getEntry(name) != null;
  }

  public List<String> names() {
    return file.stream().map(ZipEntry::getName).sorted().toList();
  }

  public InputStream open(ZipEntry entry) throws IOException {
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

  public byte[] bytes(String name) throws IOException {
    ZipEntry entry = file.getEntry(name);
    if (entry == null) {
      throw new ZipException("it lacks " + name);
    } else if (entry.getSize() > SubstringField.MAX_VALUE_BYTES) {
      throw Unsuitable.overLimit(name);
    }
    try (InputStream in = open(entry)) {
      return in.readAllBytes();
    }
  }

  /** An entry as XML, in the encoding that it declares. */
  public Element xml(String name) throws IOException {
    return Jsoup.parse(new ByteArrayInputStream(bytes(name)), null, "", Parser.xmlParser());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
