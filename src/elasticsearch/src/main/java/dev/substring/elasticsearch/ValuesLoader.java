package dev.substring.elasticsearch;

import dev.substring.plugin.field.SortedValues;
import dev.substring.plugin.shard.Comparison;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.search.fetch.StoredFieldsSpec;

/** Gives ES|QL a field's values from its index, as a {@code keyword}'s doc values would. */
final class ValuesLoader extends HostBases.RowLoader {
  private final String field;
  private final Comparison comparison;

  ValuesLoader(String field, Comparison comparison) {
    this.field = field;
    this.comparison = comparison;
  }

  @Override
  public Builder builder(BlockFactory factory, int expectedCount) {
    return factory.bytesRefs(expectedCount);
  }

  @Override
  RowStrideReader rows(LeafReaderContext segment) throws IOException {
    // The builder charges the breaker for each value.
    SortedValues values = new SortedValues(segment, field, comparison, bytes -> {});
    Thread owner = Thread.currentThread();
    return new RowStrideReader() {
      private int lastDoc = -1;

      @Override
      public void read(int doc, StoredFields stored, Builder builder) throws IOException {
        lastDoc = doc;
        append(values.get(doc), (BytesRefBuilder) builder);
      }

      @Override
      public boolean canReuse(int firstDoc) {
        return owner.equals(Thread.currentThread()) && lastDoc <= firstDoc;
      }

      /** Overrides a method that only Elasticsearch 9 has. */
      @SuppressWarnings({"MissingOverride", "UnusedMethod", "EffectivelyPrivate"})
      public void close() {}

      @Override
      public String toString() {
        return "substring[" + field + "]";
      }
    };
  }

  private static void append(List<BytesRef> values, BytesRefBuilder builder) {
    if (values.isEmpty()) {
      builder.appendNull();
    } else if (values.size() == 1) {
      builder.appendBytesRef(values.get(0));
    } else {
      builder.beginPositionEntry();
      values.forEach(builder::appendBytesRef);
      builder.endPositionEntry();
    }
  }

  @Override
  public StoredFieldsSpec rowStrideStoredFieldSpec() {
    return StoredFieldsSpec.NO_REQUIREMENTS;
  }

  @Override
  public boolean supportsOrdinals() {
    return false;
  }

  @Override
  public SortedSetDocValues ordinals(LeafReaderContext segment) {
    throw new UnsupportedOperationException();
  }
}
