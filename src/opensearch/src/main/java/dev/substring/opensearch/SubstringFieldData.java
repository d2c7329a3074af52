package dev.substring.opensearch;

import dev.substring.plugin.field.SortedValues;
import dev.substring.plugin.shard.Comparison;
import dev.substring.shared.base.FormatFields;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.util.BigArrays;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.indices.breaker.CircuitBreakerService;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.fielddata.IndexFieldData.XFieldComparatorSource;
import org.opensearch.index.fielddata.LeafFieldData;
import org.opensearch.index.fielddata.ScriptDocValues;
import org.opensearch.index.fielddata.SortedBinaryDocValues;
import org.opensearch.index.fielddata.fieldcomparator.BytesRefFieldComparatorSource;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.MultiValueMode;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;
import org.opensearch.search.aggregations.support.ValuesSourceType;
import org.opensearch.search.sort.BucketedSort;
import org.opensearch.search.sort.SortOrder;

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

  /**
   * Returns a name other than the field's, with no terms. OpenSearch 3's {@code rare_terms} would
   * otherwise walk the field's terms, which takes up to five times as long as reading its values.
   */
  @Override
  public String getFieldName() {
    return field + FormatFields.SUFFIX;
  }

  @Override
  public ValuesSourceType getValuesSourceType() {
    return CoreValuesSourceType.BYTES;
  }

  @Override
  public LeafFieldData load(LeafReaderContext segment) {
    return new LeafFieldData() {
      @Override
      public ScriptDocValues<?> getScriptValues() {
        return new ScriptDocValues.Strings(getBytesValues());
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

      @Override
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
        field,
        new BytesRefFieldComparatorSource(this, missing, mode, nested) {
          @Override
          public FieldComparator<?> newComparator(
              String name, int hits, Pruning pruning, boolean reversed) {
            return super.newComparator(getFieldName(), hits, pruning, reversed);
          }
        },
        reverse);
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

  private static final class Values extends SortedBinaryDocValues {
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
