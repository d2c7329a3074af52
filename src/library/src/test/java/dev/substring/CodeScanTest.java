package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.bool;
import static dev.substring.MemoryLibrary.docs;
import static org.apache.lucene.search.BooleanClause.Occur.FILTER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.automaton.Tuning;
import dev.substring.automaton.Tuning.Codes;
import dev.substring.format2.codec.Packing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.junit.jupiter.api.Test;

/** Scanning compressed text as codes finds what an oracle finds. */
class CodeScanTest {
  private static final Oracle EXACT = new Oracle(false, false, false, true);
  private static final Oracle ANY_CASE = new Oracle(true, false, false, true);
  private static final List<Tuning> ON_CODES = SearchRoutes.TUNINGS.subList(1, 4);

  /** Pages of 16 bytes, in sections of 16 pages with a dictionary each. */
  private static final Packing SMALL_SECTIONS = new Packing(4, 16, 20, 0);

  private static IndexSearcher index(List<List<String>> documents, Packing packing)
      throws IOException {
    List<Document> all = new ArrayList<>();
    for (List<String> values : documents) {
      Document document = SearchRoutes.packed(values);
      document.add(new StringField("seventh", "" + all.size() % 7, Field.Store.NO));
      all.add(document);
    }
    return SearchRoutes.searcher(all, SearchRoutes.codec(packing));
  }

  /** Returns the number of hits. */
  private static int check(
      IndexSearcher searcher,
      List<List<String>> documents,
      SubstringPattern pattern,
      Function<List<String>, List<Match>> oracle)
      throws IOException {
    List<List<Match>> expected = documents.stream().map(oracle).toList();
    List<Integer> hits =
        IntStream.range(0, expected.size())
            .filter(i -> !expected.get(i).isEmpty())
            .boxed()
            .toList();
    for (Tuning tuning : ON_CODES) {
      SubstringQuery query = new SubstringQuery(BODY, pattern.tuned(tuning));
      String route = pattern + " with " + tuning;
      assertEquals(hits, docs(searcher, query), route);
      assertEquals(hits, docs(searcher, query.scored()), route);
      assertEquals(
          hits.stream().filter(doc -> doc % 7 == 3).toList(),
          docs(searcher, bool(FILTER, query, new TermQuery(new Term("seventh", "3")))),
          route);
      MatchReader reader = new MatchReader(searcher, query);
      for (int doc = 0; doc < expected.size(); doc++) {
        assertEquals(expected.get(doc), reader.findAll(doc), route + " in document " + doc);
      }
    }
    return hits.size();
  }

  /** As a literal, which Shift-Or takes if it can, and as a regex, which a DFA takes. */
  private static int checkLiteral(
      IndexSearcher searcher, List<List<String>> documents, String literal, Oracle oracle)
      throws IOException {
    Function<List<String>, List<Match>> matches = text -> oracle.literals(List.of(literal), text);
    check(searcher, documents, oracle.applyTo(SubstringPattern.regex(literal + "#?")), matches);
    return check(searcher, documents, oracle.applyTo(SubstringPattern.literal(literal)), matches);
  }

  @Test
  void aMatchIsFoundWhereverTokensPagesAndSectionsCutIt() throws IOException {
    for (String word : List.of("lantern", "фонарь", "灯笼😀", "a lantern in the longest fog")) {
      List<List<String>> documents = new ArrayList<>();
      for (int before = 0; before < 300; before += before < 40 ? 1 : 7) {
        documents.add(List.of("land of mist ".repeat(24).substring(0, before) + word + " lant"));
      }
      IndexSearcher searcher = index(documents, SMALL_SECTIONS);
      assertEquals(documents.size(), checkLiteral(searcher, documents, word, EXACT));
      assertEquals(documents.size(), checkLiteral(searcher, documents, word, ANY_CASE));
    }
  }

  /** The text repeats, so its tokens have eight bytes, and span several values and documents. */
  @Test
  void matchesInsideOneTokenCountForTheirOwnDocumentsAndNoneSpansTwo() throws IOException {
    List<List<String>> documents = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      documents.addAll(
          List.of(List.of("abc"), List.of("ab"), List.of("c"), List.of(), List.of("a", "bc")));
    }
    IndexSearcher searcher = index(documents, new Packing(6, 1 << 10, 20, 0));
    assertEquals(150, checkLiteral(searcher, documents, "abc", EXACT));
    assertEquals(450, checkLiteral(searcher, documents, "b", EXACT));
    assertEquals(0, checkLiteral(searcher, documents, "cab", EXACT));
  }

  @Test
  void aLongerVariantOfALetterIsFoundWhereverItIsCut() throws IOException {
    for (String spelling : List.of("\u212Aiosk", "kios\u212A", "KIO\u017Fk")) {
      for (int before = 0; before < 17; before++) {
        List<List<String>> documents =
            List.of(
                List.of("a kiosk"), List.of("-".repeat(32 + before) + spelling + "-".repeat(40)));
        assertEquals(
            2, checkLiteral(index(documents, SMALL_SECTIONS), documents, "kiosk", ANY_CASE));
      }
    }
  }

  @Test
  void aLetterThatAMarkComposesWithIsNoMatchInAnyNormalForm() throws IOException {
    List<List<String>> documents = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      documents.add(List.of("the cafe" + (i == 40 ? "\u0301" : i == 50 ? "\u0489" : " door")));
    }
    Function<List<String>, List<Match>> oracle =
        text -> text.get(0).contains("\u0301") ? List.of() : List.of(new Match(0, 4, 8, 0));
    SubstringPattern pattern = SubstringPattern.literal("cafe").anyNormalForm();
    assertEquals(59, check(index(documents, SMALL_SECTIONS), documents, pattern, oracle));
  }

  /** Enough text for batches, for a table to fill up, and for tokens that hold several matches. */
  @Test
  void randomPatternsInManyDocumentsAgreeWithTheOracle() throws IOException {
    int hits = 0;
    for (long seed : RandomText.seeds(10).toArray()) {
      RandomText texts = RandomText.of(seed);
      Random random = texts.random;
      List<String> phrases = IntStream.range(0, 30).mapToObj(i -> texts.text(12)).toList();
      List<List<String>> documents = new ArrayList<>();
      while (documents.size() < 80) {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(random.nextInt(12) == 0 ? 80 : 5); i > 0; i--) {
          text.append(random.nextInt(9) == 0 ? texts.text(5) : phrases.get(random.nextInt(30)));
        }
        documents.add(random.nextInt(8) == 0 ? texts.values(20) : List.of(text.toString()));
      }
      Packing packing =
          new Packing(3 + random.nextInt(4), 32 << random.nextInt(6), random.nextInt(21), 0);
      IndexSearcher searcher = index(documents, packing);
      for (int round = 0; round < 10; round++) {
        RandomPattern pattern = RandomPattern.any(texts, documents.get(random.nextInt(80)));
        try {
          hits += check(searcher, documents, pattern.pattern(), pattern.oracle());
        } catch (AssertionError | RuntimeException failure) {
          throw new AssertionError("seed " + seed, failure);
        }
      }
    }
    assertTrue(hits > 0, "no pattern matched");
  }

  @Test
  void theTuningsUnderTestDoScanCodes() throws IOException {
    IndexSearcher searcher = index(List.of(List.of("fog ".repeat(99) + "fogy")), SMALL_SECTIONS);
    Tuning always = ON_CODES.get(1);
    assertEquals(Codes.ALWAYS, always.codes());
    assertEquals(
        "pages scanned for hits: 0 as text, 26 as codes by a DFA",
        new SubstringQuery(BODY, SubstringPattern.regex("\\w{4}").tuned(always)).explain(searcher));
  }
}
