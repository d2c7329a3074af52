package dev.substring.cli.input;

import dev.substring.cli.archive.Compression;
import dev.substring.cli.archive.Member;
import dev.substring.cli.archive.Members;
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
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the texts in a file: its plain text, a document's extracted text, or the texts in an
 * archive.
 */
public final class Unpacker {
  private static final int BUFFER_BYTES = 1 << 16;

  /** The deepest nesting of archives. */
  private static final int MAX_DEPTH = 3;

  private static final String TOO_DEEP = "archives are nested over the limit of " + MAX_DEPTH;

  /** A longer name in an archive could pass Lucene's limit on a term. */
  private static final int MAX_NAME_LENGTH = 2_000;

  /** Takes a file's texts, in the order of their ids. */
  public interface Visitor {
    /** Returns false once no more are wanted. */
    boolean visit(TextFile text) throws IOException;
  }

  /**
   * A file on disk, or a file in an archive.
   *
   * @param size -1 for a pipe, and 0 if it is not known
   * @param depth how many archives hold it
   */
  private record Item(String id, long size, int depth) {}

  private final SourceFile file;
  private final ReadOptions options;
  private final Notes notes;
  private final Visitor visitor;
  private final UnpackLimit limit = new UnpackLimit(this::packedBytes);
  private @Nullable Lookahead outermost;

  /**
   * Whether the {@link UnpackLimit} applies. A packed file of plain text, such as a log, may be of
   * any size.
   */
  private boolean limited;

  private boolean lacking;
  private @Nullable TextFile current;
  private long visits;

  /** The id of the last file that was reported as read only in part. */
  private @Nullable String inPart;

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
   * Reads the file from its bytes, which the caller closes. An error in a file inside it is noted,
   * and loses only that inner file.
   *
   * @throws Unsuitable if the file has no text
   */
  public void read(InputStream bytes) throws IOException {
    read(new Item(file.id(), file.size(), 0), bytes);
  }

  /** Whether any of the last text has been handed out. */
  public boolean isBegun() {
    return current != null && current.isBegun();
  }

  /** Whether a file inside this file was skipped for lack of time or memory. */
  public boolean isLacking() {
    return lacking;
  }

  private long packedBytes() {
    return Math.max(file.size(), outermost == null ? 0 : outermost.count());
  }

  private boolean read(Item item, InputStream bytes) throws IOException {
    // One byte to spare lets a small file's end be seen without growing the buffer.
    int capacity = item.size > 0 ? (int) Math.min(BUFFER_BYTES, item.size + 1) : BUFFER_BYTES;
    Lookahead input = new Lookahead(bytes, capacity, item.size < 0);
    outermost = item.depth == 0 ? input : outermost;
    input.want(Compression.HEAD_BYTES);
    Compression packing = Compression.of(input.peek(Compression.HEAD_BYTES));
    if (packing == null) {
      return read(item, input, item.depth == 0 && !file.isPipe() ? file.path() : null);
    }
    try (Unpacked unpacked = new Unpacked(item, packing.open(input.rest()))) {
      return read(
          new Item(item.id, 0, item.depth), new Lookahead(unpacked, BUFFER_BYTES, false), null);
    }
  }

  /**
   * Reads unpacked bytes. {@code path}, unless it is null, is a file with exactly the same bytes.
   */
  private boolean read(Item item, Lookahead input, @Nullable Path path) throws IOException {
    input.want(Kind.HEAD_BYTES);
    byte[] head = input.peek(Kind.HEAD_BYTES);
    Kind kind = Kind.of(head, head.length, item.id, options.markup());
    if (kind == Kind.TEXT) {
      return readText(item, input, false);
    }
    limited = true;
    boolean inPlace = path != null && path.toFile().exists();
    Path copy = path != null && inPlace ? path : Files.createTempFile("substring", ".part");
    long visitsBefore = visits;
    try (Members members = new Members(limit)) {
      // Most of these formats are read from the end, so a stream is first copied to a file.
      if (!inPlace && kind != Kind.TAR) {
        try (OutputStream out = Files.newOutputStream(copy)) {
          input.rest().transferTo(out);
        }
      }
      try {
        return readDocument(item, kind, input, copy.toFile(), members);
      } catch (Unsuitable refused) {
        if (!options.binary()
            || kind == Kind.TAR
            || visits > visitsBefore
            || Unsuitable.isForNow(refused)) {
          throw refused;
        }
        notes.say(item.id, "read as bytes: " + refused.getMessage());
        try (InputStream bytes = Files.newInputStream(copy)) {
          return readText(item, new Lookahead(bytes, BUFFER_BYTES, false), true);
        }
      }
    } finally {
      if (!inPlace) {
        Files.deleteIfExists(copy);
      }
    }
  }

  private boolean readText(Item item, Lookahead input, boolean isBinary) throws IOException {
    // NULs at the file's start are not part of the text, so the file's size says nothing of its
    // length.
    long size = input.startsWith(0) ? 0 : item.size;
    try (Decoding decoding = new Decoding(item.id, input, isBinary, options, notes)) {
      TextFile text = new TextFile(item.id, decoding, size, options, notes);
      MarkupKind kind = MarkupKind.of(decoding.head(), item.id, options.markup());
      if (kind == null) {
        return visit(text);
      }
      limited = true;
      return visit(item, kind.read(text.whole()));
    }
  }

  private boolean readDocument(Item item, Kind kind, Lookahead input, File whole, Members members)
      throws IOException {
    Extracted document = null;
    switch (kind) {
      case PDF -> document = Documents.pdf(whole, limit);
      case RTF -> document = Documents.rtf(whole);
      case MAIL -> document = Documents.mail(whole, members);
      case MAILBOX -> Documents.mailbox(whole, members);
      case COMPOUND -> document = Documents.compound(whole, item.id, members);
      case TAR -> unpackTar(item, input, members);
      default -> {
        if (Kind.isNamed(item.id, "jar|war|ear|aar|apk")) {
          throw new Unsuitable("a ZIP archive of a program; unpack it first");
        }
        try (Zip zip = Documents.openZip(whole, item.id, limit)) {
          document = Documents.zipped(zip, whole, item.id, members);
          if (document == null) {
            return readArchive(item, zip.members());
          }
        }
      }
    }
    return document == null
        ? readArchive(item, members.list())
        : visit(item, document) && readMembers(item, members.list());
  }

  /** Unpacks a tar. The files before an error are kept. */
  private void unpackTar(Item item, Lookahead input, Members members) throws IOException {
    try {
      members.addTar(input.rest());
    } catch (IOException fault) {
      if (fault instanceof Unsuitable || members.list().isEmpty()) {
        throw fault;
      }
      readInPart(item, fault);
    }
  }

  private boolean visit(Item item, Extracted extracted) throws IOException {
    if (extracted.damage() != null) {
      readInPart(item, new IOException(extracted.damage()));
    }
    return visit(new TextFile(item.id, extracted, options, notes));
  }

  private boolean visit(TextFile text) throws IOException {
    current = text;
    visits++;
    return visitor.visit(text);
  }

  /**
   * Reports that a file was read only in part: once, even if several of its layers end too soon.
   */
  private void readInPart(Item item, IOException fault) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw fault;
    } else if (!item.id.equals(inPart) && item.depth == 0) {
      notes.fault(file, fault, true);
    } else if (!item.id.equals(inPart)) {
      notes.fault(item.id, fault, true);
    }
    inPart = item.id;
  }

  private boolean readArchive(Item archive, List<Member> members) throws IOException {
    if (archive.depth >= MAX_DEPTH) {
      throw new Unsuitable(TOO_DEEP);
    }
    long visitsBefore = visits;
    boolean wanted = readMembers(archive, members);
    if (!members.isEmpty() && visits == visitsBefore) {
      String reason = "an archive with no file that can be searched";
      throw lacking ? Unsuitable.forNow(reason) : new Unsuitable(reason);
    }
    return wanted;
  }

  private boolean readMembers(Item holder, List<Member> given) throws IOException {
    List<Member> members = new ArrayList<>(given);
    // macOS adds a metadata copy of each file.
    members.removeIf(member -> member.name().startsWith("__MACOSX/"));
    members.sort((a, b) -> DocumentId.compare(a.name(), b.name()));
    for (Member member : members) {
      String id =
          holder.id + DocumentId.INSIDE + member.name().replace(DocumentId.INSIDE, '\uFFFD');
      current = null;
      try (InputStream bytes = member.bytes().open()) {
        if (holder.depth >= MAX_DEPTH) {
          throw new Unsuitable(TOO_DEEP);
        } else if (member.name().length() > MAX_NAME_LENGTH) {
          throw new Unsuitable("its name is over the limit of " + MAX_NAME_LENGTH + " characters");
        } else if (!read(new Item(id, member.size(), holder.depth + 1), bytes)) {
          return false;
        }
      } catch (IOException error) {
        if (Thread.currentThread().isInterrupted()) {
          throw error;
        }
        lacking |= Unsuitable.isForNow(error);
        notes.fault(id, error, isBegun());
      }
    }
    current = null;
    return true;
  }

  /**
   * A stream of unpacked bytes. An error after the first byte, as in a file that is still being
   * written, ends the stream there.
   */
  private final class Unpacked extends ProxyInputStream {
    private final Item item;
    private final CompressorInputStream unpacking;
    private boolean hasEnded;

    Unpacked(Item item, CompressorInputStream unpacking) {
      super(unpacking);
      this.item = item;
      this.unpacking = unpacking;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      long before = unpacking.getBytesRead();
      int read = -1;
      try {
        read = hasEnded ? read : in.read(into, offset, length);
      } catch (IOException fault) {
        if (unpacking.getBytesRead() == 0) {
          throw fault;
        }
        hasEnded = true;
        readInPart(item, fault);
        // The call that failed may still have unpacked some bytes.
        read = unpacking.getBytesRead() > before ? (int) (unpacking.getBytesRead() - before) : -1;
      }
      limit.spend(limited ? Math.max(0, read) : 0);
      return read;
    }
  }
}
