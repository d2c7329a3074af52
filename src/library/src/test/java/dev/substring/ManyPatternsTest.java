package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.format2.codec.Packing;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Finder;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;

/** Hundreds of patterns at once: their matches, and work that does not grow with their number. */
class ManyPatternsTest {
  private static final List<String> PARTS =
      List.of(
          "a",
          "b",
          "c",
          "d",
          "e",
          "f",
          "я",
          "a",
          "b",
          "[ab]",
          "[b-d]",
          "[^a]",
          ".",
          "\\b",
          "a?",
          "b+",
          "c*?",
          "(?:ab|a|cd|e|f|b)");

  private static String word(Random random, int length) {
    return new String(random.ints(length, 'a', 'z' + 1).toArray(), 0, length);
  }

  private static List<String> words(Random random, int count, int length) {
    return Stream.generate(() -> word(random, length)).limit(count).toList();
  }

  private static long steps(SubstringPattern pattern, String text) throws IOException {
    WorkMeter work = new WorkMeter();
    Finder search = pattern.newFinder(work).restart(new TextBuffer().set(List.of(text)));
    assertTrue(search.next());
    while (search.next()) {
      // Only the work counts.
    }
    return work.steps();
  }

  @Test
  void regexesThatStartAlikeKeepTheirOrderOfPreference() {
    for (long seed : RandomText.seeds(400).toArray()) {
      Random random = new Random(seed);
      List<String> regexes = new ArrayList<>();
      for (int i = 2 + random.nextInt(30); i > 0; i--) {
        String start =
            random
                .ints(random.nextInt(4), 0, random.nextInt(4) == 0 ? PARTS.size() : 7)
                .mapToObj(PARTS::get)
                .collect(Collectors.joining());
        regexes.add(start + PARTS.get(random.nextInt(13)) + (random.nextBoolean() ? "" : "d?"));
      }
      String text =
          random
              .ints(200, 0, 8)
              .mapToObj(i -> i == 7 ? " " : PARTS.get(i))
              .collect(Collectors.joining());
      List<Match> expected =
          Pattern.compile("(" + String.join(")|(", regexes) + ")", Pattern.UNICODE_CHARACTER_CLASS)
              .matcher(text)
              .results()
              .map(
                  found ->
                      new Match(
                          0,
                          found.start(),
                          found.end(),
                          IntStream.range(0, regexes.size())
                              .filter(i -> found.start(i + 1) >= 0)
                              .findFirst()
                              .orElseThrow()))
              .toList();
      assertEquals(expected, SubstringPattern.anyRegex(regexes).findAll(text), "seed " + seed);
    }
  }

  @Test
  void aStepDoesNotVisitEveryWildcard() throws IOException {
    Random random = new Random(1);
    List<String> words = words(random, 2_000, 6);
    List<String> wildcards =
        IntStream.range(0, 1_000).mapToObj(i -> words.get(i) + "*" + words.get(1_000 + i)).toList();
    String text =
        IntStream.range(0, 20_000)
            .mapToObj(i -> words.get(random.nextInt(2_000)) + (i % 10 == 0 ? "\n" : " "))
            .collect(Collectors.joining());
    long steps = steps(SubstringPattern.anyWildcard(wildcards), text);
    assertTrue(steps < 30L * text.length(), steps + " for " + text.length());
  }

  @Test
  void copiesOfARepeatedChoiceTakeBoundedMemory() {
    SubstringPattern pattern =
        SubstringPattern.regex("(?:(?:[\\x{100}-\\x{1FF}]|a|b|c|d){1000}){10}");
    assertEquals(List.of(), pattern.findAll("abc"));
    long bytes = new SubstringQuery("body", pattern).ramBytesUsed();
    assertTrue(bytes < 20 << 20, "bytes: " + bytes);
  }

  @Test
  void theIndexNarrowsAThousandWildcards() throws IOException {
    Random random = new Random(1);
    List<String> wildcards =
        words(random, 1_000, 8).stream().map(word -> word + "*" + word(random, 8)).toList();
    String text =
        String.join("\n", words(random, 15_000, 80)) + wildcards.get(700).replace('*', ' ');
    SubstringQuery query = new SubstringQuery("body", SubstringPattern.anyWildcard(wildcards));
    IndexSearcher packed =
        SearchRoutes.searcher(
            List.of(SearchRoutes.packed(List.of(text))), SearchRoutes.codec(Packing.STANDARD));
    MatchReader reader = new MatchReader(packed, query);
    assertEquals(List.of(new Match(0, text.length() - 17, text.length(), 700)), reader.findAll(0));
    assertTrue(reader.work().loadedPages() < 50, "pages: " + reader.work().loadedPages());
    assertFalse(query.plan().first().isScan());
    assertTrue(query.plan().first().grams().isScan(), "terms cannot take so many");
  }

  @Test
  void aLetterCostsAStepOfOnlyTheLiteralsWithAPieceNearIt() throws IOException {
    Random random = new Random(1);
    List<String> literals = words(random, 100, 20);
    StringBuilder text = new StringBuilder();
    for (String literal : literals) {
      text.append(word(random, 1_000)).append(literal, 0, 15).append(word(random, 1_000));
      text.append(literal, 0, 7).append('x').append(literal, 7, 20);
    }
    long steps = steps(SubstringPattern.anyOf(literals).withTypos(2), text.toString());
    assertTrue(steps < 2L * text.length(), steps + " for " + text.length());
  }
}
