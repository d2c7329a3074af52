package dev.substring.plugin.query;

import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a query that cannot be run, and fails the request when it is used. A host's lenient
 * parsers turn an exception into a clause that matches nothing, so the plugin must not throw for
 * its own limits during parsing.
 */
public final class Refusal extends Query {
  private final String reason;

  /** The reason becomes the message of a 400. */
  public Refusal(String reason) {
    this.reason = reason;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    throw new IllegalArgumentException(reason);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    throw new IllegalArgumentException(reason);
  }

  /** Throws too, because a percolator visits each query that it is asked to store. */
  @Override
  public void visit(QueryVisitor visitor) {
    throw new IllegalArgumentException(reason);
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return "refused: " + reason;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Refusal refusal && reason.equals(refusal.reason);
  }

  @Override
  public int hashCode() {
    return reason.hashCode();
  }
}
