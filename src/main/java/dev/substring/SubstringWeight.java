package dev.substring;

import dev.substring.index.Cancellation;
import dev.substring.index.Docs;
import dev.substring.index.SegmentSearch;
import dev.substring.index.ShimWeight;
import dev.substring.scan.Work;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;

/** Connects a {@link SubstringQuery} to a searcher. */
final class SubstringWeight extends ShimWeight {
  private final SubstringQuery query;
  private final IndexSearcher searcher;
  private final ScoreMode scoreMode;
  private final float boost;

  SubstringWeight(SubstringQuery query, IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    super(query);
    this.query = query;
    this.searcher = searcher;
    this.scoreMode = scoreMode;
    this.boost = boost;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
    boolean ranks = query.isScored() && scoreMode.needsScores();
    Work work = new Work();
    SegmentSearch search =
        SegmentSearch.open(query.plan(), query.texts(segment, work), ranks, work);
    if (search == null) {
      return null;
    }
    work.cancelWith(new Cancellation(searcher, segment.reader(), true));
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) {
        return new SubstringScorer(
            SubstringWeight.this, search, ranks, scoreMode == ScoreMode.TOP_SCORES, boost);
      }

      @Override
      public long cost() {
        return search.approximation().cost();
      }
    };
  }

  @Override
  public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
    Work work = new Work(new Cancellation(searcher, segment.reader(), false));
    SegmentSearch search =
        SegmentSearch.open(query.plan(), query.texts(segment, work), query.isScored(), work);
    if (search == null || !Docs.has(search.approximation(), doc) || !search.matches()) {
      return Explanation.noMatch("no match of " + query);
    }
    if (!query.isScored()) {
      return Explanation.match(boost, "constant score of " + query);
    }
    int length = search.text().length();
    float score = SubstringQuery.score(search.matchCount(), length);
    return Explanation.match(
        boost * score,
        "score of " + query + ", product of:",
        Explanation.match(boost, "boost"),
        Explanation.match(
            score,
            "frequency, computed as SubstringQuery.score(matches, length) from:",
            Explanation.match(search.matchCount(), "matches in the field"),
            Explanation.match(length, "length of the field in UTF-16 units")));
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext segment, int doc) throws IOException {
    HighlighterView view = HighlighterView.of(segment.reader(), query.field(), doc);
    if (view == null) {
      return matches(segment, doc, null);
    }
    if (!view.hasIndex()) {
      // There is no text to decide by. "No match" would cost a conjunction its other highlights.
      return MatchesUtils.MATCH_WITH_NO_TERMS;
    }
    LeafReaderContext beneath = view.reader.getContext();
    Matches marks = view.showsField() ? matches(beneath, doc, view) : null;
    return marks == null && cursor(beneath, doc).next() ? MatchesUtils.MATCH_WITH_NO_TERMS : marks;
  }

  private @Nullable Matches matches(
      LeafReaderContext segment, int doc, @Nullable HighlighterView view) throws IOException {
    return MatchesUtils.forField(
        query.field(), () -> OffsetsIterator.of(query, cursor(segment, doc), view));
  }

  private MatchCursor cursor(LeafReaderContext segment, int doc) throws IOException {
    return new MatchReader(searcher, query).cursor(segment, doc);
  }

  /** The cache scans outside the reach of the searcher's timeout, which could not stop it there. */
  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return Cancellation.timeoutOf(searcher) == null
        && query.source().isCacheable(segment, query.field());
  }
}
