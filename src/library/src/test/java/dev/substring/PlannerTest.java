package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.format1.Paging;
import dev.substring.scan.WorkMeter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which grams a pattern asks for, and how little text that leaves to read. */
class PlannerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          wizard;             grams [wiza izar zard]
          Гарри;              grams [Гарр арри]
          (?i)ЁЛКА;           grams [елка]
          ab;                 grams [ab*]
          京都;               grams [京都]
          a京都;              grams [a京… 京都]
          colou?r;            grams [colo olou lour] OR [colo olor]
          gr[ae]y;            grams [gray] OR [grey]
          wand.*broom;        grams [wand] AND [broo room]
          (tick){2,}tock;     grams [tick ickt ckti ktic tick] AND [tick ickt ckto ktoc tock]
          \\w+_lock\\b;       grams [_loc lock]
          (wand|owl+)s.*cats; grams [cats]
          x*abcd;             grams [abcd]
          abcd|x*;            scan
          (abcd)?;            scan
          \\d{4};             scan
          \\x{301};           scan
          """)
  void aRegexHasThisPlan(String regex, String plan) {
    String printed = plan(SubstringPattern.regex(regex));
    assertEquals(plan, plan.equals("scan") ? printed.substring(0, 4) : printed);
  }

  @Test
  void tooManyAlternativesLoosenToAScan() {
    assertTrue(plan(SubstringPattern.anyOf(words(512))).matches("grams [^;]*"));
    assertTrue(
        plan(SubstringPattern.anyOf(words(513)))
            .matches("grams .*; without a packed field, scan every page"));
    assertTrue(plan(SubstringPattern.anyOf(words(8_192))).startsWith("grams"));
    assertTrue(plan(SubstringPattern.anyOf(words(8_193))).startsWith("scan"));
    assertEquals(
        "grams [wand]",
        plan(SubstringPattern.regex("wand.(" + String.join("|", words(600)) + ")")));
  }

  private static List<String> words(int count) {
    return IntStream.range(0, count).mapToObj(i -> "word" + i).toList();
  }

  private static String plan(SubstringPattern pattern) {
    return pattern
        .explain()
        .lines()
        .filter(line -> line.startsWith("plan: "))
        .findFirst()
        .orElseThrow()
        .substring(6);
  }

  /** Lines of random lower-case words. */
  static String book(int bytes) {
    Random random = new Random(7);
    StringBuilder text = new StringBuilder();
    while (text.length() < bytes) {
      text.append(
          random.nextInt(60) == 0
              ? '\n'
              : random.nextInt(6) == 0 ? ' ' : (char) ('a' + random.nextInt(20)));
    }
    return text.toString();
  }

  @Test
  void onlyThePagesAroundAMatchAreRead() throws IOException {
    String half = book(500_000);
    IndexSearcher searcher =
        SearchRoutes.searcher(half + " Wizard_lock saw nothing happen\n" + half);
    for (SubstringPattern pattern :
        List.of(
            SubstringPattern.literal("Wizard"),
            SubstringPattern.literal("wizárd").ignoreCase().ignoreAccents(),
            SubstringPattern.literal("Wi"),
            SubstringPattern.anyOf(List.of("Wizard", "Witch")),
            SubstringPattern.wildcard("W?zard*happen"),
            SubstringPattern.regex("\\w+_(un)?lock"),
            SubstringPattern.regex("(?i)saw .{0,20}happen"))) {
      SearchProfile profile = new SubstringQuery("body", pattern).profile(searcher);
      assertEquals(1, profile.matches(), pattern::toString);
      assertTrue(profile.pagesRead() <= 12 && profile.pages() == 489, pattern + ": " + profile);
    }
    assertEquals(
        0,
        new SubstringQuery("body", SubstringPattern.literal("wizard"))
            .profile(searcher)
            .pagesRead());
  }

  @Test
  void matchesAreFoundAcrossEveryEdgeOfARealPage() throws IOException {
    String needle = "Wiz\u0301a\u0323\u0301rd-京都-😀-and-a-tail-longer-than-the-overlap";
    List<SubstringPattern> patterns =
        List.of(
            SubstringPattern.literal(needle),
            SubstringPattern.literal("wizard-京都-😀-AND-a-tail-longer-than-the-overlap")
                .ignoreCase()
                .ignoreAccents(),
            SubstringPattern.regex("W.*overlap"));
    String filler = book(40_000);
    List<Document> documents = new ArrayList<>();
    for (int at = 2048 - 70; at <= 2048; at++) {
      documents.add(
          SearchRoutes.document(
              List.of(filler.substring(0, at) + needle + filler), Paging.STANDARD));
    }
    IndexSearcher searcher = SearchRoutes.searcher(documents);
    for (SubstringPattern pattern : patterns) {
      SubstringQuery query = new SubstringQuery("body", pattern);
      assertEquals(documents.size(), searcher.count(query));
      MatchReader reader = new MatchReader(searcher, query);
      for (int doc = 0; doc < documents.size(); doc++) {
        assertEquals(
            List.of(new Match(0, 1978 + doc, 1978 + doc + needle.length(), 0)),
            reader.findAll(doc));
      }
    }
  }

  @Test
  void aGramInSeveralShapesIsFoundHoweverFewItsPostings() throws IOException {
    IndexSearcher searcher =
        SearchRoutes.searcher(
            List.of(
                SearchRoutes.document(List.of("abcd Abcd"), Paging.STANDARD),
                SearchRoutes.document(List.of("aBcd"), Paging.STANDARD)));
    assertEquals(
        2,
        searcher.count(
            new SubstringQuery(
                "body", SubstringPattern.literal("abcd").ignoreCase().ignoreAccents())));
  }

  @Test
  void aReaderThatWasCancelledDuringALookupStillFindsEveryMatch() throws IOException {
    String literal = "the wizard walked home across the frozen marsh";
    IndexSearcher searcher = SearchRoutes.searcher((book(5_000) + literal).repeat(8));
    SubstringQuery query = new SubstringQuery("body", SubstringPattern.literal(literal));
    int cancelled = 0;
    // The check for an interrupt is made to fall on each step of the lookup in turn.
    for (int left = 1; left < 2_000; left += 32) {
      MatchReader reader = new MatchReader(searcher, query);
      reader.work().spend(WorkMeter.SLICE - left);
      Thread.currentThread().interrupt();
      try {
        reader.findAll(0);
      } catch (CancellationException expected) {
        cancelled++;
      } finally {
        assertTrue(Thread.interrupted());
      }
      assertEquals(8, reader.findAll(0).size());
    }
    assertTrue(cancelled > 10, "cancelled: " + cancelled);
  }

  @Test
  void aLiteralLongerThanManyPagesIsFound() throws IOException {
    String book = book(200_000);
    SubstringQuery query =
        new SubstringQuery("body", SubstringPattern.literal(book.substring(120_000, 150_000)));
    assertEquals(
        List.of(new Match(0, 120_000, 150_000, 0)),
        new MatchReader(SearchRoutes.searcher(book), query).findAll(0));
  }
}
