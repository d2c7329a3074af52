package dev.substring.benchmark;

import static dev.substring.benchmark.Indexes.FIELD;

import dev.substring.MatchCursor;
import dev.substring.MatchReader;
import dev.substring.Passage;
import dev.substring.PassageFormat;
import dev.substring.SubstringHighlighter;
import dev.substring.SubstringQuery;
import dev.substring.benchmark.Indexes.Shape;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.TopScoreDocCollectorManager;

/**
 * What is asked of our index. Every call builds its query from the text, and uses only the API that
 * the last release has too.
 */
enum Work {
  COUNT(Shape.MERGED),
  FILTERED_COUNT(Shape.LIVE),
  POSITIONS(Shape.MERGED),
  TOP_TEN(Shape.MERGED),
  HUNDRED_CALLS(Shape.MERGED),
  BEST_FITS(Shape.MERGED),
  NEWEST_TEN(Shape.LIVE);

  static final int PASSAGES = 3;

  /** The index that it is done on. */
  final Shape shape;

  Work(Shape shape) {
    this.shape = shape;
  }

  long run(IndexSearcher ours, DrawnQuery drawn) throws IOException {
    SubstringQuery query = new SubstringQuery(FIELD, drawn.pattern());
    return switch (this) {
      case COUNT -> ours.count(query);
      case FILTERED_COUNT -> ours.count(withFilter(query));
      case POSITIONS -> matches(ours, query, true);
      case TOP_TEN -> highlight(ours, query, topTen(ours, query));
      case HUNDRED_CALLS -> highlightEach(ours, query);
      case BEST_FITS -> ours.search(query.scoredByFit(), 10).scoreDocs.length;
      case NEWEST_TEN -> highlight(ours, query, newestTen(ours, query));
    };
  }

  static Query withFilter(Query query) {
    return new BooleanQuery.Builder()
        .add(query, BooleanClause.Occur.FILTER)
        .add(new TermQuery(Indexes.FILTER), BooleanClause.Occur.FILTER)
        .build();
  }

  /** The first ten hits, without counting the rest. */
  static TopDocs topTen(IndexSearcher searcher, Query query) throws IOException {
    return searcher.search(query, new TopScoreDocCollectorManager(10, 10));
  }

  /** Without counting the rest, so that Lucene passes over the documents that are too old. */
  static TopDocs newestTen(IndexSearcher searcher, Query query) throws IOException {
    Sort newestFirst = new Sort(new SortField(Indexes.TIME, SortField.Type.LONG, true));
    return searcher.search(query, new TopFieldCollectorManager(newestFirst, 10, 10));
  }

  /** Like the peer, it weighs all of a hit's passages. It takes those with the most marks. */
  private static long highlight(IndexSearcher ours, SubstringQuery query, TopDocs top)
      throws IOException {
    int[] docs = Arrays.stream(top.scoreDocs).mapToInt(hit -> hit.doc).toArray();
    List<List<Passage>> passages =
        new SubstringHighlighter(query).passages(ours, docs, Integer.MAX_VALUE);
    long sum = 0;
    for (int i = 0; i < docs.length; i++) {
      String html =
          passages.get(i).stream()
              .sorted(Comparator.comparingInt(passage -> -passage.marks().size()))
              .limit(PASSAGES)
              .map(PassageFormat.HTML::format)
              .collect(Collectors.joining());
      sum += html.isEmpty() ? 0 : docs[i] + 1;
    }
    return sum;
  }

  /** The first hundred hits, with a call of the highlighter for each. */
  private static long highlightEach(IndexSearcher ours, SubstringQuery query) throws IOException {
    SubstringHighlighter highlighter = new SubstringHighlighter(query);
    long length = 0;
    for (ScoreDoc hit : ours.search(query, new TopScoreDocCollectorManager(100, 100)).scoreDocs) {
      length += highlighter.highlight(ours, hit.doc, PassageFormat.HTML).length();
    }
    return length;
  }

  static DocIdSetIterator hits(IndexSearcher ours, SubstringQuery query) throws IOException {
    Scorer scorer =
        query
            .createWeight(ours, ScoreMode.COMPLETE_NO_SCORES, 1)
            .scorer(ours.getIndexReader().leaves().get(0));
    return scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
  }

  /** Counts all the matches, each as 1 and, if so asked, its position. */
  static long matches(IndexSearcher ours, SubstringQuery query, boolean positions)
      throws IOException {
    DocIdSetIterator hits = hits(ours, query);
    MatchReader reader = new MatchReader(ours, query);
    long sum = 0;
    while (hits.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      for (MatchCursor cursor = reader.cursor(hits.docID()); cursor.next(); ) {
        sum += 1 + (positions ? cursor.start() : 0);
      }
    }
    return sum;
  }
}
