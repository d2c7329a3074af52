package dev.substring.cli.input;

import dev.substring.SubstringField;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Encodings;
import dev.substring.cli.text.Extracted;
import dev.substring.cli.text.Outline;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** One text, as a stream or cut into documents. All input is read through here. */
public final class TextFile {
  private static final int BUFFER_CHARS = 1 << 14;

  /** Enough for any byte-order mark. */
  private static final int MARK_BYTES = 4;

  private final String id;
  private final ReadOptions options;
  private final Notes notes;
  private final Reader reader;
  private final Outline outline;

  /** Whether the file's size alone shows that the text is over the limit of one value. */
  private final boolean oversized;

  private long length;
  private boolean begun;

  TextFile(String id, Decoding decoding, long size, ReadOptions options, Notes notes) {
    this(
        id,
        decoding.reader,
        Outline.NONE,
        size - MARK_BYTES > SubstringField.MAX_VALUE_BYTES
            && !Encodings.isWide(decoding.encoding()),
        options,
        notes);
  }

  TextFile(String id, Extracted extracted, ReadOptions options, Notes notes) {
    this(id, new StringReader(extracted.text()), extracted.outline(), false, options, notes);
  }

  private TextFile(
      String id,
      Reader text,
      Outline outline,
      boolean oversized,
      ReadOptions options,
      Notes notes) {
    this.id = id;
    this.options = options;
    this.notes = notes;
    this.reader = text;
    this.outline = outline;
    this.oversized = oversized;
  }

  /** The label of the whole text. */
  public Label label() {
    return Label.plain(id, 0, outline);
  }

  /** The whole text, as a stream. */
  public Reader reader() {
    return new FilterReader(reader) {
      @Override
      public int read(char[] into, int offset, int count) throws IOException {
        int read = in.read(into, offset, count);
        length += Math.max(0, read);
        begun |= read > 0;
        return read;
      }
    };
  }

  /** Whether any of the text has been handed out. */
  boolean isBegun() {
    return begun;
  }

  /** Reads the stream to its end, and returns the UTF-16 units in the whole text. */
  public long length() throws IOException {
    return length + reader.transferTo(Writer.nullWriter());
  }

  public Document.Sequence documents() {
    Document.Sequence all =
        switch (options.unit()) {
          case FILE -> () -> begun ? null : new Document(label(), List.of(whole()));
          case JSON -> new JsonRecords(id, reader, options, notes);
          case LINE -> lines();
        };
    return () -> {
      Document next = all.next();
      begun |= next != null;
      return next;
    };
  }

  private Document.Sequence lines() {
    LineReader lines = new LineReader(reader);
    return () -> {
      String line = lines.next();
      return line == null
          ? null
          : new Document(
              Label.plain(id, lines.number(), outline.ofLineAt(lines.start())), List.of(line));
    };
  }

  String whole() throws IOException {
    boolean tooLong = oversized;
    // Pieces, because a growing buffer would need three times the text at its last doubling.
    List<String> pieces = new ArrayList<>();
    char[] buffer = new char[BUFFER_CHARS];
    for (int read; !tooLong && (read = reader.read(buffer)) >= 0; ) {
      pieces.add(new String(buffer, 0, read));
      length += read;
      tooLong = length > SubstringField.MAX_VALUE_BYTES;
    }
    if (tooLong) {
      throw Unsuitable.overLimit("its text (try --lines, or scan)");
    }
    return String.join("", pieces);
  }
}
