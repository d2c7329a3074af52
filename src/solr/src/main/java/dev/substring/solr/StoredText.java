package dev.substring.solr;

import dev.substring.TextSource;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFields;
import org.jspecify.annotations.Nullable;

/** A field's stored values. Unlike the default source, it accepts a document that has none. */
enum StoredText implements TextSource {
  SOURCE;

  @Override
  public @Nullable Values open(LeafReaderContext segment, String field) throws IOException {
    LeafReader reader = segment.reader();
    if (reader.getFieldInfos().fieldInfo(field) == null) {
      return null;
    }
    StoredFields stored = reader.storedFields();
    Set<String> wanted = Set.of(field);
    return doc -> List.of(stored.document(doc, wanted).getValues(field));
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment, String field) {
    return true;
  }
}
