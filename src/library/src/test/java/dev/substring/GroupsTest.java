package dev.substring;

import static dev.substring.SubstringPattern.regex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.substring.format2.codec.Packing;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;

/** A regex's groups, beside RE2/J. */
class GroupsTest {
  private static MatchCursor first(SubstringPattern pattern, String text) throws IOException {
    MatchCursor cursor = pattern.cursor(List.of(text));
    assertTrue(cursor.next());
    return cursor;
  }

  @Test
  void groupsHaveNumbersAndNames() throws IOException {
    SubstringPattern pattern = regex("for (?:(invalid) )?(?<user>\\S+) from (?P<ip>[\\d.]+)()");
    MatchCursor cursor = first(pattern, "😀 failed for root from 10.0.0.7");
    assertEquals(List.of("1", "user", "ip", "4"), pattern.groupNames(0));
    assertEquals(cursor.text(), cursor.group(0));
    assertNull(cursor.group(1));
    assertEquals(List.of(-1L, -1L), List.of(cursor.start(1), cursor.end(1)));
    assertEquals("root", cursor.group("user"));
    assertEquals(List.of(14L, 18L), List.of(cursor.start(2), cursor.end(2)));
    assertEquals("10.0.0.7", cursor.group("3"));
    assertEquals("", cursor.group(4));
    assertNull(first(regex("(a){0}b"), "ab").group(1));
    assertThrows(IllegalArgumentException.class, () -> cursor.group(5));
    assertThrows(IllegalArgumentException.class, () -> cursor.start(-1));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> cursor.group("port"))
            .getMessage()
            .endsWith("has no group port"));
  }

  @Test
  void eachRegexOfAPatternNumbersItsOwn() throws IOException {
    SubstringPattern pattern =
        SubstringPattern.allOf(
            SubstringPattern.literal("(a)"),
            SubstringPattern.anyRegex(List.of("(b)(c)", "(?<x>d)|(?<x>e)")).wholeWords());
    List<String> found = new ArrayList<>();
    for (MatchCursor cursor = pattern.cursor(List.of("(a) bc e")); cursor.next(); ) {
      found.add(cursor.group(1) + " " + cursor.group(2) + " " + cursor.group("x"));
    }
    assertEquals(List.of("null null null", "b c null", "null e e"), found);
  }

  @Test
  void aGroupCoversTheMarksOfItsLetters() throws IOException {
    MatchCursor cursor =
        first(regex("\\B(e)(s?)\\b").ignoreAccents().ignoreCase(), "cafe\u0301E\u0301\u0323S!");
    assertEquals(List.of("E\u0301\u0323", "S"), List.of(cursor.group(1), cursor.group(2)));
  }

  @Test
  void groupsCostNothingUnlessAskedForAndThenTheMatchesLength() throws IOException {
    long[] steps = new long[3];
    String text = "ab".repeat(20_000);
    IndexSearcher searcher = SearchRoutes.searcher(text);
    for (int i = 0; i < steps.length; i++) {
      SubstringPattern pattern = regex(i == 0 ? "(?:(?:a|ab)*b?)*$" : "((a|ab)*b?)*$");
      MatchReader reader = new MatchReader(searcher, new SubstringQuery("body", pattern));
      MatchCursor cursor = reader.cursor(0);
      assertTrue(cursor.next());
      assertEquals(text.length(), cursor.end(i == 2 ? 1 : 0));
      steps[i] = reader.work().steps();
    }
    assertEquals(steps[0], steps[1]);
    assertTrue(steps[2] - steps[1] < 30L * text.length(), "steps: " + steps[2]);
  }

  @Test
  void manyGroupsAreFoundAndTooManyStatesAreRefused() throws IOException {
    MatchCursor cursor = first(regex("(.?)".repeat(2_000)), "abcdefghijklmnopqrstuvwxyz");
    assertEquals(
        List.of("z", "a", ""), List.of(cursor.group(26), cursor.group(1), cursor.group(2_000)));
    MatchCursor huge = first(regex("x|(((((a))))){1000}{200}"), "x");
    assertThrows(InvalidPatternException.class, () -> huge.group(1));
  }

  private static String random(Random random, int depth) {
    if (depth == 0) {
      String[] atoms = {"a", "b", "c", "ж", ".", "[ab]", "ab", "", "\\b", "^", "$", "[^a]"};
      return atoms[random.nextInt(atoms.length)];
    }
    String left = random(random, depth - 1);
    String right = random(random, random.nextInt(depth));
    String[] repeats = {"*", "+", "?", "{2}", "{0,2}", "{2,}", "*?", "+?", "??", "{1,3}?"};
    String repeat = repeats[random.nextInt(repeats.length)];
    return switch (random.nextInt(5)) {
      case 0 -> "(" + left + "|" + right + ")";
      case 1 -> "(" + left + ")" + right;
      case 2 -> "(" + left + ")" + repeat + right;
      case 3 -> "(?:" + left + "|(" + right + "))" + repeat;
      default -> left + "(" + right + ")" + repeat;
    };
  }

  /** RE2/J sees the plain text. Ours has accents and capitals, on pages of four bytes too. */
  @Test
  void randomRegexesAgreeWithRe2() throws IOException {
    for (long seed : RandomText.seeds(1_500).toArray()) {
      Random random = RandomText.of(seed).random;
      String regex = "(" + random(random, 1 + random.nextInt(4)) + ")";
      boolean blurred = random.nextBoolean();
      StringBuilder plain = new StringBuilder();
      StringBuilder text = new StringBuilder();
      List<Integer> offsets = new ArrayList<>(List.of(0));
      for (int i = random.nextInt(60); i > 0; i--) {
        String letter = String.valueOf("aaabbcж \n".charAt(random.nextInt(9)));
        plain.append(letter);
        letter = blurred && random.nextBoolean() ? letter.toUpperCase(Locale.ROOT) : letter;
        letter += blurred && !letter.isBlank() && random.nextInt(3) == 0 ? "\u0301" : "";
        text.append(
            random.nextBoolean() ? Normalizer.normalize(letter, Normalizer.Form.NFC) : letter);
        offsets.add(text.length());
      }
      // RE2's word characters are those of ASCII, so it gets a Latin letter for the Russian one.
      Matcher expected =
          Pattern.compile("(?m)" + regex.replace('ж', 'z'))
              .matcher(plain.toString().replace('ж', 'z'));
      SubstringPattern pattern = blurred ? regex(regex).ignoreCase().ignoreAccents() : regex(regex);
      for (MatchCursor cursor : cursors(pattern, text.toString(), seed)) {
        while (cursor.next()) {
          assertTrue(expected.find(offsets.indexOf((int) cursor.start())));
          for (int group = expected.groupCount(); group >= 0; group--) {
            String where = "seed " + seed + ": group " + group + " of " + regex + " on " + text;
            int start = expected.start(group) < 0 ? -1 : offsets.get(expected.start(group));
            int end = expected.end(group) < 0 ? -1 : offsets.get(expected.end(group));
            assertEquals(start + "-" + end, cursor.start(group) + "-" + cursor.end(group), where);
            assertEquals(start < 0 ? null : text.substring(start, end), cursor.group(group), where);
          }
        }
      }
    }
  }

  private static List<MatchCursor> cursors(SubstringPattern pattern, String text, long seed)
      throws IOException {
    if (seed % 5 != 0) {
      return List.of(pattern.cursor(List.of(text)), pattern.cursor(SearchRoutes.trickle(text, 3)));
    }
    IndexSearcher searcher =
        SearchRoutes.searcher(
            List.of(SearchRoutes.packed(List.of(text))),
            SearchRoutes.codec(new Packing(2, 8, 2, 1 << 20)));
    return List.of(new MatchReader(searcher, new SubstringQuery("body", pattern)).cursor(0));
  }
}
