package dev.substring.scan;

import static dev.substring.unicode.Utf8.HIGH_BITS;
import static dev.substring.unicode.Utf8.ONES;
import static dev.substring.unicode.Utf8.word;

import java.util.Arrays;

/**
 * The loop for any JVM. Over a short distance it tests eight places at a time in a {@code long}.
 * Over a long distance it works in blocks, in steps that the JIT compiler turns into vector code by
 * itself: copy the text once for each test so that the tested bytes line up, combine the copies,
 * and look for a byte that is not zero.
 */
final class PlainLoop extends ScanLoop {
  /** A shorter block does not repay setting up, and a longer one falls out of the nearest cache. */
  private static final int MIN_BLOCK = 256;

  private static final int FIRST_BLOCK = 1024;
  private static final int MAX_BLOCK = 8192;
  private static final byte[] ZEROS = new byte[MAX_BLOCK];

  /**
   * False if HotSpot runs only its quick compiler, C1, which makes no vector code. It then reports
   * "emulated-client".
   */
  private static final boolean BLOCKS_PAY =
      !System.getProperty("java.vm.info", "").contains("emulated-client");

  private byte[] first = {};
  private byte[] second = {};
  private byte[] third = {};

  @Override
  ScanLoop forOneThread() {
    return new PlainLoop();
  }

  @Override
  int find(Probe probe, byte[] bytes, int from, int to, int expectedGap) {
    int at = from;
    if (expectedGap < MIN_BLOCK) {
      int near = to - from > MIN_BLOCK ? from + MIN_BLOCK : to;
      at = findInWords(probe, bytes, from, near);
      if (at < near) {
        return at;
      }
    }
    for (int block = Math.max(FIRST_BLOCK, expectedGap);
        BLOCKS_PAY && to - at >= MIN_BLOCK;
        block *= 2) {
      block = Math.min(Math.min(block, MAX_BLOCK), to - at);
      flag(probe, bytes, at, block);
      for (int i = 0, gap; (gap = Arrays.mismatch(first, i, block, ZEROS, i, block)) >= 0; i++) {
        i += gap;
        if (probe.passes(bytes, at + i)) {
          return at + i;
        }
      }
      at += block;
    }
    return findInWords(probe, bytes, at, to);
  }

  /** Leaves {@link #first} non-zero where the three rarest tests pass. */
  private void flag(Probe probe, byte[] bytes, int at, int length) {
    if (first.length < length) {
      first = new byte[Math.min(MAX_BLOCK, 2 * length)];
      second = new byte[first.length];
      third = new byte[first.length];
    }
    System.arraycopy(bytes, at + probe.offsets[0], first, 0, length);
    System.arraycopy(bytes, at + probe.offsets[1], second, 0, length);
    System.arraycopy(bytes, at + probe.offsets[2], third, 0, length);
    combine(first, second, third, length, probe.masks, probe.values);
  }

  /** The compiler vectorises this only if every array has the same index and there is no branch. */
  private static void combine(
      byte[] a, byte[] b, byte[] c, int length, byte[] masks, byte[] values) {
    byte mask0 = masks[0];
    byte mask1 = masks[1];
    byte mask2 = masks[2];
    byte value0 = values[0];
    byte value1 = values[1];
    byte value2 = values[2];
    for (int i = 0; i < length; i++) {
      int difference =
          ((a[i] & mask0) ^ value0) | ((b[i] & mask1) ^ value1) | ((c[i] & mask2) ^ value2);
      a[i] = (byte) ((difference - 1) & ~difference & 0x80);
    }
  }

  /** As {@link #find}, with no scratch memory. */
  static int findInWords(Probe probe, byte[] bytes, int from, int to) {
    int wordsEnd = Math.min(to, bytes.length - probe.span - 6);
    int at = from;
    while (at < to) {
      at = at < wordsEnd ? nextPlace(probe, bytes, at, wordsEnd) : at;
      if (at >= to || probe.passes(bytes, at)) {
        break;
      }
      at++;
    }
    return Math.min(at, to);
  }

  /**
   * The first index where the three rarest tests pass. If there is none before {@code to}, the
   * result is {@code to} or more, and they pass nowhere before it.
   */
  private static int nextPlace(Probe probe, byte[] bytes, int at, int to) {
    int offset0 = probe.offsets[0];
    int offset1 = probe.offsets[1];
    int offset2 = probe.offsets[2];
    long mask0 = spread(probe.masks[0]);
    long mask1 = spread(probe.masks[1]);
    long mask2 = spread(probe.masks[2]);
    long value0 = spread(probe.values[0]);
    long value1 = spread(probe.values[1]);
    long value2 = spread(probe.values[2]);
    for (; at < to; at += Long.BYTES) {
      long differences =
          ((word(bytes, at + offset0) & mask0) ^ value0)
              | ((word(bytes, at + offset1) & mask1) ^ value1)
              | ((word(bytes, at + offset2) & mask2) ^ value2);
      long zeros = (differences - ONES) & ~differences & HIGH_BITS;
      if (zeros != 0) {
        return at + (Long.numberOfTrailingZeros(zeros) >>> 3);
      }
    }
    return at;
  }

  private static long spread(byte b) {
    return (b & 0xFFL) * ONES;
  }

  @Override
  public String toString() {
    return "plain";
  }
}
