package dev.substring.elasticsearch;

import dev.substring.plugin.field.Storage;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.index.fielddata.SortedBinaryDocValues;
import org.elasticsearch.index.mapper.BlockLoader;
import org.elasticsearch.index.mapper.SimpleMappedFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.query.AbstractQueryBuilder;
import org.jspecify.annotations.Nullable;

/** The base classes that differ between versions of Elasticsearch; this is for 8.19. */
final class HostBases {
  private HostBases() {}

  abstract static class FieldType extends SimpleMappedFieldType {
    FieldType(String name, Storage storage, Map<String, String> meta) {
      super(name, true, storage.stored(), storage.docValues(), TextSearchInfo.NONE, meta);
    }
  }

  abstract static class Query<Q extends Query<Q>> extends AbstractQueryBuilder<Q> {
    Query() {}

    Query(StreamInput in) throws IOException {
      super(in);
    }
  }

  abstract static class BinaryValues extends SortedBinaryDocValues {}

  /** A loader that reads one document at a time. */
  abstract static class RowLoader implements BlockLoader {
    abstract RowStrideReader rows(LeafReaderContext segment) throws IOException;

    @Override
    public RowStrideReader rowStrideReader(LeafReaderContext segment) throws IOException {
      return rows(segment);
    }

    @Override
    public @Nullable ColumnAtATimeReader columnAtATimeReader(LeafReaderContext segment) {
      return null;
    }
  }
}
