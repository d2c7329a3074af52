package dev.substring.scan;

import dev.substring.unicode.Joins;
import dev.substring.unicode.Utf8;
import java.util.function.IntPredicate;

/** Code points beyond ASCII that may hide a match from the probes, so that skipping ends there. */
public interface Stops {
  Stops JOINS = Joins::find;

  /**
   * The first index in {@code [from, to)} where such a code point starts, or {@code to}. A code
   * point that starts in the range must be whole in the array, but may run past {@code to}.
   */
  int find(byte[] bytes, int from, int to);

  static Stops at(IntPredicate isStop) {
    return (bytes, from, to) -> {
      int at = from;
      for (; at + Long.BYTES <= to; at += Long.BYTES) {
        long word = Utf8.word(bytes, at);
        for (long leads = word & word << 1 & Utf8.HIGH_BITS; leads != 0; leads &= leads - 1) {
          int place = at + (Long.numberOfTrailingZeros(leads) >> 3);
          if (isStop.test(Utf8.codePointAt(bytes, place))) {
            return place;
          }
        }
      }
      while (at < to
          && (bytes[at] >= 0
              || Utf8.isContinuation(bytes[at])
              || !isStop.test(Utf8.codePointAt(bytes, at)))) {
        at++;
      }
      return at;
    };
  }
}
