package dev.substring.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.cli.system.Units;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Encodings;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.NullReader;
import org.apache.commons.io.input.SequenceReader;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** Settles the encoding of one file, and on closing says what was guessed or could not be read. */
final class Decoding implements Closeable {
  /** Enough of a text to tell what markup it has. */
  private static final int HEAD_CHARS = 2048;

  /** Four NULs, which mark a hole at a file's start: no encoding starts with that many. */
  private static final int[] HOLE = new int[Integer.BYTES];

  private static final List<ByteOrderMark> MARKS =
      List.of(
          ByteOrderMark.UTF_32LE,
          ByteOrderMark.UTF_32BE,
          ByteOrderMark.UTF_16LE,
          ByteOrderMark.UTF_16BE,
          ByteOrderMark.UTF_8);

  /**
   * More control characters than one in this many bytes suggests binary data. Compressed data has
   * one in eleven, and text next to none.
   */
  private static final int BYTES_PER_CONTROL = 32;

  /**
   * More NUL runs than one in this many bytes suggests binary data. A crash leaves one run, a list
   * of names has one after each name, and binary numbers have many more.
   */
  private static final int BYTES_PER_NUL_RUN = 12;

  /** This many NULs inside lines may mean that UTF-16 was appended to other text. */
  private static final int MANY_NULS = 3;

  final Reader reader;
  private final DecodingReader decoded;
  private final String id;
  private final ReadOptions options;
  private final Notes notes;
  private final byte[] head;
  private @Nullable String remark;

  /**
   * Looks at the first bytes.
   *
   * @param isBinary whether the bytes are already known not to be text, and are to be read anyway
   * @throws Unsuitable if the bytes are not text, and {@code --binary} is not given
   */
  Decoding(String id, Lookahead input, boolean isBinary, ReadOptions options, Notes notes)
      throws IOException {
    this.id = id;
    this.options = options;
    this.notes = notes;
    long hole = input.startsWith(HOLE) ? input.skipNuls() : 0;
    input.want(Kind.HEAD_BYTES);
    Charset known = takeByteOrderMark(input);
    head = input.peek(Kind.HEAD_BYTES);
    known = known != null ? known : fromHead();
    boolean asBytes = isBinary || (!Encodings.isWide(known) && isBinary(head));
    if (asBytes && !options.binary()) {
      throw new Unsuitable("a binary file (--binary reads it)");
    }
    decoded = new DecodingReader(input, known, this::choose);
    reader =
        asBytes
            ? new SequenceReader(new NullReader(hole), decoded)
            : new LogText(decoded, options.markup() == ReadOptions.Markup.RAW);
  }

  private static @Nullable Charset takeByteOrderMark(Lookahead input) {
    for (ByteOrderMark mark : MARKS) {
      if (Arrays.equals(input.peek(mark.length()), mark.getBytes())) {
        input.bytes().position(input.bytes().position() + mark.length());
        return Charset.forName(mark.getCharsetName());
      }
    }
    return null;
  }

  private static boolean isBinary(byte[] bytes) {
    int others = 0;
    int controls = 0;
    int nulRuns = 0;
    for (int i = 0; i < bytes.length; i++) {
      int b = bytes[i];
      others += b != 0 ? 1 : 0;
      if (b >= 0 && b < ' ') {
        nulRuns += b == 0 && (i == 0 || bytes[i - 1] != 0) ? 1 : 0;
        controls += b != 0 && (b < '\7' || b > '\r') && b != '\33' ? 1 : 0;
      }
    }
    return nulRuns > 0
        && (BYTES_PER_CONTROL * controls > others || nulRuns > 2 + others / BYTES_PER_NUL_RUN);
  }

  /** The text's start. Only its ASCII is sure to be right. */
  String head() {
    Charset known = decoded.encoding();
    return new String(head, 0, Math.min(head.length, HEAD_CHARS), known);
  }

  Charset encoding() {
    return decoded.encoding();
  }

  /**
   * The encoding, if it must be fixed from the start. Null if the text can be read as ASCII until a
   * byte shows otherwise.
   */
  private @Nullable Charset fromHead() {
    Charset given = options.encoding();
    // Plain "UTF-16" leaves the byte order open.
    if ((given == null || given.name().equals("UTF-16")) && mayBeWide()) {
      Charset guess = Encodings.guess(head);
      if (Encodings.isWide(guess) && isTextIn(guess.name())) {
        return guessed(guess);
      }
    }
    // A stateful encoding, such as ISO-2022, gives ASCII's bytes other meanings after an escape.
    boolean stateful =
        given != null
            && !new String(new byte[] {'a', 0x1B, '$', 'B', '0', '!'}, given).equals("a\u001B$B0!");
    return stateful || UTF_8.equals(given) ? given : null;
  }

  /**
   * A cheap test for UTF-16. It spares ordinary text, and most binary files, the detector's ten
   * milliseconds.
   */
  private boolean mayBeWide() {
    int low = 0;
    for (byte b : head) {
      low += b >= 0 && b < '\7' ? 1 : 0;
    }
    return low > 0
        && (BYTES_PER_CONTROL * low > head.length
            || !Utf8Evidence.of(ByteBuffer.wrap(head), false).isUtf8())
        && (isTextIn("UTF-16LE") || isTextIn("UTF-16BE"));
  }

  /** Whether the head is valid text in an encoding. Its last character may be cut short. */
  private boolean isTextIn(String encoding) {
    String text = new String(head, Charset.forName(encoding));
    return text.indexOf(0) < 0 && text.lastIndexOf('\uFFFD', text.length() - 2) < 0;
  }

  /**
   * Chooses the encoding where the text stops being plain ASCII. Null if it may still be ASCII, as
   * at an escape.
   */
  private @Nullable Charset choose(DecodingReader.Turn turn) {
    Charset given = options.encoding();
    Utf8Evidence evidence = turn.evidence();
    if (evidence == null) {
      Charset guess = given != null ? given : Encodings.guess(turn.sample());
      return given == null && guess.name().contains("2022") ? guessed(guess) : null;
    }
    boolean cleanUtf8 = evidence.bad() == 0 && evidence.clean() > 0;
    if (given != null) {
      remark =
          cleanUtf8
              ? "read as "
                  + given
                  + ", but it looks like UTF-8; --fallback-encoding leaves such files alone"
              : null;
      return given;
    }
    Charset declared = cleanUtf8 ? UTF_8 : declared();
    if (!declared.equals(UTF_8) || evidence.isUtf8()) {
      return declared;
    }
    Charset fallback = options.fallbackEncoding();
    return fallback != null ? fallback : guessed(Encodings.guessByWords(turn.sample()));
  }

  /** The encoding that an XML declaration or a {@code meta} tag names, or else UTF-8. */
  private Charset declared() {
    try {
      Charset named =
          head().stripLeading().startsWith("<")
              ? Jsoup.parse(new ByteArrayInputStream(head), null, "").charset()
              : UTF_8;
      return Encodings.isWide(named) || named.name().equals("US-ASCII")
          ? UTF_8
          : Encodings.asUsed(named);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private Charset guessed(Charset encoding) {
    remark = "guessed the encoding " + name(encoding) + "; --encoding sets another";
    return encoding;
  }

  private static String name(Charset encoding) {
    return switch (encoding.name()) {
      case "windows-31j" -> "Shift_JIS (windows-31j)";
      case "x-windows-949" -> "CP949 (x-windows-949)";
      case "x-eucJP-Open" -> "EUC-JP (x-eucJP-Open)";
      default -> encoding.name();
    };
  }

  @Override
  public void close() {
    String name = name(decoded.encoding());
    if (remark != null) {
      notes.say(id, remark);
    }
    if (decoded.badBytes() > 0) {
      String bytes = Units.count(decoded.badBytes(), "byte");
      notes.say(id, bytes + " not valid in " + name + ", read as U+FFFD");
    }
    if (reader instanceof LogText text && text.nuls() >= MANY_NULS) {
      notes.say(
          id,
          "it has NULs inside its lines: some of it may be binary or in another encoding than "
              + name
              + ", and matches may be missing");
    }
  }
}
