package dev.substring.plugin.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.SubstringQuery;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.FunctionMatchQuery;
import org.apache.lucene.search.IndexSearcher;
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
    return draw("a b a b я 😀 1 . \n", 6);
  }

  @Test
  void eachFindsWhatItFindsOnAKeywordField() throws IOException {
    FakeShard shard = FakeShard.of(Stream.generate(this::value).limit(300).toList());
    StockQueries ours = shard.queries();
    int hits = 0;
    for (int round = 0; round < 200; round++) {
      String text = value();
      String other = value();
      String wildcard = draw("a b я 😀 * * ? \\. \\a", 4);
      String regexp = draw("a b я . .* [^a] (a|b1) b+ a? \\d <0-9> (.*a&b.*) @", 3);
      Map<Query, Query> pairs =
          Map.of(
              new TermQuery(new Term("k", text)),
              ours.term(text, false),
              new TermInSetQuery("k", List.of(new BytesRef(text), new BytesRef(other))),
              ours.terms(List.of(text, other)),
              new PrefixQuery(new Term("k", text)),
              ours.prefix(text, false),
              new WildcardQuery(new Term("k", wildcard)),
              ours.wildcard(wildcard, false),
              new RegexpQuery(new Term("k", regexp)),
              ours.regexp(regexp, RegExp.ALL, 0, 10_000),
              TermRangeQuery.newStringRange("k", text, other, true, false),
              ours.range(text, other, true, false));
      for (Map.Entry<Query, Query> pair : pairs.entrySet()) {
        List<Integer> expected = shard.hits(pair.getKey());
        assertEquals(expected, shard.hits(pair.getValue()), pair::toString);
        hits += expected.isEmpty() ? 0 : 1;
      }
      shard.budget().releasePatterns();
    }
    assertTrue(hits > 400, hits + " queries had hits");
  }

  @Test
  void aLimitOfOursFailsTheSearchAndNotTheParser() throws IOException {
    FakeShard shard = FakeShard.of(List.of("error"));
    for (Query query :
        List.of(
            shard.queries().wildcard("e".repeat(40_000) + "*", false),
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
  void aFieldThatIsGrantedWithoutItsIndexIsScannedAndADeniedOneIsEmpty() throws IOException {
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
    Runnable cancellation = PassingValues.cancellation(exiting.getContext());
    ValueTest test = ValueTest.Accepted.by("@", Automata.makeAnyString(), shard.budget());
    assertTrue(test.passes("short", cancellation));
    assertThrows(
        ExitableDirectoryReader.ExitingReaderException.class,
        () -> test.passes("a".repeat(100_000), cancellation));
  }
}
