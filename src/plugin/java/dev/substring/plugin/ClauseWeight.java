package dev.substring.plugin;

import dev.substring.TextSource;
import dev.substring.index.Cancellation;
import dev.substring.index.ShimWeight;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Runs a clause's pattern, and then its test on the values of the documents that are left. */
final class ClauseWeight extends ShimWeight {
  /** Reading whole values is the dearest check there is, so other clauses should go first. */
  private static final float TEST_COST = 50_000;

  private final Clause clause;
  private final IndexSearcher searcher;
  private final Weight inner;
  private final float score;

  ClauseWeight(Clause clause, IndexSearcher searcher, Weight inner, float score) {
    super(clause);
    this.clause = clause;
    this.searcher = searcher;
    this.inner = inner;
    this.score = score;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
    ScorerSupplier candidates = clause.text.isIn(segment) ? inner.scorerSupplier(segment) : null;
    ValueTest test = clause.test;
    if (candidates == null || test == null) {
      return candidates;
    }
    TextSource.Values values = clause.text.matching().open(segment, clause.text.field());
    if (values == null) {
      return null;
    }
    Runnable cancellation = new Cancellation(searcher, segment.reader(), true);
    return new ScorerSupplier() {
      @Override
      public long cost() {
        return candidates.cost();
      }

      @Override
      public Scorer get(long leadCost) throws IOException {
        return new TestingScorer(candidates.get(leadCost), values, test, cancellation);
      }
    };
  }

  @Override
  public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
    return matches(segment, doc) == null
        ? Explanation.noMatch("no match of " + clause)
        : Explanation.match(score, clause.toString());
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return inner.isCacheable(segment);
  }

  private final class TestingScorer extends ShimWeight.ShimScorer {
    private final TwoPhaseIterator twoPhase;
    private final DocIdSetIterator iterator;

    TestingScorer(
        Scorer candidates, TextSource.Values values, ValueTest test, Runnable cancellation) {
      super(ClauseWeight.this);
      TwoPhaseIterator first = candidates.twoPhaseIterator();
      twoPhase =
          new TwoPhaseIterator(first == null ? candidates.iterator() : first.approximation()) {
            @Override
            public boolean matches() throws IOException {
              if (first == null || first.matches()) {
                for (String value : values.get(approximation.docID())) {
                  if (test.passes(value, cancellation)) {
                    return true;
                  }
                }
              }
              return false;
            }

            @Override
            public float matchCost() {
              return TEST_COST;
            }
          };
      iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
    }

    @Override
    public TwoPhaseIterator twoPhaseIterator() {
      return twoPhase;
    }

    @Override
    public DocIdSetIterator iterator() {
      return iterator;
    }

    @Override
    public float getMaxScore(int upTo) {
      return score;
    }

    @Override
    public float score() {
      return score;
    }

    @Override
    public int docID() {
      return iterator.docID();
    }
  }
}
