package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.bool;
import static dev.substring.MemoryLibrary.docs;
import static dev.substring.MemoryLibrary.query;
import static org.apache.lucene.search.BooleanClause.Occur.FILTER;
import static org.apache.lucene.search.BooleanClause.Occur.MUST;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.shared.base.Scoring;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.Weight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the query tells Lucene: matches, scores, explanations and costs. */
class WeightTest {
  private static final int MANY = 500;

  private final List<Integer> scanned = new ArrayList<>();

  /** Every document's text is "plum", and each read is noted. */
  private final SubstringQuery watched =
      query("plum")
          .withSource(
              (segment, field) ->
                  doc -> {
                    scanned.add(doc);
                    return List.of("plum");
                  });

  @ParameterizedTest
  @EnumSource
  void matchesHaveOffsetsThatRunOnThroughTheValues(Keeping paged) throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(body(paged, "fig")).add(body(paged, "😀ababa", "", "aba"));
      IndexSearcher searcher = index.searcher();
      Weight weight = weight(searcher, query("aba"));
      assertNull(weight.matches(segment(searcher), 0));
      Matches matches = weight.matches(segment(searcher), 1);
      assertEquals(BODY, String.join(",", matches));
      assertNull(matches.getMatches("title"));
      for (int pass = 0; pass < 2; pass++) {
        List<String> spans = new ArrayList<>();
        for (MatchesIterator match = matches.getMatches(BODY); match.next(); ) {
          assertEquals(query("aba"), match.getQuery());
          assertEquals(-1, match.startPosition());
          spans.add(match.startOffset() + "-" + match.endOffset());
        }
        assertEquals(List.of("2-5", "4-7", "9-12"), spans);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void moreMatchesAndShorterTextsRankFirst(Keeping paged) throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(body(paged, "plum" + " ж".repeat(3_000))).add(body(paged, "plum"));
      IndexSearcher searcher =
          index.add(body(paged, "plum", "a plum")).add(body(paged, "fig")).searcher();
      Query ranked = new BoostQuery(query("plum").scored(), 3);
      ScoreDoc[] hits = searcher.search(ranked, 9).scoreDocs;
      assertEquals(List.of(2, 1, 0), Arrays.stream(hits).map(hit -> hit.doc).toList());
      assertEquals(3 * Scoring.byCount(2, 10), hits[0].score);
      assertEquals(3 * Scoring.byCount(1, 6_004), hits[2].score);

      Explanation[] inputs = searcher.explain(ranked, 2).getDetails()[1].getDetails();
      assertEquals(2, inputs[0].getValue().intValue());
      assertEquals(10, inputs[1].getValue().intValue());
      assertFalse(searcher.explain(ranked, 3).isMatch());
      for (ScoreDoc hit : searcher.search(new BoostQuery(query("plum"), 3), 9).scoreDocs) {
        assertEquals(3, hit.score);
      }
    }
  }

  @Test
  void aVisitorSeesALeafOnlyInFieldsThatItAccepts() {
    List<Query> leaves = new ArrayList<>();
    bool(MUST, query("a"), new SubstringQuery("title", SubstringPattern.literal("b")))
        .visit(
            new QueryVisitor() {
              @Override
              public boolean acceptField(String field) {
                return field.equals(BODY);
              }

              @Override
              public void visitLeaf(Query leaf) {
                leaves.add(leaf);
              }
            });
    assertEquals(List.of(query("a")), leaves);
  }

  @Test
  void onlyWhatACheapFilterLetsThroughIsScanned() throws IOException {
    try (MemoryLibrary index = numbered()) {
      for (Query cheap :
          List.of(
              new TermQuery(new Term("id", "70")),
              NumericDocValuesField.newSlowExactQuery("number", 70))) {
        for (Query query :
            List.of(bool(FILTER, watched, cheap), bool(MUST, watched.scored(), cheap))) {
          scanned.clear();
          assertEquals(List.of(70), docs(index.searcher(), query));
          assertEquals(List.of(70), scanned);
        }
      }
    }
  }

  @Test
  @RecentLucene("The collector is from 9.10")
  void aTopOfConstantScoresStopsScanningOnceItIsFull() throws IOException {
    try (MemoryLibrary index = numbered()) {
      TopScoreDocCollectorManager topFive = new TopScoreDocCollectorManager(5, 5);
      assertEquals(5, index.searcher().search(watched, topFive).scoreDocs.length);
      assertTrue(scanned.size() <= 6, scanned::toString);
    }
  }

  @Test
  void costsFollowTheCandidatesAndTheTextToRead() throws IOException {
    try (MemoryLibrary paged = new MemoryLibrary();
        MemoryLibrary scan = numbered()) {
      for (int doc = 0; doc < MANY; doc++) {
        paged.add(body(true, doc % 100 == 0 ? "a rare quince" : "a common apple"));
      }
      IndexSearcher searcher = paged.searcher();
      LeafReaderContext segment = segment(searcher);
      Weight rare = weight(searcher, query("quince"));
      assertEquals(5, rare.scorerSupplier(segment).cost());
      assertEquals(MANY - 5, weight(searcher, query("apple")).scorerSupplier(segment).cost());
      assertNull(weight(searcher, query("medlar")).scorerSupplier(segment));

      IndexSearcher scanning = scan.searcher();
      Weight whole = weight(scanning, watched);
      assertEquals(MANY, whole.scorerSupplier(segment(scanning)).cost());
      assertTrue(
          rare.scorer(segment).twoPhaseIterator().matchCost()
              < whole.scorer(segment(scanning)).twoPhaseIterator().matchCost());
      assertEquals(List.of(), scanned);
    }
  }

  private static MemoryLibrary numbered() throws IOException {
    MemoryLibrary index = new MemoryLibrary();
    for (int doc = 0; doc < MANY; doc++) {
      index.add(
          new StringField("id", Integer.toString(doc), Field.Store.NO),
          new NumericDocValuesField("number", doc));
    }
    return index;
  }

  private static Weight weight(IndexSearcher searcher, Query query) throws IOException {
    return searcher.createWeight(query, ScoreMode.COMPLETE, 1);
  }

  private static LeafReaderContext segment(IndexSearcher searcher) {
    return searcher.getIndexReader().leaves().get(0);
  }
}
