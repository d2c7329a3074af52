package dev.substring.search;

import dev.substring.compat.ShimWeight;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Scores the hits of one segment, and ends early once none of the rest can make the top. */
public final class SearchScorer extends ShimWeight.ShimScorer {
  private final SegmentSearch search;
  private final @Nullable Ranking ranking;
  private final float boost;
  private final DocIdSetIterator approximation;
  private final @Nullable TwoPhaseIterator twoPhase;
  private final DocIdSetIterator iterator;
  private boolean outranked;

  SearchScorer(
      Weight weight,
      SegmentSearch search,
      @Nullable Ranking ranking,
      boolean topScoresOnly,
      float boost) {
    super(weight);
    this.search = search;
    this.ranking = ranking;
    this.boost = boost;
    approximation =
        topScoresOnly ? new UntilOutranked(search.approximation()) : search.approximation();
    twoPhase =
        search.isProven()
            ? null
            : new TwoPhaseIterator(approximation) {
              @Override
              public boolean matches() throws IOException {
                return search.matches();
              }

              @Override
              public float matchCost() {
                return search.matchCost();
              }
            };
    iterator = twoPhase == null ? approximation : TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  @Override
  public int docID() {
    return approximation.docID();
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  @Override
  public @Nullable TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public float score() throws IOException {
    return ranking == null ? boost : boost * ranking.score(search);
  }

  @Override
  public float getMaxScore(int upTo) {
    return boost;
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    outranked = minScore > boost;
  }

  private final class UntilOutranked extends DocIdSetIterator {
    private final DocIdSetIterator docs;
    private int doc = -1;

    UntilOutranked(DocIdSetIterator docs) {
      this.docs = docs;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      doc = outranked ? NO_MORE_DOCS : docs.nextDoc();
      return doc;
    }

    @Override
    public int advance(int target) throws IOException {
      doc = outranked ? NO_MORE_DOCS : docs.advance(target);
      return doc;
    }

    @Override
    public long cost() {
      return docs.cost();
    }
  }
}
