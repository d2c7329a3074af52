package dev.substring.search;

import dev.substring.compat.ShimWeight;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.QueryCache;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Lets the query cache keep a query by itself, but none of the queries that contain it. */
public final class SeparatelyCachedWeight extends ShimWeight {
  private final Weight cached;

  public SeparatelyCachedWeight(Weight weight, IndexSearcher searcher) {
    super(weight.getQuery());
    QueryCache cache = searcher.getQueryCache();
    cached = cache == null ? weight : cache.doCache(weight, searcher.getQueryCachingPolicy());
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return false;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
    return cached.scorerSupplier(segment);
  }

  @Override
  public int count(LeafReaderContext segment) throws IOException {
    return cached.count(segment);
  }

  @Override
  public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
    return cached.explain(segment, doc);
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext segment, int doc) throws IOException {
    return cached.matches(segment, doc);
  }
}
