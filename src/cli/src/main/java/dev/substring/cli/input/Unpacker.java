package dev.substring.cli.input;

import dev.substring.SubstringField;
import dev.substring.cli.archive.UnpackLimit;
import dev.substring.cli.archive.Zip;
import dev.substring.cli.document.Documents;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Extracted;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** Finds the texts in a file: its own, that of a document, or those in an archive. */
public final class Unpacker {
  private static final int BUFFER_BYTES = 1 << 16;

  /** Enough for any byte-order mark. */
  private static final int MARK_BYTES = 4;

  /** Archives inside each other. */
  private static final int MAX_DEPTH = 3;

  /** A longer name in an archive could pass Lucene's limit on a term. */
  private static final int MAX_NAME_LENGTH = 2_000;

  /** Takes a file's texts, in the order of their ids. */
  public interface Visitor {
    /** Returns false once no more are wanted. */
    boolean visit(TextFile text) throws IOException;
  }

  /**
   * A file, or one in an archive.
   *
   * @param size -1 for a pipe
   * @param depth how many archives hold it
   */
  private record Item(String id, long size, int depth) {}

  private final SourceFile file;
  private final ReadOptions options;
  private final Notes notes;
  private final Visitor visitor;
  private final UnpackLimit limit = new UnpackLimit(this::packedBytes);
  private @Nullable Lookahead outermost;

  /** By itself a gzip file of plain text may be of any size, as logs are. */
  private boolean limited;

  private boolean lacking;
  private @Nullable TextFile current;

  public Unpacker(SourceFile file, ReadOptions options, Notes notes, Visitor visitor) {
    this.file = file;
    this.options = options;
    this.notes = notes;
    this.visitor = visitor;
  }

  /** The bytes of a file, or standard input if that is what it stands for. */
  public static InputStream bytes(SourceFile file, InputStream standardInput) throws IOException {
    Path path = file.path();
    if (path == null) {
      return standardInput;
    }
    // A channel's stream seeks to say what is available, which a pipe cannot do.
    return file.isPipe() ? new FileInputStream(path.toFile()) : Files.newInputStream(path);
  }

  /**
   * Reads the file from its bytes, which the caller closes. A fault in a file inside it costs only
   * that one, and is noted.
   *
   * @throws Unsuitable if it has no text
   */
  public void read(InputStream bytes) throws IOException {
    read(new Item(file.id(), file.size(), 0), bytes);
  }

  /** Whether any of the last text has been handed out. */
  public boolean isBegun() {
    return current != null && current.isBegun();
  }

  /** Whether a file inside it was skipped for lack of time or memory. */
  public boolean isLacking() {
    return lacking;
  }

  /** Whether a file starts as a PDF, RTF or ZIP does, under any gzip. */
  public static boolean mayHoldDocuments(Path path, String id) throws IOException {
    try (InputStream raw = Files.newInputStream(path)) {
      Lookahead input = new Lookahead(raw, Signatures.HEAD_BYTES, false);
      input.require(MARK_BYTES);
      try (InputStream in = isGzip(input) ? new GZIPInputStream(input.rest()) : input.rest()) {
        byte[] head = in.readNBytes(Signatures.HEAD_BYTES);
        return Signatures.packedFormat(head, id) != null || Signatures.startOfRtf(head) >= 0;
      }
    }
  }

  private static boolean isGzip(Lookahead input) {
    return input.startsWith(0x1F, 0x8B);
  }

  private long packedBytes() {
    return Math.max(file.size(), outermost == null ? 0 : outermost.count());
  }

  private boolean read(Item item, InputStream bytes) throws IOException {
    // One byte to spare lets a small file's end be seen without growing the buffer.
    int capacity = item.size > 0 ? (int) Math.min(BUFFER_BYTES, item.size + 1) : BUFFER_BYTES;
    Lookahead input = new Lookahead(bytes, capacity, item.size < 0);
    outermost = item.depth == 0 ? input : outermost;
    input.want(MARK_BYTES);
    if (!isGzip(input)) {
      return read(item, input, item.depth == 0 && !file.isPipe() ? file.path() : null);
    }
    try (InputStream unpacked = new Gunzip(input.rest())) {
      return read(item, new Lookahead(unpacked, BUFFER_BYTES, false), null);
    }
  }

  /** The path, if there is one, has the very same bytes. */
  private boolean read(Item item, Lookahead input, @Nullable Path path) throws IOException {
    input.want(Signatures.HEAD_BYTES);
    byte[] head = input.peek(Signatures.HEAD_BYTES);
    String packed = options.binary() ? null : Signatures.packedFormat(head, item.id);
    int startOfRtf = options.markup() == ReadOptions.Markup.RAW ? -1 : Signatures.startOfRtf(head);
    limited |= packed != null || startOfRtf >= 0;
    if (packed != null) {
      return readPacked(item, packed, input, path);
    } else if (startOfRtf >= 0) {
      input.rest().skipNBytes(startOfRtf);
      byte[] rtf = input.rest().readNBytes(SubstringField.MAX_VALUE_BYTES + 1);
      if (rtf.length > SubstringField.MAX_VALUE_BYTES) {
        throw Unsuitable.overLimit("an RTF document that");
      }
      return visit(item, Documents.rtf(rtf));
    }
    try (Decoding decoding = new Decoding(item.id, input, options, notes)) {
      TextFile text = new TextFile(item.id, decoding, item.size, options, notes);
      MarkupKind kind = MarkupKind.of(decoding.head(), item.id, options.markup());
      if (kind == null) {
        current = text;
        return visitor.visit(text);
      }
      limited = true;
      return visit(item, kind.read(text.whole()));
    }
  }

  private boolean visit(Item item, Extracted extracted) throws IOException {
    current = new TextFile(item.id, extracted, options, notes);
    return visitor.visit(current);
  }

  /** A PDF and a ZIP are read from their ends, so a stream is first copied to a file. */
  private boolean readPacked(Item item, String what, Lookahead input, @Nullable Path path)
      throws IOException {
    if (!Signatures.isSearched(what)) {
      throw new Unsuitable(what);
    }
    boolean inPlace = path != null && path.toFile().exists();
    Path copy = path != null && inPlace ? path : Files.createTempFile("substring", ".part");
    try {
      if (!inPlace) {
        try (OutputStream out = Files.newOutputStream(copy)) {
          input.rest().transferTo(out);
        }
      }
      return what.equals(Signatures.PDF)
          ? visit(item, Documents.pdf(what, copy.toFile(), limit))
          : readZip(item, what, copy.toFile());
    } finally {
      if (!inPlace) {
        Files.deleteIfExists(copy);
      }
    }
  }

  private boolean readZip(Item item, String what, File path) throws IOException {
    try (Zip zip = Documents.openZip(what, path, limit)) {
      Extracted document = Documents.zipped(zip, path.length());
      if (document != null) {
        return visit(item, document);
      } else if (!what.equals(Signatures.ZIP)) {
        throw new Unsuitable(what + " that is broken: it lacks the file that has its text");
      } else if (item.depth == MAX_DEPTH) {
        throw new Unsuitable("archives are nested over the limit of " + MAX_DEPTH);
      }
      return readFiles(item, zip);
    }
  }

  private boolean readFiles(Item archive, Zip zip) throws IOException {
    List<ZipEntry> entries = zip.files();
    // macOS adds a shadow of each file.
    entries.removeIf(entry -> entry.getName().startsWith("__MACOSX/"));
    entries.sort((a, b) -> DocumentId.compare(a.getName(), b.getName()));
    int skipped = 0;
    for (ZipEntry entry : entries) {
      String id =
          archive.id + DocumentId.INSIDE + entry.getName().replace(DocumentId.INSIDE, '\uFFFD');
      current = null;
      try (InputStream bytes = zip.open(entry)) {
        if (entry.getName().length() > MAX_NAME_LENGTH) {
          throw new Unsuitable("its name is over the limit of " + MAX_NAME_LENGTH + " characters");
        } else if (!read(new Item(id, entry.getSize(), archive.depth + 1), bytes)) {
          return false;
        }
      } catch (IOException error) {
        if (Thread.currentThread().isInterrupted()) {
          throw error;
        }
        skipped += isBegun() ? 0 : 1;
        lacking |= Unsuitable.isForNow(error);
        notes.fault(id, error, isBegun());
      }
    }
    current = null;
    if (skipped > 0 && skipped == entries.size()) {
      String reason = Signatures.ZIP + " with no file that can be searched";
      throw lacking ? Unsuitable.forNow(reason) : new Unsuitable(reason);
    }
    return true;
  }

  private final class Gunzip extends GZIPInputStream {
    Gunzip(InputStream packed) throws IOException {
      super(packed, BUFFER_BYTES);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = super.read(into, offset, length);
      if (limited && read > 0) {
        limit.spend(read);
      }
      return read;
    }
  }
}
