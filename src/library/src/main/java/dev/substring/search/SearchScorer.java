package dev.substring.search;

import dev.substring.compat.ShimWeight;
import dev.substring.source.Candidates;
import dev.substring.source.Docs;
import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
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
    if (ranking != null) {
      search.rankBy(ranking);
    }
    approximation = topScoresOnly ? new UntilOutranked() : search.approximation();
    twoPhase = search.isProven() ? null : new Confirming(approximation);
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

  /** Collects whole ranges, for a query that has no other clause. Null if that is no faster. */
  @Nullable BulkScorer inBulk() {
    Candidates.InBulk hits = search.inBulk();
    return hits == null ? null : new Collecting(hits);
  }

  private final class Collecting extends BulkScorer {
    private final Candidates.InBulk hits;

    Collecting(Candidates.InBulk hits) {
      this.hits = hits;
    }

    @Override
    public int score(LeafCollector collector, @Nullable Bits accepted, int min, int max)
        throws IOException {
      collector.setScorer(SearchScorer.this);
      DocIdSetIterator wanted = collector.competitiveIterator();
      int doc = Math.max(min, docID());
      while (doc < max && !outranked) {
        if (wanted != null && !Docs.has(wanted, doc)) {
          doc = wanted.docID();
        } else if ((doc = hits.nextHit(doc, max)) < max
            && (wanted == null || Docs.has(wanted, doc))) {
          if (accepted == null || accepted.get(doc)) {
            collector.collect(doc);
          }
          doc++;
        }
      }
      return outranked ? DocIdSetIterator.NO_MORE_DOCS : hits.nextHit(doc, 0);
    }

    @Override
    public long cost() {
      return approximation.cost();
    }
  }

  private final class Confirming extends ShimWeight.ShimTwoPhase {
    Confirming(DocIdSetIterator docs) {
      super(docs);
    }

    @Override
    public boolean matches() throws IOException {
      return search.matches();
    }

    @Override
    public void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException {
      Candidates.InBulk hits = search.inBulk();
      for (int doc = docID(); doc < upTo; doc = approximation.nextDoc()) {
        if (hits != null && (doc = hits.nextHit(doc, upTo)) >= upTo) {
          return;
        } else if (hits != null || matches()) {
          bits.set(doc - offset);
        }
      }
    }

    @Override
    public float matchCost() {
      return search.matchCost();
    }
  }

  private final class UntilOutranked extends DocIdSetIterator {
    private final DocIdSetIterator docs = search.approximation();
    private boolean hasEnded;

    @Override
    public int docID() {
      return hasEnded ? NO_MORE_DOCS : docs.docID();
    }

    @Override
    public int nextDoc() throws IOException {
      hasEnded = outranked;
      return hasEnded ? NO_MORE_DOCS : docs.nextDoc();
    }

    @Override
    public int advance(int target) throws IOException {
      hasEnded = outranked;
      return hasEnded ? NO_MORE_DOCS : docs.advance(target);
    }

    @Override
    public long cost() {
      return docs.cost();
    }
  }
}
