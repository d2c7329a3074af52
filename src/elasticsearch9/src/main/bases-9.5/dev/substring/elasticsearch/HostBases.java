package dev.substring.elasticsearch;

import dev.substring.plugin.field.Storage;
import java.io.IOException;
import java.util.Map;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.index.fielddata.SortedBinaryDocValues;
import org.elasticsearch.index.mapper.IndexType;
import org.elasticsearch.index.mapper.SimpleMappedFieldType;
import org.elasticsearch.index.query.LeafQueryBuilder;

/** The base classes that differ between versions of Elasticsearch; this is for 9.5. */
final class HostBases {
  private HostBases() {}

  abstract static class FieldType extends SimpleMappedFieldType {
    FieldType(String name, Storage storage, Map<String, String> meta) {
      super(name, IndexType.terms(true, storage.docValues()), storage.stored(), meta);
    }
  }

  abstract static class Query<Q extends Query<Q>> extends LeafQueryBuilder<Q> {
    Query() {}

    Query(StreamInput in) throws IOException {
      super(in);
    }
  }

  abstract static class BinaryValues extends SortedBinaryDocValues {
    BinaryValues() {
      super(null);
    }
  }
}
