package dev.substring.format2;

import dev.substring.format2.codec.Dictionary;
import dev.substring.unicode.Utf8;
import java.util.Arrays;

/**
 * Runs an automaton over codes, in <i>groups</i> of four, and collects the byte offsets of its
 * <i>signals</i>, by which a {@code Recognizer} reports matches. For one thread.
 */
public abstract sealed class CodeRun permits ShiftRun, TableRun {
  public static final int GROUP_CODES = 4;
  public static final int GROUP_BYTES = GROUP_CODES * Dictionary.CODE_BITS / Byte.SIZE;

  /** An array of codes must have room for this many groups more than it holds. */
  public static final int SPARE_GROUPS = CodeLanes.LANES + 1;

  static final int CODE = Dictionary.MAX_TOKENS - 1;

  /**
   * The signals, as rising byte offsets. Each lies in the value that gave the signal, and with
   * {@code Signals.ENDS} also in the token that gave it.
   */
  int[] signals = new int[64];

  public int signalCount;

  /** Signals before this byte offset are dropped. */
  int signalsFrom;

  /** Reading may stop once there are this many signals. */
  int maxSignals = Integer.MAX_VALUE;

  /** Sets the dictionary of the codes that follow. Must be called before any codes are read. */
  public abstract void moveTo(Dictionary dictionary);

  /** Reports scanned pages to the {@code WorkMeter}, which throws if the search is cancelled. */
  abstract void count(int pages);

  abstract void startValue();

  /** Starts where the text before is unknown. */
  abstract void startBlind();

  /** Whether no match is under way. */
  abstract boolean isIdle();

  /** Whether this run has given up, so that the text must be decoded and searched by a matcher. */
  boolean isUndecided() {
    return false;
  }

  /** How many tokens have been read byte by byte for want of an entry in a table. */
  long unknownTokens() {
    return 0;
  }

  /**
   * A first pass over {@code groups} groups of codes, which {@link #read} is then given in
   * stretches.
   */
  public void prepare(byte[] codes, int groups) {}

  /** Reads the groups {@code [from, to)}, the first of which starts at a byte offset. */
  public abstract void read(byte[] codes, int from, int to, int at);

  /** Moves over a token at a byte offset, and returns its length. */
  abstract int step(int code, int at);

  /**
   * Reads up to {@code count} codes from the byte offset {@code at}. Stops once no match is under
   * way, or at the byte offset {@code limit}.
   */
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
