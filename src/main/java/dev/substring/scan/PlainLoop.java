package dev.substring.scan;

import static dev.substring.unicode.Utf8.HIGH_BITS;
import static dev.substring.unicode.Utf8.ONES;
import static dev.substring.unicode.Utf8.word;

/** Tests eight places at a time in a {@code long}. */
final class PlainLoop extends ScanLoop {
  @Override
  int find(Probe probe, byte[] bytes, int from, int to) {
    int wordsEnd = Math.min(to, bytes.length - probe.span - 6);
    int offset0 = probe.offsets[0];
    int offset1 = probe.offsets[1];
    int offset2 = probe.offsets[2];
    long mask0 = spread(probe.masks[0]);
    long mask1 = spread(probe.masks[1]);
    long mask2 = spread(probe.masks[2]);
    long value0 = spread(probe.values[0]);
    long value1 = spread(probe.values[1]);
    long value2 = spread(probe.values[2]);
    int at = from;
    for (; at < wordsEnd; at += 8) {
      long differences =
          ((word(bytes, at + offset0) & mask0) ^ value0)
              | ((word(bytes, at + offset1) & mask1) ^ value1)
              | ((word(bytes, at + offset2) & mask2) ^ value2);
      // A borrow can flag a byte above a zero one as well; the full test weeds those out.
      for (long zeros = (differences - ONES) & ~differences & HIGH_BITS;
          zeros != 0;
          zeros &= zeros - 1) {
        int place = at + (Long.numberOfTrailingZeros(zeros) >>> 3);
        if (place >= to || probe.passes(bytes, place)) {
          return Math.min(place, to);
        }
      }
    }
    while (at < to && !probe.passes(bytes, at)) {
      at++;
    }
    return Math.min(at, to);
  }

  private static long spread(byte b) {
    return (b & 0xFFL) * ONES;
  }

  @Override
  public String toString() {
    return "plain";
  }
}
