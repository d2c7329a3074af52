package dev.substring.format2;

import dev.substring.format2.codec.Dictionary;
import dev.substring.unicode.Utf8;
import java.util.Arrays;

/**
 * Runs an automaton over codes, in <i>groups</i> of four, and collects the byte offsets of its
 * signals. For one thread.
 */
public abstract sealed class CodeRun permits ShiftRun, TableRun {
  public static final int GROUP_CODES = 4;
  public static final int GROUP_BYTES = GROUP_CODES * Dictionary.CODE_BITS / Byte.SIZE;

  /** An array of codes has room for so many groups more than it holds. */
  public static final int SPARE_GROUPS = CodeLanes.LANES + 1;

  static final int CODE = Dictionary.MAX_TOKENS - 1;

  /** Rising byte offsets, each in the value that gave a signal, and for ENDS in the token. */
  int[] signals = new int[64];

  public int signalCount;

  /** Signals before this byte offset are dropped. */
  int signalsFrom;

  /** Reading may stop once there are so many. */
  int maxSignals = Integer.MAX_VALUE;

  /** Goes on with codes from another dictionary. This comes before any are read. */
  public abstract void moveTo(Dictionary dictionary);

  /** Notes the work of so many pages, which may be cancelled. */
  abstract void count(int pages);

  abstract void startValue();

  /** Starts where the text before is unknown. */
  abstract void startBlind();

  /** Whether no match is under way. */
  abstract boolean isIdle();

  /** Whether the text has to be left to a matcher. */
  boolean isUndecided() {
    return false;
  }

  /** How many tokens have been read byte by byte for want of an entry in a table. */
  long unknownTokens() {
    return 0;
  }

  /** Takes a first look at so many groups, which {@link #read} is then given in stretches. */
  public void prepare(byte[] codes, int groups) {}

  /** Reads the groups {@code [from, to)}, the first of which starts at a byte offset. */
  public abstract void read(byte[] codes, int from, int to, int at);

  /** Moves over a token at a byte offset, and returns its length. */
  abstract int step(int code, int at);

  /** Reads up to so many codes, for as long as a match is under way and before a byte offset. */
  final void follow(byte[] codes, int count, int at, int limit) {
    for (int i = 0; i < count && at < limit && !isIdle(); i++) {
      int bit = i * Dictionary.CODE_BITS;
      at += step((int) (Utf8.word(codes, bit >> 3) >>> (bit & 7)) & CODE, at);
    }
  }

  final void signal(int at) {
    if (at >= signalsFrom) {
      if (signalCount == signals.length) {
        signals = Arrays.copyOf(signals, 2 * signalCount);
      }
      signals[signalCount++] = at;
    }
  }
}
