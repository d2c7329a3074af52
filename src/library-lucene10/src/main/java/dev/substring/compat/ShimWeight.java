package dev.substring.compat;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;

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
}
