package dev.substring.plugin.query;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Hides a searcher's timeout from a query, which would otherwise never be cached. Recent releases
 * of OpenSearch give every searcher a timeout. Their readers check the same timeout, so a scan
 * still stops.
 */
final class Untimed extends Query {
  private final Query query;

  /** {@code query} must already be rewritten. */
  Untimed(Query query) {
    this.query = query;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    IndexSearcher untimed = new IndexSearcher(searcher.getTopReaderContext());
    untimed.setQueryCache(searcher.getQueryCache());
    untimed.setQueryCachingPolicy(searcher.getQueryCachingPolicy());
    return query.createWeight(untimed, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return query.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Untimed untimed && query.equals(untimed.query);
  }

  @Override
  public int hashCode() {
    return query.hashCode();
  }
}
