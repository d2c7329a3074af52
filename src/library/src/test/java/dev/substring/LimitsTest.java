package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.scan.WorkMeter;
import dev.substring.text.Finder;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/**
 * Limits are met with an error, and all that is within them takes linear work and bounded memory.
 */
class LimitsTest {
  @Test
  void eachLimitIsNamedWhenItIsPassed() {
    assertRefused("32768", () -> SubstringPattern.literal("a".repeat(32_769)));
    assertRefused("200000", () -> SubstringPattern.anyOf(Collections.nCopies(200_001, "a")));
    assertRefused(
        "4194304", () -> SubstringPattern.anyOf(Collections.nCopies(129, "a".repeat(32_768))));
    assertRefused("250000", () -> SubstringPattern.regex("((x{999}){999}){999}"));
    assertRefused("250000", () -> SubstringPattern.regex("(((){999}){999}){999}"));
    assertRefused("250", () -> SubstringPattern.regex("(".repeat(5_000) + "a" + ")".repeat(5_000)));
    assertRefused("250", () -> SubstringPattern.regex("[".repeat(5_000) + "a" + "]".repeat(5_000)));
    assertRefused("250", () -> SubstringPattern.regex("a" + "*".repeat(5_000)));
    assertRefused("250", () -> SubstringPattern.regex("(".repeat(100) + "a" + ")****".repeat(100)));
    String classes =
        IntStream.range(0, 400)
            .mapToObj(i -> "[\\w" + (char) (0x2500 + i) + "]")
            .collect(Collectors.joining());
    assertRefused("250000", () -> SubstringPattern.regex(classes));
    List<String> negated =
        IntStream.range(0x4E00, 0x7000).mapToObj(c -> "[^" + (char) c + "]").toList();
    assertRefused("8192", () -> SubstringPattern.anyRegex(negated));
    assertRefused(
        "8388608",
        () -> SubstringPattern.anyOf(Collections.nCopies(110_000, "한".repeat(20))).anyNormalForm());
    assertRefused("256 MiB", () -> SubstringField.create("body", "ÿ".repeat((128 << 20) + 1)));
  }

  private static void assertRefused(String limit, Executable action) {
    String message = assertThrows(IllegalArgumentException.class, action).getMessage();
    assertTrue(message.contains("limit of " + limit), message);
  }

  @Test
  void patternsAtTheLimitsWork() {
    assertEquals(
        1,
        SubstringPattern.regex("(b|".repeat(250) + "a" + ")+c?".repeat(250)).findAll("a").size());
    assertEquals(1, SubstringPattern.regex("[ab]{1000}").findAll("a".repeat(1_999)).size());
    String distinct = new String(IntStream.range(0x20000, 0x28000).toArray(), 0, 32_768);
    assertEquals(
        List.of(new Match(0, 1, 65_537, 0)),
        SubstringPattern.literal(distinct).findAll("a" + distinct));
    assertEquals(
        1, SubstringPattern.wildcard("?" + distinct.substring(2)).findAll(distinct).size());
  }

  @Test
  void hardPatternsTakeLinearWorkInASmallHeap() throws IOException, InterruptedException {
    OwnJvm.run(SmallHeap.class, 256);
  }

  /** Runs in a JVM of its own, and fails by an exception. */
  static final class SmallHeap {
    private SmallHeap() {}

    public static void main(String[] args) throws IOException {
      for (int length : new int[] {1 << 20, 10 << 20}) {
        String same = "a".repeat(length);
        assertLinear(SubstringPattern.regex("(a*)*b"), same + "cb", 1, 4);
        assertLinear(SubstringPattern.regex(".*z|a"), same, length, 12);
        assertLinear(
            SubstringPattern.regex("[ab]*a[ab]{20}c"),
            random(new Random(1), "ab", length) + "a".repeat(21) + "c",
            1,
            40);
      }
      Random random = new Random(2);
      List<String> words = new ArrayList<>();
      for (int i = 0; i < 200_000; i++) {
        words.add(random(random, "abcdefghijklmnopqrstuvwxyz", 20));
      }
      assertEquals(
          List.of(new Match(0, 1, 21, 123_456)),
          SubstringPattern.anyOf(words).findAll(" " + words.get(123_456)));
    }
  }

  @Test
  void listingAllMatchesIsLinearWhateverTheyOverrun() throws IOException {
    int length = 200_000;
    for (var tuning : SearchRoutes.TUNINGS) {
      assertLinear(
          SubstringPattern.regex("a.*z|a").tuned(tuning),
          ("a" + "x".repeat(19)).repeat(length / 20),
          length / 20,
          30);
      assertLinear(
          SubstringPattern.regex("(aaa)*z|a").tuned(tuning), "a".repeat(length), length, 60);
      assertLinear(
          SubstringPattern.regex("(.*z)?").tuned(tuning), "a".repeat(length), length + 1, 60);
      assertLinear(
          SubstringPattern.regex(".*z|aaa").overlapping(true).tuned(tuning),
          "a".repeat(length),
          length - 2,
          90);
      assertLinear(
          SubstringPattern.literal("a".repeat(9_999) + "b").tuned(tuning),
          "a".repeat(length),
          0,
          2);
      assertLinear(
          SubstringPattern.literal("a".repeat(10_000)).tuned(tuning),
          "a".repeat(length),
          length - 9_999,
          2);
    }
  }

  @Test
  void shortOverlappingMatchesDoNotForgetWhatLongerOnesLearned() throws IOException {
    assertLinear(
        SubstringPattern.regex("a.*z|a.{30}|b.{20}y|b").overlapping(true),
        "ab".repeat(20_000),
        39_985,
        1_000);
  }

  @Test
  void aRunOfMarksIsCrossedOnceHoweverLong() throws IOException {
    String text = "x" + "\u0301".repeat(1_200_000) + "foo bar";
    assertLinear(SubstringPattern.regex("\\bfoo+").ignoreAccents(), text, 0, 0.01);
    List<Long> edges = new ArrayList<>();
    for (MatchCursor cursor =
            SubstringPattern.regex("\\b").ignoreAccents().cursor(SearchRoutes.trickle(text, 5));
        cursor.next(); ) {
      edges.add(cursor.start());
    }
    assertEquals(List.of(0L, 1_200_004L, 1_200_005L, 1_200_008L), edges);
  }

  @Test
  void theSkipLoopsLeaveTheAutomatonLittleToRead() throws IOException {
    String text = PlannerTest.book(300_000) + "жук ".repeat(50_000) + "Wizard";
    for (SubstringPattern pattern :
        List.of(
            SubstringPattern.literal("Wizard"),
            SubstringPattern.anyOf(List.of("WIZARD", "witch", "Волшебник")).ignoreCase(),
            SubstringPattern.regex("\\w+zard"))) {
      for (var tuning : List.of(SearchRoutes.TUNINGS.get(0), SearchRoutes.TUNINGS.get(2))) {
        assertLinear(pattern.tuned(tuning), text, 1, 0.02);
      }
    }
  }

  private static void assertLinear(
      SubstringPattern pattern, String text, long matches, double stepsPerCharacter)
      throws IOException {
    WorkMeter work = new WorkMeter();
    long found = 0;
    for (Finder search = pattern.newFinder(work).restart(new TextBuffer().set(List.of(text)));
        search.next(); ) {
      found++;
    }
    assertEquals(matches, found, pattern::toString);
    assertTrue(
        work.steps() <= stepsPerCharacter * text.length(),
        () -> pattern + " took " + work.steps() + " steps");
    assertTrue(
        work.skippedBytes() <= 2L * text.length(),
        () -> pattern + " skipped " + work.skippedBytes());
  }

  private static String random(Random random, String letters, int length) {
    StringBuilder text = new StringBuilder(length);
    for (int i = 0; i < length; i++) {
      text.append(letters.charAt(random.nextInt(letters.length())));
    }
    return text.toString();
  }

  @Test
  void aQuadraticAnswerCanBeCancelled() {
    SubstringPattern pattern = SubstringPattern.regex("a+").overlapping(true);
    List<Match> seen = new ArrayList<>();
    try {
      assertThrows(
          CancellationException.class,
          () -> {
            for (MatchCursor cursor = pattern.cursor(List.of("a".repeat(1 << 20)));
                cursor.next(); ) {
              Thread.currentThread().interrupt();
              seen.add(cursor.match());
            }
          });
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals(1, seen.size());
  }

  @Test
  void aStreamMayBeLongerThanAnyString() throws IOException {
    long lines = (1L << 31) / 1_000 + 5;
    MatchCursor cursor = SubstringPattern.regex("^wiz.*").cursor(lines(lines, "wizard"));
    assertTrue(cursor.next());
    assertEquals(
        List.of(lines * 1_000, lines + 1, 1L),
        List.of(cursor.start(), cursor.line(), cursor.column()));
    assertEquals("wizard", cursor.text());
  }

  /** So many lines of 1,000 characters, and then a last one. */
  private static Reader lines(long count, String last) {
    return new Reader() {
      private long left = count + 1;

      @Override
      public int read(char[] buffer, int offset, int length) {
        if (--left <= 0) {
          last.getChars(0, last.length(), buffer, offset);
          return left == 0 ? last.length() : -1;
        }
        Arrays.fill(buffer, offset, offset + 999, '-');
        buffer[offset + 999] = '\n';
        return 1_000;
      }

      @Override
      public void close() {}
    };
  }
}
