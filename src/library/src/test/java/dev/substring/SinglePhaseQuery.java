package dev.substring;

import dev.substring.compat.ShimWeight;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;

/**
 * Shows a query's hits and hides its candidates.
 *
 * <p>Lucene's check of maximum scores moves two scorers in step, and expects the same candidates of
 * both. In format 2 a scorer passes over what its own scans have cleared, so only the hits agree.
 */
final class SinglePhaseQuery extends Query {
  private final Query query;

  SinglePhaseQuery(Query query) {
    this.query = query;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    Weight weight = searcher.createWeight(searcher.rewrite(query), mode, boost);
    return new ShimWeight(this) {
      @Override
      public ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
        ScorerSupplier supplier = weight.scorerSupplier(segment);
        if (supplier == null) {
          return null;
        }
        return new ShimSupplier() {
          @Override
          public Scorer get(long leadCost) throws IOException {
            return new Hits(weight, supplier.get(leadCost));
          }

          @Override
          public BulkScorer bulkScorer() throws IOException {
            return weight.bulkScorer(segment);
          }

          @Override
          public void setTopLevelScoringClause() throws IOException {
            supplier.setTopLevelScoringClause();
          }

          @Override
          public long cost() {
            return supplier.cost();
          }
        };
      }

      @Override
      public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
        return weight.explain(segment, doc);
      }

      @Override
      public boolean isCacheable(LeafReaderContext segment) {
        return false;
      }
    };
  }

  private static final class Hits extends ShimWeight.ShimScorer {
    private final Scorer scorer;

    Hits(Weight weight, Scorer scorer) {
      super(weight);
      this.scorer = scorer;
    }

    @Override
    public DocIdSetIterator iterator() {
      return scorer.iterator();
    }

    @Override
    public int docID() {
      return scorer.docID();
    }

    @Override
    public float score() throws IOException {
      return scorer.score();
    }

    @Override
    public int advanceShallow(int target) throws IOException {
      return scorer.advanceShallow(target);
    }

    @Override
    public float getMaxScore(int upTo) throws IOException {
      return scorer.getMaxScore(upTo);
    }

    @Override
    public void setMinCompetitiveScore(float minScore) throws IOException {
      scorer.setMinCompetitiveScore(minScore);
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public String toString(String field) {
    return query.toString(field);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SinglePhaseQuery same && query.equals(same.query);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + query.hashCode();
  }
}
