package dev.substring;

import dev.substring.scan.WorkMeter;
import dev.substring.search.Cancellation;
import dev.substring.search.HighlighterView;
import dev.substring.search.Ranking;
import dev.substring.search.SearchWeight;
import dev.substring.search.SegmentText;
import dev.substring.search.Sources;
import dev.substring.text.Blocks;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.jspecify.annotations.Nullable;

/** Gives a search what only the query knows: where its text is, and its matches with offsets. */
final class SubstringWeight extends SearchWeight {
  private final SubstringQuery query;

  SubstringWeight(SubstringQuery query, IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    super(
        query,
        query.plan(),
        query.scoring(),
        query.pattern().maxTypos().orElse(0),
        searcher,
        scoreMode,
        boost);
    this.query = query;
  }

  @Override
  protected SegmentText texts(LeafReaderContext segment, WorkMeter work) throws IOException {
    // Ranking by fit reads around a match while the search is still in its block.
    return query.texts(
        segment, query.scoring() == Ranking.Kind.FIT ? Blocks.KEPT : Blocks.REUSED, work);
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

  /**
   * The cache scans outside the reach of the searcher's timeout, which could not stop it there. And
   * a query that was not rewritten would pin its automata.
   */
  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return Cancellation.timeoutOf(searcher) == null
        && !query.holdsAutomata()
        && Sources.isCacheable(segment, query.field())
        && query.source().isCacheable(segment, query.field());
  }
}
