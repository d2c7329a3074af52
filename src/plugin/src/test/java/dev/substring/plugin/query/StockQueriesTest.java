package dev.substring.plugin.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.SubstringQuery;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.Shard;
import dev.substring.shared.Likeness;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.FunctionMatchQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.RegExp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stock queries on a substring field, against Lucene's own on a keyword field. */
class StockQueriesTest {
  private final Random random = new Random(Long.getLong("random.seed", 0));

  private String draw(String parts, int most) {
    String[] all = parts.split(" ", -1);
    return random
        .ints(1 + random.nextInt(most), 0, all.length)
        .mapToObj(i -> all[i])
        .collect(Collectors.joining());
  }

  private String value() {
    return draw("a b a b я 😀 1 . \n A Я á a\u0301 \u0301 i İ σ ς Σ", 5);
  }

  /** What a keyword field would need to be given. It is right for the letters of this test. */
  private static String key(String text, Comparison comparison) {
    String key = text;
    if (comparison.lowercase()) {
      key = mapped(key, Character::toLowerCase);
    }
    if (comparison.likeness().ignoreAccents()) {
      key = Normalizer.normalize(key, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    }
    return comparison.likeness().ignoreCase()
        ? mapped(key, c -> c == 'İ' ? c : Character.toLowerCase(Character.toUpperCase(c)))
        : key;
  }

  private static String mapped(String text, IntUnaryOperator map) {
    return text.codePoints().map(map).mapToObj(Character::toString).collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void eachFindsWhatItFindsOnAKeywordField(int options) throws IOException {
    Comparison comparison =
        new Comparison(
            (options & 4) > 0, new Likeness((options & 1) > 0, (options & 2) > 0, false));
    UnaryOperator<String> key = text -> key(text, comparison);
    FakeShard shard =
        FakeShard.of(
            Stream.generate(this::value).limit(300).toList(),
            random.nextBoolean(),
            comparison,
            key);
    StockQueries ours = shard.queries();
    int hits = 0;
    for (int round = 0; round < 100; round++) {
      String text = value();
      String other = value();
      Term term = new Term("k", key.apply(text));
      BytesRef otherKey = new BytesRef(key.apply(other));
      String wildcard = draw("a b Я 😀 * * ? \\. \\a Á i Σ", 4);
      String regexp =
          draw(
              "a b Я á İ . .* [^A] [A-B] [ςá] (a|b1) b+ A? \\d \\W <0-9> (.*A&b.*) ~(.*á.*) (Ab|~(Σ)){2} @",
              3);
      // Only the normalizer changes the meaning of an escape.
      String regexpKey = key.apply(regexp).replace("\\w", comparison.lowercase() ? "\\w" : "\\W");
      Map<Query, Query> pairs =
          Map.of(
              new TermQuery(term),
              ours.term(text, false),
              new TermInSetQuery("k", List.of(term.bytes(), otherKey)),
              ours.terms(List.of(text, other)),
              new PrefixQuery(term),
              ours.prefix(text, false),
              new WildcardQuery(new Term("k", key.apply(wildcard))),
              ours.wildcard(comparison.normalize(wildcard), false),
              new RegexpQuery(new Term("k", regexpKey)),
              ours.regexp(regexp, RegExp.ALL, 0, 10_000),
              new FuzzyQuery(term, 1, round % 2, 50, true, MultiTermQuery.CONSTANT_SCORE_REWRITE),
              ours.fuzzy(text, unused -> 1, round % 2, true),
              new TermRangeQuery("k", term.bytes(), otherKey, true, false),
              ours.range(text, other, true, false));
      for (Map.Entry<Query, Query> pair : pairs.entrySet()) {
        List<Integer> expected = shard.hits(pair.getKey());
        assertEquals(expected, shard.hits(pair.getValue()), pair::toString);
        hits += expected.isEmpty() ? 0 : 1;
      }
      shard.budget().releasePatterns();
    }
    assertTrue(hits > 200, hits + " queries had hits");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void termsPrefixesAndLiteralsFoldAndTheOthersIgnoreCaseAndAccents(boolean lowercase)
      throws IOException {
    UnaryOperator<String> folded =
        text ->
            Normalizer.normalize(text, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\u0300-\u0337]", "")
                .replace("ß", "ss")
                .replace('ı', 'i')
                .replace("ハ\u309A", "パ");
    String letters = "s S ß i İ ı Ａ a\u0301 ﾊ ﾊﾟ パ";
    List<String> values = Stream.generate(() -> draw(letters, 4)).limit(300).toList();
    FakeShard shard =
        FakeShard.of(values, true, new Comparison(lowercase, Likeness.FOLDED), folded);
    StockQueries ours = shard.queries();
    StockQueries plain =
        new StockQueries("s", new Comparison(lowercase, new Likeness(true, true, false)), shard);
    for (int round = 0; round < 60; round++) {
      String text = draw(letters, 2);
      Term term = new Term("k", folded.apply(text));
      Map<Query, Query> pairs =
          Map.of(
              new TermQuery(term),
              ours.term(text, false),
              new TermInSetQuery("k", List.of(term.bytes())),
              ours.terms(List.of(text)),
              new PrefixQuery(term),
              ours.prefix(text, false),
              new WildcardQuery(new Term("k", "*" + term.text() + "*")),
              ours.wildcard("*\\" + text + "**", false),
              plain.wildcard(text + "?*", false),
              ours.wildcard(text + "?*", false),
              plain.regexp(".*" + text + ".*", RegExp.ALL, 0, 10_000),
              ours.regexp(".*" + text + ".*", RegExp.ALL, 0, 10_000),
              plain.fuzzy(text, unused -> 1, 0, true),
              ours.fuzzy(text, unused -> 1, 0, true),
              plain.range(text, null, true, true),
              ours.range(text, null, true, true));
      for (Map.Entry<Query, Query> pair : pairs.entrySet()) {
        assertEquals(shard.hits(pair.getKey()), shard.hits(pair.getValue()), pair::toString);
      }
      shard.budget().releasePatterns();
    }
  }

  @Test
  void aHangulSyllableIsOneLetterInEitherSpellingWhereAccentsAreIgnored() throws IOException {
    List<String> values = List.of("한글", Normalizer.normalize("한글", Normalizer.Form.NFD), "하글");
    FakeShard shard =
        FakeShard.of(
            values, true, new Comparison(false, new Likeness(false, true, false)), value -> value);
    for (Query query :
        List.of(
            shard.queries().term("한글", false),
            shard.queries().terms(values.subList(1, 2)),
            shard.queries().wildcard("*한*", false),
            shard.queries().regexp(values.get(1) + "&@글", RegExp.ALL, 0, 10_000))) {
      assertEquals(List.of(0, 1), shard.hits(query), query::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void onLogsTheyAreNarrowedByTheIndexOrElseScannedAsCodes(int option) throws IOException {
    List<String> log =
        IntStream.range(0, 40_000)
            .mapToObj(
                i ->
                    (i == 77
                            ? "the ship sinks in mist "
                            : "the ferry is " + (i % 9 == 0 ? "late " : "here "))
                        + random.nextLong())
            .toList();
    Comparison comparison = new Comparison(option == 2, new Likeness(option == 1, false, false));
    FakeShard shard = FakeShard.of(log, true, comparison, value -> value);
    StockQueries ours = shard.queries();
    for (Query query :
        List.of(
            ours.wildcard("*is late*", false),
            ours.regexp(".*[0-9]{20}.*", RegExp.ALL, 0, 10_000))) {
      String explained = ((Clause) query).query.explain(shard.searcher);
      assertTrue(explained.contains("as codes"), explained);
    }
    for (Query query :
        List.of(ours.wildcard("*sinks in mist*", false), ours.terms(log.subList(77, 78)))) {
      assertEquals(List.of(77), shard.hits(query));
      assertTrue(((Clause) query).query.profile(shard.searcher).pagesRead() < 5, query::toString);
    }
  }

  @Test
  void aLimitOfOursFailsTheSearchAndNotTheParser() throws IOException {
    FakeShard shard = FakeShard.of(List.of("error"));
    StockQueries folding =
        new StockQueries("s", new Comparison(false, new Likeness(true, false, false)), shard);
    for (Query query :
        List.of(
            shard.queries().wildcard("e".repeat(40_000) + "*", false),
            shard.queries().regexp("e" + "+".repeat(30) + "<1-5>", RegExp.ALL, 0, 10_000),
            folding.regexp("~(.*a.{9})&~(.*b.{9})", RegExp.ALL, 0, 10_000),
            shard.queries().fuzzy("e".repeat(300), term -> 1, 0, true),
            shard.queries().regexp("((e{100}){100}){100}", RegExp.ALL, 0, 10_000))) {
      assertTrue(
          assertThrows(IllegalArgumentException.class, () -> shard.hits(query))
              .getMessage()
              .contains("limit"));
    }
    assertThrows(
        IllegalArgumentException.class, () -> shard.queries().regexp("(", RegExp.ALL, 0, 10_000));
  }

  @Test
  void theBudgetAddsUpARequestsClausesButNotAPercolatorsQueries() throws IOException {
    FakeShard shard = FakeShard.of(List.of("error"));
    IndexSearcher percolator = FakeShard.of(List.of("error")).searcher;
    String dear = "*e" + "?".repeat(20) + "r*";
    Query last = null;
    for (int i = 0; i < 200; i++) {
      assertEquals(0, percolator.count(shard.queries().wildcard(dear, false)));
    }
    for (int i = 0; i < 1_000; i++) {
      assertEquals(List.of(0), shard.hits(shard.queries().wildcard("err?r", false)));
    }
    for (int i = 0; i < 200; i++) {
      last = shard.queries().wildcard(dear, false);
    }
    assertInstanceOf(Refusal.class, last);
  }

  @Test
  void grantingAFieldGrantsItsIndexAndDenyingItHidesThat() throws IOException {
    FakeShard whole = FakeShard.of(List.of("a banana", "a fig"));
    FakeShard granted = whole.showing("s"::equals);
    assertEquals(List.of(0), granted.hits(granted.queries().wildcard("*nan*", false)));
    assertEquals(List.of(1), granted.hits(granted.queries().terms(List.of("a fig"))));
    FakeShard denied = whole.showing(name -> !name.equals("s"));
    assertEquals(List.of(), denied.hits(denied.queries().wildcard("*nan*", false)));
  }

  @Test
  void whatReachesTheCacheHoldsNoRequest() throws IOException {
    FakeShard shard = FakeShard.of(List.of("a banana"));
    shard
        .searcher
        .rewrite(shard.queries().terms(List.of("a banana")))
        .visit(
            new QueryVisitor() {
              @Override
              public void visitLeaf(Query leaf) {
                assertTrue(
                    leaf instanceof SubstringQuery || leaf instanceof FunctionMatchQuery,
                    leaf::toString);
              }
            });
    LeafReaderContext segment = shard.searcher.getLeafContexts().get(0);
    List<String> many = Stream.generate(this::value).limit(1_000).toList();
    for (Query large :
        List.of(
            shard.queries().terms(many), shard.queries().fuzzy("a banane", term -> 1, 0, true))) {
      assertFalse(
          shard
              .searcher
              .createWeight(shard.searcher.rewrite(large), ScoreMode.COMPLETE_NO_SCORES, 1)
              .isCacheable(segment));
    }
  }

  @Test
  void aTestOfOneLongValueCanBeCancelled() throws IOException {
    FakeShard shard = FakeShard.of(List.of("a"));
    LeafReader exiting =
        new ExitableDirectoryReader.ExitableFilterAtomicReader(
            shard.searcher.getLeafContexts().get(0).reader(), () -> true);
    Runnable cancellation = Shard.cancellation(exiting.getContext());
    ValueTest test = ValueTest.Accepted.by("@", Automata.makeAnyString(), shard.budget());
    assertTrue(test.passes("short", cancellation));
    assertThrows(
        ExitableDirectoryReader.ExitingReaderException.class,
        () -> test.passes("a".repeat(100_000), cancellation));
  }
}
