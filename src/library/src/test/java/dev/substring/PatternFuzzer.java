package dev.substring;

import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * A Jazzer target: any input is either refused with the product's own exception, or compiles,
 * prints and gives the same matches with and without the skip loop and the cache.
 */
public final class PatternFuzzer {
  private static final String TEXT = "Ab1 _ké\u0301\r\nЖук 京都😀 aab";

  /** Larger patterns are parsed only: running them would slow the fuzzer to a crawl. */
  private static final long MAX_BYTES_TO_RUN = 200_000;

  private PatternFuzzer() {}

  /** The first byte chooses the options, and the rest is the pattern. */
  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length > 0) {
      check(data);
    }
  }

  /** Returns whether the pattern was accepted. */
  static boolean check(byte[] data) {
    String text = new String(data, 1, data.length - 1, StandardCharsets.UTF_8);
    Oracle options =
        new Oracle((data[0] & 1) != 0, (data[0] & 2) != 0, (data[0] & 4) != 0, (data[0] & 8) != 0);
    SubstringPattern pattern;
    try {
      pattern =
          options.applyTo(
              (data[0] & 0x70) == 0
                  ? SubstringPattern.wildcard(text)
                  : SubstringPattern.regex(text));
    } catch (InvalidPatternException refused) {
      return false;
    }
    if (pattern.programs().all().get(0).ramBytes() > MAX_BYTES_TO_RUN) {
      return true;
    }
    List<String> values = List.of(TEXT, text);
    List<Match> plain = pattern.tuned(SearchRoutes.TUNINGS.get(1)).findAll(values);
    if (!plain.equals(pattern.tuned(SearchRoutes.TUNINGS.get(4)).findAll(values))
        || pattern.explain().isEmpty()) {
      throw new AssertionError("the tunings disagree on " + pattern);
    }
    return true;
  }
}
