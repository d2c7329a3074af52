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
  private @Nullable DocIdSetIterator iterator;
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
    if (ranking != null) {
      search.rankBy(ranking);
    }
    approximation =
        topScoresOnly ? new UntilOutranked(search.approximation()) : search.approximation();
    twoPhase = search.isProven() ? null : confirming(approximation);
  }

  private TwoPhaseIterator confirming(DocIdSetIterator docs) {
    return new TwoPhaseIterator(docs) {
      @Override
      public boolean matches() throws IOException {
        return search.matches();
      }

      @Override
      public float matchCost() {
        return search.matchCost();
      }
    };
  }

  @Override
  public int docID() {
    return approximation.docID();
  }

  @Override
  public DocIdSetIterator iterator() {
    if (iterator == null) {
      iterator =
          twoPhase == null
              ? approximation
              : TwoPhaseIterator.asDocIdSetIterator(confirming(new AheadToNext()));
    }
    return iterator;
  }

  @Override
  public @Nullable TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public float score() throws IOException {
    return ranking == null ? boost : boost * ranking.score();
  }

  @Override
  public float getMaxScore(int upTo) {
    return boost;
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    outranked = minScore > boost;
    if (ranking != null) {
      ranking.want(minScore, boost);
    }
  }

  /**
   * The exact iterator's next document is the next match, so a scan may run on to it. Only a
   * conjunction, which takes that iterator apart again, has a use for the first phase of a jump.
   */
  private final class AheadToNext extends DocIdSetIterator {
    @Override
    public int docID() {
      return approximation.docID();
    }

    @Override
    public int nextDoc() throws IOException {
      search.scanAheadTo(NO_MORE_DOCS);
      return approximation.nextDoc();
    }

    @Override
    public int advance(int target) throws IOException {
      search.scanAheadTo(0);
      return approximation.advance(target);
    }

    @Override
    public long cost() {
      return approximation.cost();
    }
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
