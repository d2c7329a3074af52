package dev.substring.compat;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;

/** How a weight differs between Lucene 9 and 10; this is for 10. */
public abstract class ShimWeight extends Weight {
  protected ShimWeight(Query query) {
    super(query);
  }

  /** In Lucene 10 the supplier is asked for a bulk scorer. */
  public abstract static class ShimSupplier extends ScorerSupplier {}

  /** In Lucene 10 a scorer does not know its weight. */
  public abstract static class ShimScorer extends Scorer {
    protected ShimScorer(Weight unused) {}
  }

  /** Lucene calls the method below since 10.5, in dense conjunctions and disjunctions. */
  public abstract static class ShimTwoPhase extends TwoPhaseIterator {
    protected ShimTwoPhase(DocIdSetIterator approximation) {
      super(approximation);
    }

    /** Sets a bit for each match from the current document up to another, and moves on to that. */
    @SuppressWarnings("MissingOverride") // The hosts build it against earlier releases too.
    public abstract void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException;
  }
}
