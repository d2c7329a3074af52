package dev.substring.format2;

import static dev.substring.format2.codec.Dictionary.CODE_BITS;
import static dev.substring.format2.codec.Dictionary.MAX_TOKENS;

import dev.substring.automaton.ByteSequence;
import dev.substring.format2.codec.Dictionary;
import dev.substring.scan.WorkMeter;
import dev.substring.unicode.Utf8;

/**
 * Finds a {@link ByteSequence} by the Shift-Or method. That needs one entry for each code, where a
 * DFA needs one for each code and state.
 *
 * <p>From the top, bit i of the state is 0 if the text ends with the sequence's first i + 1 bytes.
 * A byte shifts the state down by one, and sets the bits of the sequence's bytes that it does not
 * match. A token does that for all its bytes at once. A whole match's 0 moves on into the
 * <i>ends</i>, the 32 bits that a group can shift it through, so it is enough to look there after
 * each group.
 */
public final class ShiftRun extends CodeRun {
  /**
   * An entry's lowest six bits are its token's length. A shift uses only those bits of its
   * distance, so the entry itself serves as the distance.
   */
  private static final int LENGTH_BITS = 6;

  private static final int LENGTH = (1 << LENGTH_BITS) - 1;

  /**
   * Set in an entry whose token may start a stray (see {@link ByteSequence}). The two bits above it
   * take the carry when entries are added. It may overwrite one of the ends, but then the whole
   * batch is given up.
   */
  private static final int STRAY = 1 << LENGTH_BITS;

  private static final int END_BITS = GROUP_CODES * Long.BYTES;

  /** The longest sequence. Its last bit is the first of the ends. */
  static final int MAX_BYTES = Long.SIZE - LENGTH_BITS - END_BITS + 1;

  static final int RAM_BYTES = Long.BYTES * (MAX_TOKENS + 256);

  /** For each byte, the state bits that it sets. {@link #entries} has the same for each code. */
  private final long[] byteMasks = new long[256];

  private final long[] entries = new long[MAX_TOKENS];
  private final ByteSequence sequence;
  private final WorkMeter work;
  private final int length;
  private final long ends;
  private long state = -1;

  /**
   * The OR of all the entries that have been read, or of their sums. It shows whether any had
   * {@link #STRAY}.
   */
  private int seen;

  public ShiftRun(ByteSequence sequence, WorkMeter work) {
    this.sequence = sequence;
    this.work = work;
    length = sequence.length();
    ends = -1L << (Long.SIZE - END_BITS) >>> (length - 1);
    for (int b = 0; b < byteMasks.length; b++) {
      byteMasks[b] = ~sequence.places(b) & (-1L << -length);
    }
  }

  /**
   * Builds the entries for a dictionary. Its tokens come in order of length, so the branches here
   * are predictable.
   */
  @Override
  public void moveTo(Dictionary dictionary) {
    work.spend(MAX_TOKENS);
    long[] tokens = dictionary.tokens;
    byte[] lengths = dictionary.lengths;
    for (int code = 0; code < MAX_TOKENS; code++) {
      int bytes = lengths[code];
      long token = tokens[code];
      long mask = 0;
      for (int left = bytes; left > 1; left -= 2) {
        mask =
            mask >>> 2 | byteMasks[(int) token & 0xFF] >>> 1 | byteMasks[(int) token >> 8 & 0xFF];
        token >>>= 2 * Byte.SIZE;
      }
      if ((bytes & 1) != 0) {
        mask = mask >>> 1 | byteMasks[(int) token & 0xFF];
      }
      boolean strays = (tokens[code] & Utf8.HIGH_BITS) != 0 && sequence.mayStartStray(tokens[code]);
      entries[code] = mask | bytes | (strays ? STRAY : 0);
    }
  }

  @Override
  void count(int pages) {
    work.scanByShiftOr(pages);
  }

  @Override
  void startValue() {
    state = -1;
  }

  @Override
  void startBlind() {
    state = -1;
  }

  @Override
  boolean isIdle() {
    return ~state >>> -length == 0;
  }

  @Override
  boolean isUndecided() {
    return (seen & 7 * STRAY) != 0;
  }

  @Override
  public void read(byte[] codes, int from, int to, int at) {
    long[] entries = this.entries;
    int code = entries.length - 1;
    long ends = this.ends;
    long state = this.state;
    int seen = this.seen;
    int end = GROUP_BYTES * to;
    for (int i = GROUP_BYTES * from; i < end && signalCount < maxSignals; ) {
      do {
        long four = Utf8.word(codes, i);
        long a = entries[(int) four & code];
        long b = entries[(int) (four >>> CODE_BITS) & code];
        long c = entries[(int) (four >>> (2 * CODE_BITS)) & code];
        long d = entries[(int) (four >>> (3 * CODE_BITS)) & code];
        int sum = (int) (a + b + c + d);
        state = state >>> sum | (((a >>> b | b) >>> c | c) >>> d | d);
        at += sum & LENGTH;
        seen |= sum;
        i += GROUP_BYTES;
      } while (i < end && (state & ends) == ends);
      state = signalEnds(state, at);
    }
    this.state = state;
    this.seen = seen;
  }

  @Override
  int step(int code, int at) {
    long entry = entries[code];
    int bytes = (int) entry & LENGTH;
    seen |= (int) entry;
    state = signalEnds(state >>> entry | entry, at + bytes);
    return bytes;
  }

  /**
   * Signals the matches in a state that was reached at the byte offset {@code at}, and returns the
   * state without them.
   */
  private long signalEnds(long shown, int at) {
    for (long matches = ~shown & ends; matches != 0; matches &= matches - 1) {
      signal(at - 1 - (Long.SIZE - length - Long.numberOfTrailingZeros(matches)));
    }
    return shown | ends;
  }
}
