package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.ibm.icu.text.Normalizer2;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Random patterns on random texts, in memory and as codes, against oracles. */
class RandomMatchingTest {
  @Test
  void literalsAgreeWithANaiveSearch() throws IOException {
    check(1500, RandomPattern::literals);
  }

  @Test
  void regexesAndWildcardsAgreeWithTheJdk() throws IOException {
    check(1000, RandomPattern::regexes);
  }

  /** A syllable decomposes into letters, so passing over marks is not enough. */
  @Test
  void ignoringAccentsFindsHangulInBothSpellings() throws IOException {
    Normalizer2 nfd = Normalizer2.getNFDInstance();
    for (String text : List.of("한국", nfd.normalize("한국"), "한" + nfd.normalize("국"))) {
      List<String> values = List.of("é " + text + "!");
      List<Match> expected = List.of(new Match(0, 0, 2 + text.length(), 0));
      for (String typed : List.of("e 한국", nfd.normalize("e 한국"))) {
        for (SubstringPattern.Kind kind : SubstringPattern.Kind.values()) {
          SubstringPattern pattern = SubstringPattern.of(kind, List.of(typed)).ignoreAccents();
          SearchRoutes.checkInMemory(expected, pattern, values, Integer.MAX_VALUE);
          SearchRoutes.checkIndexed(expected, pattern, values, Integer.MAX_VALUE);
        }
      }
      assertEquals(List.of(), SubstringPattern.literal("한구").ignoreAccents().findAll(text));
    }
    assertEquals(
        List.of(new Match(0, 0, 4, 0)),
        SubstringPattern.regex(nfd.normalize("한+"))
            .ignoreAccents()
            .findAll("한" + nfd.normalize("한")));
  }

  private static void check(
      int rounds, BiFunction<RandomText, List<String>, RandomPattern> patterns) throws IOException {
    int withMatches = 0;
    long[] seeds = RandomText.seeds(rounds).toArray();
    for (long seed : seeds) {
      RandomText texts = RandomText.of(seed);
      List<String> values = texts.values(300);
      RandomPattern random = patterns.apply(texts, values);
      List<Match> expected = random.oracle().apply(values);
      withMatches += expected.isEmpty() ? 0 : 1;
      try {
        SearchRoutes.checkInMemory(expected, random.pattern(), values, Integer.MAX_VALUE);
        SearchRoutes.checkOnCodes(expected, random.pattern(), values, seed);
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed, failure);
      }
    }
    assertTrue(
        withMatches > seeds.length / 3, "too few patterns match to prove much: " + withMatches);
  }

  /** Long enough for the skip loops to take turns, give up and start again, over several slices. */
  @Test
  void rareAndCommonLiteralsInLongTexts() throws IOException {
    for (long seed : RandomText.seeds(12).toArray()) {
      RandomText texts = RandomText.of(seed);
      List<String> parts = List.of(texts.text(300), texts.text(6000));
      StringBuilder text = new StringBuilder();
      while (text.length() < 100_000) {
        text.append(parts.get(texts.random.nextInt(2)))
            .append("-".repeat(texts.random.nextInt(20_000)));
      }
      RandomPattern random = RandomPattern.literals(texts, parts);
      List<String> values = List.of(text.toString());
      List<Match> expected = random.oracle().apply(values);
      for (var tuning : SearchRoutes.TUNINGS) {
        assertEquals(expected, random.pattern().tuned(tuning).findAll(values), "seed " + seed);
      }
    }
  }

  /**
   * RE2/J does not backtrack, so here repeats can nest. They make searches overrun their matches.
   */
  @Test
  void nestedRepeatsAgreeWithRe2() throws IOException {
    for (long seed : RandomText.seeds(800).toArray()) {
      Random random = RandomText.of(seed).random;
      String regex = nested(random, 4) + (random.nextBoolean() ? "z|" + nested(random, 2) : "");
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(400); i > 0; i--) {
        text.append(
            random.nextInt(90) == 0
                ? "z\n".charAt(random.nextInt(2))
                : "aabc".charAt(random.nextInt(4)));
      }
      boolean overlapping = random.nextInt(4) == 0;
      List<Match> expected = new ArrayList<>();
      var matcher = com.google.re2j.Pattern.compile(regex).matcher(text);
      for (int from = 0; from <= text.length() && matcher.find(from); ) {
        expected.add(new Match(0, matcher.start(), matcher.end(), 0));
        from = overlapping ? matcher.start() + 1 : matcher.end();
      }
      SubstringPattern pattern = SubstringPattern.regex(regex).overlapping(overlapping);
      SearchRoutes.checkInMemory(expected, pattern, List.of(text.toString()), Integer.MAX_VALUE);
      SearchRoutes.checkOnCodes(expected, pattern, List.of(text.toString()), seed);
    }
  }

  /** A regex that cannot match the empty string. */
  private static String nested(Random random, int depth) {
    if (depth == 0) {
      return new String[] {"a", "b", "c", ".", "[ab]", "ab"}[random.nextInt(6)];
    }
    String left = nested(random, depth - 1);
    String right = nested(random, random.nextInt(depth));
    String repeat = new String[] {"*", "+", "?", "{2,4}", "*?", "+?", "??", "*"}[random.nextInt(8)];
    return switch (random.nextInt(4)) {
      case 0 -> "(" + left + "|" + right + ")";
      case 1 -> left + right;
      case 2 -> "(" + left + ")" + repeat + right;
      default -> left + "(" + right + ")" + repeat;
    };
  }
}
