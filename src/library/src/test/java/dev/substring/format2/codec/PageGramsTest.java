package dev.substring.format2.codec;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.text.TextBuffer;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PageGramsTest {
  /** At worst a page has one cell, and is read with the next 23, as it is and joined. */
  @ParameterizedTest
  @MethodSource("dev.substring.format2.codec.LongRuns#units")
  void aLongRunIsReadABoundedNumberOfTimes(String unit) {
    TextBuffer text = new TextBuffer().set(List.of(LongRuns.values(unit, 1 << 18)));
    int length = text.byteLength();
    PageGrams grams =
        new PageGrams(text.bytes(), length, Buckets.bitsFor(length), Packing.STANDARD, 0);
    int page = 1 << Packing.STANDARD.pageShift();
    for (int at = 0; at < length; at += page) {
      grams.collect(at, Math.min(length, at + page));
    }
    assertTrue(
        grams.bytesRead <= (unit.length() > 200 ? 50L : 5L) * length,
        grams.bytesRead + " of " + length);
  }
}
