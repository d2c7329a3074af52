package dev.substring;

import static dev.substring.LooseTextTest.check;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.format2.codec.Packing;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Finder;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Typos, alone and with the other options. */
class TyposTest {
  private static final SubstringPattern WIZARD = SubstringPattern.literal("wizard").withTypos(1);

  private static List<LetterOracle.Hit> hits(SubstringPattern pattern, List<String> values)
      throws IOException {
    List<LetterOracle.Hit> hits = new ArrayList<>();
    for (MatchCursor cursor = pattern.cursor(values); cursor.next(); ) {
      hits.add(new LetterOracle.Hit(cursor.match(), cursor.typos()));
    }
    return hits;
  }

  @Test
  void theMatchHasTheFewestTyposThenTheEarliestStartThenTheGreatestLength() throws IOException {
    check(WIZARD, "‹wizard›s, ‹wizzard›, ‹lizard›, ‹wizart›, wzzzrd");
    assertEquals(
        List.of(0, 1, 1, 1),
        hits(WIZARD, List.of("wizards", "wizzard", "lizard", "wizart")).stream()
            .map(LetterOracle.Hit::typos)
            .toList());
    assertEquals(
        List.of(new Match(0, 0, 6, 1), new Match(0, 7, 13, 0)),
        SubstringPattern.anyOf(List.of("lizard", "wizard")).withTypos(1).findAll("wizard vizard"));
  }

  @Test
  void typosAreCountedAfterTheOtherOptions() throws IOException {
    SubstringPattern harry = SubstringPattern.literal("гари потер");
    check(harry.withTypos(2).ignoreCase(), "Это ‹Гарри Поттер›.");
    check(harry.withTypos(2).ignoreCase().looseText(), "‹Гарри,\n  Пот-\nтер›");
    check(WIZARD.wholeWords(), "‹wizards› wizardry ‹lizard›");
    check(WIZARD.ignoreAccents(), "‹wízza\u0301rd\u0301›");
    check(SubstringPattern.literal("мойка").anyNormalForm().withTypos(1), "‹мои\u0306ки›, моиxка");
    check(WIZARD.looseText(), "‹wizard›-\nry");
  }

  @Test
  void whatCannotHaveTyposIsRefusedWithTheReason() {
    SubstringPattern wizard = SubstringPattern.literal("wizard");
    refused("from 0 to 8, not 9", () -> wizard.withTypos(9));
    refused("from 0 to 8, not -1", () -> wizard.withTypos(-1));
    refused("allows 2 typos at most", () -> wizard.withTypos(3));
    refused(
        "allows 1 typo at most",
        () -> SubstringPattern.literal("a,  bc!").withTypos(2).looseText());
    refused("cannot overlap", () -> WIZARD.overlapping(true));
    refused("cannot overlap", () -> wizard.overlapping(true).withTypos(1));
    refused("not for a wildcard", () -> SubstringPattern.wildcard("wiz*rd").withTypos(1));
    refused("limit of 1024", () -> SubstringPattern.literal("a".repeat(1_025)).withTypos(1));
    refused(
        "limit of 100",
        () -> SubstringPattern.anyOf(Collections.nCopies(101, "wizard")).withTypos(1));
    assertEquals("literal(\"wizard\").looseText().withTypos(1)", WIZARD.looseText().toString());
  }

  private static void refused(String reason, Executable making) {
    String message = assertThrows(InvalidPatternException.class, making).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @ParameterizedTest
  @CsvSource({"1200, 0", "150, 20"})
  void randomPatternsAgreeWithATableOfDistances(int rounds, int moreLiterals) throws IOException {
    int withMatches = 0;
    long[] seeds = RandomText.seeds(rounds).toArray();
    for (long seed : seeds) {
      RandomText texts = RandomText.of(seed);
      List<String> values = RandomLetters.typeset(texts, texts.values(200));
      RandomLetters random = RandomLetters.of(texts, values, moreLiterals);
      List<LetterOracle.Hit> expected = random.oracle().hits(random.literals(), values);
      withMatches += expected.isEmpty() ? 0 : 1;
      try {
        assertEquals(
            expected, hits(random.pattern(), values), () -> random.pattern() + " on " + values);
        SearchRoutes.checkInMemory(
            expected.stream().map(LetterOracle.Hit::match).toList(),
            random.pattern(),
            values,
            Integer.MAX_VALUE);
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed, failure);
      }
    }
    assertTrue(withMatches > seeds.length / 3, "too few patterns match to prove much");
  }

  @Test
  void theLargestPatternIsFound() {
    Random random = new Random(1);
    List<String> literals = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      literals.add(new String(random.ints(1_024, 0x4E00, 0x9FFF).toArray(), 0, 1_024));
    }
    String text = "…" + literals.get(77).replaceAll("(.{120}).", "$1x") + "…";
    assertEquals(
        List.of(new Match(0, 1, 1_025, 77)),
        SubstringPattern.anyOf(literals).withTypos(8).findAll(text));
  }

  @Test
  void workGrowsInProportionToTheText() throws IOException {
    for (String literal : List.of("a".repeat(40), "a".repeat(20) + "bcd" + "a".repeat(20))) {
      WorkMeter work = new WorkMeter();
      Finder search =
          SubstringPattern.literal(literal)
              .withTypos(2)
              .newFinder(work)
              .restart(new TextBuffer().set(List.of("a".repeat(200_000))));
      int matches = 0;
      while (search.next()) {
        matches++;
      }
      assertEquals(literal.contains("b") ? 0 : 5_000, matches);
      assertTrue(work.steps() <= 20 * 200_000, "steps: " + work.steps());
    }
  }

  @Test
  void aSearchCanBeCancelled() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> WIZARD.findAll("wiz ".repeat(100_000)));
      assertThrows(
          CancellationException.class,
          () -> SubstringPattern.literal("a b").looseText().findAll("a" + " ".repeat(900_000)));
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void fewerTyposRankFirst() throws IOException {
    IndexSearcher searcher =
        SearchRoutes.searcher(
            List.of(
                SearchRoutes.packed(List.of("lizard ".repeat(50))),
                SearchRoutes.packed(List.of("a wizart, a wizard" + " and so on".repeat(900))),
                SearchRoutes.packed(List.of("one lizard"))),
            SearchRoutes.codec(Packing.STANDARD));
    SubstringQuery query = new SubstringQuery("body", WIZARD).scored();
    ScoreDoc[] hits = searcher.search(query, 3).scoreDocs;
    assertEquals(List.of(1, 0, 2), Arrays.stream(hits).map(hit -> hit.doc).toList());
    for (ScoreDoc hit : hits) {
      assertEquals(hit.score, searcher.explain(query, hit.doc).getValue().floatValue());
    }
  }

  @Test
  void explainShowsThePieces() {
    SubstringPattern pattern = SubstringPattern.literal("the old lamp").withTypos(1);
    assertTrue(
        pattern.explain().matches("(?s).*pieces \"the␣o.*\", \".*lamp\".*"), pattern.explain());
    assertTrue(
        pattern.looseText().explain().contains("[the*] … [old*] OR [lamp]"),
        pattern.looseText().explain());
    assertTrue(WIZARD.transitions().startsWith("1..... w\n.1.... i\n"), WIZARD.transitions());
    assertTrue(WIZARD.toDot().contains("s0_0_5 -> s0_1_6"), WIZARD.toDot());
  }
}
