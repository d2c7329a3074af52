package dev.substring.plugin.query;

import dev.substring.TextSource;
import dev.substring.plugin.field.Access;
import dev.substring.plugin.shard.Shard;
import java.io.IOException;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionMatchQuery;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Gives the number 1 to each document with a value that passes a test, and none to the others. */
final class PassingValues extends DoubleValuesSource {
  /** Reading whole values is the most expensive check, so other clauses should go first. */
  private static final float COST = 50_000;

  /**
   * The largest test that may be cached. The query cache counts about 1 KiB for such a query, so it
   * must not keep a much larger one.
   */
  private static final long MAX_CACHED_BYTES = 4 << 10;

  /** One instance, because Lucene compares it by identity. */
  @SuppressWarnings("UnnecessaryLambda")
  private static final DoublePredicate PASSES = value -> value > 0;

  private final String field;
  private final ValueTest test;

  private PassingValues(String field, ValueTest test) {
    this.field = field;
    this.test = test;
  }

  static Query query(String field, ValueTest test) {
    return new FunctionMatchQuery(new PassingValues(field, test), PASSES, COST);
  }

  @Override
  public DoubleValues getValues(LeafReaderContext segment, @Nullable DoubleValues scores)
      throws IOException {
    TextSource.Values values = Access.SEARCH.open(segment, field);
    Runnable cancellation = Shard.cancellation(segment);
    return new DoubleValues() {
      @Override
      public boolean advanceExact(int doc) throws IOException {
        return values.get(doc).stream().anyMatch(value -> test.passes(value, cancellation));
      }

      @Override
      public double doubleValue() {
        return 1;
      }
    };
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher searcher) {
    return this;
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return test.isComparable() && test.ramBytes() <= MAX_CACHED_BYTES;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PassingValues values
        && field.equals(values.field)
        && test.equals(values.test);
  }

  @Override
  public int hashCode() {
    return Objects.hash(field, test);
  }

  @Override
  public String toString() {
    return field + " where " + test;
  }
}
