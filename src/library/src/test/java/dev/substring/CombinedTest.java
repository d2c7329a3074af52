package dev.substring;

import static dev.substring.SubstringPattern.allOf;
import static dev.substring.SubstringPattern.anyOf;
import static dev.substring.SubstringPattern.literal;
import static dev.substring.SubstringPattern.regex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.format2.codec.Packing;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Finder;
import dev.substring.text.StreamText;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Patterns that combine: what they match by every route, and how much they read. */
class CombinedTest {
  private static final int ALL = Integer.MAX_VALUE;

  private static final List<UnaryOperator<SubstringPattern>> NARROW_SCOPES =
      List.of(
          SubstringPattern::withinLine,
          SubstringPattern::withinParagraph,
          pattern -> pattern.within(40));

  /** Each match as its text, its start and its pattern's number. */
  private static String found(SubstringPattern pattern, String... values) {
    List<String> all = new ArrayList<>();
    for (Match match : pattern.findAll(List.of(values))) {
      String text = values[match.value()].substring(match.start(), match.end());
      all.add(text + "@" + match.start() + "#" + match.pattern());
    }
    return String.join(" ", all);
  }

  @Test
  void eachScopeReportsThePartsMatchesAndNothingBetween() {
    SubstringPattern both = allOf(anyOf(List.of("x", "a")), literal("b"));
    String text = "a b\r\na\rb\n \t\na\n\nb";
    assertEquals("a@0#1 b@2#2 a@5#1 b@7#2 a@12#1 b@15#2", found(both, text));
    assertEquals("a@0#1 b@2#2 a@5#1 b@7#2", found(both.withinParagraph(), text));
    assertEquals("a@0#1 b@2#2", found(both.withinLine(), text));
    assertEquals("a@0#1 b@2#2 a@5#1 b@7#2", found(both.within(1), text));
    assertEquals("", found(both.within(0), text));
    assertEquals("", found(both.within(ALL), "a", "b"));
    assertEquals("a@12#0", found(literal("a").without(literal("b")).within(1), text));
    assertEquals("a@12#0", found(literal("a").withinParagraph().without(literal("b")), text));
    assertEquals("a@0#0 b@3#1", found(allOf(literal("a"), literal("b")).within(2), "a😀b"));
    assertEquals("", found(allOf(literal("a"), literal("b")).within(1), "a😀b"));
  }

  @Test
  void aPartKeepsItsOptionsAndTakesThoseOfTheWhole() {
    SubstringPattern pattern = allOf(literal("a").ignoreCase(), literal("b")).without(literal("c"));
    assertEquals("A@0#0 b@1#1", found(pattern, "AbBC"));
    assertEquals("", found(pattern.ignoreCase(), "AbBC"));
    assertFalse(pattern.ignoresCase());
    assertTrue(pattern.ignoreCase().ignoresCase());
    assertEquals(List.of("a", "b"), pattern.texts());
    assertEquals(
        "allOf(literal(\"a\").ignoreCase(), literal(\"b\")).without(literal(\"c\")).within(3)",
        pattern.within(3).toString());
    assertTrue(pattern.explain().contains("excluded literal(\"c\")\nautomaton: "));
    assertEquals(pattern.withinLine(), pattern.within(3).withinLine());
    assertNotEquals(pattern.within(3), pattern.within(4));
    assertNotEquals(allOf(literal("a"), literal("b")), literal("a").without(literal("b")));
  }

  private static void assertRefused(String reason, Executable making) {
    String message = assertThrows(InvalidPatternException.class, making).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void aBadCombinationIsRefusedWithItsReason() {
    SubstringPattern a = literal("abcde");
    assertRefused("inside another", () -> allOf(allOf(a, a), a));
    assertRefused("inside another", () -> a.without(a.withinLine()));
    assertRefused("at least one", () -> allOf(List.of()));
    assertRefused("0 or more", () -> a.within(-1));
    assertRefused("literals only", () -> a.without(regex("b")).fold());
    assertRefused("cannot overlap", () -> allOf(a, a.overlapping(true)).withTypos(1));
    assertRefused("limit of 100", () -> allOf(Collections.nCopies(101, a)));
    SubstringPattern many = anyOf(Collections.nCopies(150_000, "a"));
    assertRefused("limit of 200000", () -> many.without(many));
  }

  @Test
  void randomCombinationsAgreeWithANaiveSearchByEveryRoute() throws IOException {
    int withMatches = 0;
    long[] seeds = RandomText.seeds(900).toArray();
    for (long seed : seeds) {
      RandomText texts = RandomText.of(seed);
      List<String> values = RandomCombination.values(texts, 300);
      RandomPattern random = RandomCombination.of(texts, values);
      List<Match> expected = random.oracle().apply(values);
      withMatches += expected.isEmpty() ? 0 : 1;
      try {
        SearchRoutes.checkInMemory(expected, random.pattern(), values, ALL);
        SearchRoutes.checkOnCodes(expected, random.pattern(), values, seed);
        if (seed % 6 == 0) {
          SearchRoutes.checkIndexed(expected, random.pattern(), values, ALL);
        }
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed, failure);
      }
    }
    assertTrue(withMatches > seeds.length / 4, "too few match to prove much: " + withMatches);
  }

  /** Long enough for a stream to forget, and for a skip to give up its search for a fresh start. */
  @Test
  void longTextsAgreeToo() throws IOException {
    for (long seed : RandomText.seeds(10).toArray()) {
      Random random = RandomText.of(seed).random;
      StringBuilder text = new StringBuilder();
      while (text.length() < 3_000_000) {
        String[] words = {"ferry ", "coin ", "wizard ", "wizzard ", "\n", "\r\n\r\n", "é😀"};
        text.append(words[random.nextInt(words.length)]);
        text.append(random.nextInt(40) == 0 ? "-".repeat(random.nextInt(150_000)) : "");
      }
      List<String> values = List.of(text.toString());
      List<SubstringPattern> plain =
          new ArrayList<>(
              List.of(literal("ferry"), literal("wizard").withTypos(1), regex("coin[^f]{0,9}")));
      Collections.shuffle(plain, random);
      List<RandomPattern> all =
          plain.stream().map(one -> new RandomPattern(one, one::findAll)).toList();
      RandomPattern combined =
          RandomCombination.of(all, 1 + random.nextInt(2), (int) (seed % 4), 30);
      List<Match> expected = combined.oracle().apply(values);
      assertEquals(expected, combined.pattern().findAll(values), "seed " + seed);
      List<Match> streamed = new ArrayList<>();
      for (MatchCursor cursor = combined.pattern().cursor(new StringReader(values.get(0)));
          cursor.next(); ) {
        streamed.add(cursor.match());
      }
      assertEquals(expected, streamed, "seed " + seed);
    }
  }

  @Test
  void aStreamHoldsLittleMoreThanOneScope() throws IOException {
    String text = ("common\n\n".repeat(1_000_000) + "rare common\n\n").repeat(2);
    for (UnaryOperator<SubstringPattern> scope : NARROW_SCOPES) {
      for (SubstringPattern parts :
          List.of(
              allOf(literal("rare"), literal("common").withTypos(1)),
              allOf(literal("common"), literal("rare")))) {
        StreamText stream = new StreamText(new StringReader(text));
        long[] mostHeld = {0};
        WorkMeter work =
            new WorkMeter(
                () -> mostHeld[0] = Math.max(mostHeld[0], stream.unitsRead() - stream.floor()));
        Finder finder = scope.apply(parts).newFinder(work).restart(stream);
        int matches = 0;
        while (finder.next()) {
          matches++;
        }
        assertTrue(matches >= 4 && mostHeld[0] < 3 << 20, matches + " with " + mostHeld[0]);
      }
    }
  }

  private static long effort(SubstringPattern pattern, String text) throws IOException {
    WorkMeter work = new WorkMeter();
    Finder finder = pattern.newFinder(work).restart(new TextBuffer().set(List.of(text)));
    long matches = 0;
    while (finder.next()) {
      matches++;
    }
    return work.effort() + matches;
  }

  @Test
  void workGrowsWithTheTextAlone() throws IOException {
    List<UnaryOperator<SubstringPattern>> scopes = new ArrayList<>(NARROW_SCOPES);
    scopes.addAll(List.of(pattern -> pattern, pattern -> pattern.within(ALL)));
    for (String unit : List.of("a", "ab", "a\n", "a b\n\n", " ", "\n", "a\nb\n")) {
      for (UnaryOperator<SubstringPattern> scope : scopes) {
        for (SubstringPattern pattern :
            List.of(
                allOf(regex("a|\\s"), regex("b")),
                allOf(regex("a"), regex("(?s).*z|b")),
                regex("a|\\s").without(regex(".*z")))) {
          long small = effort(scope.apply(pattern), unit.repeat(3_000));
          long large = effort(scope.apply(pattern), unit.repeat(30_000));
          assertTrue(large < 13 * small + 1_000, scope.apply(pattern) + " on " + unit);
        }
      }
    }
  }

  @Test
  void theRarestPartBoundsThePagesThatAreRead() throws IOException {
    String filler = "the ferry crossed the river\n\n".repeat(10_000);
    String book = (filler + "the wizard paid 123 coins\n\n").repeat(5) + filler;
    IndexSearcher packed =
        SearchRoutes.searcher(
            List.of(SearchRoutes.packed(List.of(book))), SearchRoutes.codec(Packing.STANDARD));
    SubstringPattern rare = literal("wizard");
    for (UnaryOperator<SubstringPattern> scope : NARROW_SCOPES) {
      for (SubstringPattern pattern :
          List.of(
              allOf(literal("the "), rare),
              allOf(regex("\\d{3}"), rare),
              allOf(rare, regex("\\d{3}")),
              rare.without(regex("\\d{4}")))) {
        SubstringQuery query = new SubstringQuery("body", scope.apply(pattern));
        MatchReader reader = new MatchReader(packed, query);
        assertEquals(query.pattern().findAll(book), reader.findAll(0));
        WorkMeter work = reader.work();
        long pages = work.loadedPages() + work.dfaPages() + work.shiftOrPages();
        assertTrue(pages <= 15, query + " read " + pages);
        assertTrue(query.profile(packed).pagesRead() <= 15, query::toString);
      }
    }
    SubstringQuery inValue = new SubstringQuery("body", rare.without(literal("dragon")));
    assertTrue(inValue.profile(packed).pagesRead() <= 15);
    assertEquals(
        0,
        new SubstringQuery("body", allOf(regex("."), literal("dragon")))
            .profile(packed)
            .pagesRead());
  }

  @Test
  void anExcludedPatternIsSoughtOnlyNearTheMatches() throws IOException {
    String text = "the ferry crossed the river\n\n".repeat(30_000) + "a wizard\n";
    long alone = effort(literal("wizard"), text);
    assertTrue(effort(regex("\\d{4}|\\w{30}"), text) > 5 * alone);
    for (UnaryOperator<SubstringPattern> scope : NARROW_SCOPES) {
      SubstringPattern pattern = scope.apply(literal("wizard").without(regex("\\d{4}|\\w{30}")));
      assertTrue(effort(pattern, text) < alone + 5_000, pattern::toString);
    }
  }

  @Test
  void rankingHighlightsAndTheTokenFilterTakeOne() throws IOException {
    SubstringPattern pattern = allOf(literal("ash"), literal("oak")).withinLine();
    List<Document> documents = new ArrayList<>();
    for (String text : List.of("ash\noak", "wash, soak\nash", "ash oak oak", "oak")) {
      documents.add(SearchRoutes.packed(List.of(text)));
    }
    IndexSearcher searcher = SearchRoutes.searcher(documents, SearchRoutes.codec(Packing.STANDARD));
    SubstringQuery query = new SubstringQuery("body", pattern);
    for (SubstringQuery ranked : List.of(query.scored(), query.scoredByFit())) {
      ScoreDoc[] hits = searcher.search(ranked, 10).scoreDocs;
      assertEquals(List.of(2, 1), List.of(hits).stream().map(hit -> hit.doc).toList());
      assertEquals(hits[0].score, searcher.explain(ranked, 2).getValue().floatValue());
    }
    assertEquals(
        "w<mark>ash</mark>, s<mark>oak</mark>",
        new SubstringHighlighter(query).highlight(searcher, 1, PassageFormat.HTML));
    TokenStream tokens =
        new CannedTokenStream(new Token("ashen", 0, 5), new Token("oakash", 6, 12));
    BaseTokenStreamTestCase.assertTokenStreamContents(
        new SubstringMatchFilter(tokens, pattern), new String[] {"oak", "ash"});
  }
}
