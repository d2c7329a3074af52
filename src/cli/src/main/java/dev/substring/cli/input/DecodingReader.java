package dev.substring.cli.input;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.substring.cli.text.Encodings;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a stream in one pass. If the encoding is not known, it is chosen at the first byte that
 * is not ASCII or starts an escape of ISO-2022, however late that comes: all the candidates agree
 * on what went before.
 */
final class DecodingReader extends Reader {
  private static final int FIRST_LOOK_BYTES = 1 << 15;

  /** How far to look past a stray byte for text that shows what the encoding is. */
  private static final int MAX_LOOK_BYTES = 1 << 24;

  private static final int ESCAPE = 0x1B;

  /**
   * The detector also gets this many bytes from before the first non-ASCII byte, if they are still
   * buffered.
   */
  private static final int BYTES_BEFORE = 64;

  /**
   * The place where a text stops being ASCII.
   *
   * @param evidence null at an escape
   */
  record Turn(ByteBuffer bytes, @Nullable Utf8Evidence evidence) {
    byte[] sample() {
      int from = Math.max(0, bytes.position() - (evidence == null ? 0 : BYTES_BEFORE));
      byte[] sample = new byte[Math.min(bytes.limit() - from, Encodings.SAMPLE_BYTES)];
      bytes.get(from, sample);
      return sample;
    }
  }

  private final Lookahead input;
  private final Function<Turn, @Nullable Charset> chooser;
  private @Nullable Charset encoding;
  private CharsetDecoder decoder;

  private long badBytes;
  private boolean hasMetEscape;

  /** The second half of a surrogate pair, when the caller had room for the first alone. */
  private final CharBuffer spare = CharBuffer.allocate(2).limit(0);

  DecodingReader(
      Lookahead input, @Nullable Charset encoding, Function<Turn, @Nullable Charset> chooser) {
    this.chooser = chooser;
    this.input = input;
    this.encoding = encoding;
    decoder = (encoding == null ? US_ASCII : encoding).newDecoder();
  }

  /** The encoding; ASCII for as long as nothing else has been met. */
  Charset encoding() {
    return decoder.charset();
  }

  /** The bytes that were not valid, and were read as U+FFFD. */
  long badBytes() {
    return badBytes;
  }

  @Override
  public int read(char[] into, int offset, int count) throws IOException {
    if (count == 0) {
      return 0;
    }
    if (count > 1 && !spare.hasRemaining()) {
      return decode(CharBuffer.wrap(into, offset, count));
    }
    if (!spare.hasRemaining()) {
      decode(spare.clear());
      if (!spare.flip().hasRemaining()) {
        return -1;
      }
    }
    into[offset] = spare.get();
    return 1;
  }

  private int decode(CharBuffer out) throws IOException {
    int start = out.position();
    while (true) {
      if (mayEscape() && input.startsWith(ESCAPE)) {
        input.want(FIRST_LOOK_BYTES);
        hasMetEscape = input.startsWith(ESCAPE, '$');
        use(hasMetEscape ? chooser.apply(new Turn(input.bytes(), null)) : null);
      }
      ByteBuffer bytes = input.bytes();
      CoderResult result = decoder.decode(bytes, out, input.ended());
      if (result.isError() && encoding != null && out.hasRemaining()) {
        badBytes += result.length();
        bytes.position(bytes.position() + result.length());
        out.put('\uFFFD');
      } else if (out.position() > start) {
        int end = mayEscape() ? beforeEscape(out.array(), start, out.position()) : out.position();
        bytes.position(bytes.position() - (out.position() - end));
        return out.position(end).position() - start;
      } else if (result.isError()) {
        chooseByBytes();
      } else if (input.ended()) {
        return -1;
      } else {
        input.readMore();
      }
    }
  }

  private boolean mayEscape() {
    return encoding == null && !hasMetEscape;
  }

  /** The place of what may be an escape of ISO-2022, or else the end. */
  private static int beforeEscape(char[] text, int start, int end) {
    for (int i = start + 1; i < end; i++) {
      if (text[i] == ESCAPE && (i + 1 == end || text[i + 1] == '$')) {
        return i;
      }
    }
    return end;
  }

  private void chooseByBytes() throws IOException {
    Utf8Evidence evidence;
    int look = FIRST_LOOK_BYTES;
    do {
      input.want(look);
      evidence = Utf8Evidence.of(input.bytes(), input.ended());
      look *= 2;
    } while (evidence.bad() > 0
        && !evidence.isEnough()
        && !input.ended()
        && look <= MAX_LOOK_BYTES);
    use(chooser.apply(new Turn(input.bytes(), evidence)));
  }

  private void use(@Nullable Charset chosen) {
    if (chosen != null) {
      encoding = chosen;
      decoder = chosen.newDecoder();
    }
  }

  /** Does nothing: whoever opened the stream closes it. */
  @Override
  public void close() {}
}
