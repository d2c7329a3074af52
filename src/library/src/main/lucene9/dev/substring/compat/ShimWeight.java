package dev.substring.compat;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * How a weight differs between Lucene 9 and 10; this is for 9. Subclasses supply scorer suppliers.
 */
public abstract class ShimWeight extends Weight {
  protected ShimWeight(Query query) {
    super(query);
  }

  @Override
  public abstract @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context)
      throws IOException;

  @Override
  public final @Nullable Scorer scorer(LeafReaderContext context) throws IOException {
    ScorerSupplier supplier = scorerSupplier(context);
    return supplier == null ? null : supplier.get(Long.MAX_VALUE);
  }

  @Override
  public final @Nullable BulkScorer bulkScorer(LeafReaderContext context) throws IOException {
    ScorerSupplier supplier = scorerSupplier(context);
    if (supplier instanceof ShimSupplier own) {
      return own.bulkScorer();
    }
    return supplier == null ? null : new DefaultBulkScorer(supplier.get(Long.MAX_VALUE));
  }

  /** In Lucene 9 the weight is asked for a bulk scorer. */
  public abstract static class ShimSupplier extends ScorerSupplier {
    public abstract BulkScorer bulkScorer() throws IOException;
  }

  /** In Lucene 9 a scorer knows its weight. */
  public abstract static class ShimScorer extends Scorer {
    protected ShimScorer(Weight weight) {
      super(weight);
    }
  }

  /** Lucene 9 confirms no range at once, and never calls the method below. */
  public abstract static class ShimTwoPhase extends TwoPhaseIterator {
    protected ShimTwoPhase(DocIdSetIterator approximation) {
      super(approximation);
    }

    /** Sets a bit for each match from the current document up to another, and moves on to that. */
    public abstract void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException;
  }
}
