package dev.substring.elasticsearch;

import dev.substring.plugin.field.SortedValues;
import dev.substring.plugin.shard.Comparison;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.fielddata.IndexFieldData.XFieldComparatorSource;
import org.elasticsearch.index.fielddata.LeafFieldData;
import org.elasticsearch.index.fielddata.SortedBinaryDocValues;
import org.elasticsearch.index.fielddata.fieldcomparator.BytesRefFieldComparatorSource;
import org.elasticsearch.indices.breaker.CircuitBreakerService;
import org.elasticsearch.script.field.DocValuesScriptFieldFactory;
import org.elasticsearch.script.field.KeywordDocValuesField;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.MultiValueMode;
import org.elasticsearch.search.aggregations.support.CoreValuesSourceType;
import org.elasticsearch.search.aggregations.support.ValuesSourceType;
import org.elasticsearch.search.sort.BucketedSort;
import org.elasticsearch.search.sort.SortOrder;
import org.jspecify.annotations.Nullable;

/** Gives a field's values to sorts, aggregations, {@code docvalue_fields} and scripts. */
record SubstringFieldData(String field, SortedValues.Opener values, CircuitBreakerService breakers)
    implements IndexFieldData<LeafFieldData> {
  /** For a {@code substring} field's own values. */
  static SubstringFieldData of(
      String field, Comparison comparison, CircuitBreakerService breakers) {
    return new SubstringFieldData(
        field,
        (segment, breaker) -> new SortedValues(segment, field, comparison, breaker),
        breakers);
  }

  /**
   * Trips the breaker if the heap, or the request's share, has no room for this many more bytes.
   */
  void checkRoom(long bytes) {
    checkRoom(breakers, field, bytes);
  }

  static void checkRoom(CircuitBreakerService breakers, String label, long bytes) {
    CircuitBreaker breaker = breakers.getBreaker(CircuitBreaker.REQUEST);
    breaker.addEstimateBytesAndMaybeBreak(bytes, label);
    breaker.addWithoutBreaking(-bytes);
  }

  @Override
  public String getFieldName() {
    return field;
  }

  @Override
  public ValuesSourceType getValuesSourceType() {
    return CoreValuesSourceType.KEYWORD;
  }

  @Override
  public LeafFieldData load(LeafReaderContext segment) {
    return new LeafFieldData() {
      @Override
      public DocValuesScriptFieldFactory getScriptFieldFactory(String name) {
        return new KeywordDocValuesField(getBytesValues(), name);
      }

      @Override
      public SortedBinaryDocValues getBytesValues() {
        try {
          return new Values(values.open(segment, SubstringFieldData.this::checkRoom));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public long ramBytesUsed() {
        return 0;
      }

      /** Overrides a method that the newest versions do not have. */
      @SuppressWarnings({"MissingOverride", "UnusedMethod", "EffectivelyPrivate"})
      public void close() {}
    };
  }

  @Override
  public LeafFieldData loadDirect(LeafReaderContext segment) {
    return load(segment);
  }

  @Override
  public SortField sortField(
      @Nullable Object missing,
      MultiValueMode mode,
      XFieldComparatorSource.@Nullable Nested nested,
      boolean reverse) {
    return new SortField(
        field, new BytesRefFieldComparatorSource(this, missing, mode, nested), reverse);
  }

  @Override
  public BucketedSort newBucketedSort(
      BigArrays arrays,
      @Nullable Object missing,
      MultiValueMode mode,
      XFieldComparatorSource.@Nullable Nested nested,
      SortOrder order,
      DocValueFormat format,
      int bucketSize,
      BucketedSort.ExtraData extra) {
    throw new IllegalArgumentException("only supported on numeric fields");
  }

  private static final class Values extends HostBases.BinaryValues {
    private final SortedValues values;

    Values(SortedValues values) {
      this.values = values;
    }

    @Override
    public boolean advanceExact(int doc) throws IOException {
      return values.advanceExact(doc);
    }

    @Override
    public int docValueCount() {
      return values.docValueCount();
    }

    @Override
    public BytesRef nextValue() {
      return values.nextValue();
    }
  }
}
