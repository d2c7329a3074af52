package dev.substring.plugin.field;

import dev.substring.TextSource;
import dev.substring.shared.RelocatedSource;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * The text of a {@code substring} field, as far as {@link Access} lets a request read it.
 *
 * @param rest the text of documents that lack the field, or null if they are skipped
 */
record IndexedText(String indexField, Access access, @Nullable TextSource rest)
    implements RelocatedSource {
  @Override
  public @Nullable LeafReader indexReader(LeafReaderContext segment) throws IOException {
    return access.index(segment, indexField);
  }

  @Override
  public @Nullable Values open(LeafReaderContext segment, String field) throws IOException {
    return rest == null ? null : rest.open(segment, field);
  }

  /** Caching is safe: the hosts bypass the query cache for users with hidden or masked fields. */
  @Override
  public boolean isCacheable(LeafReaderContext segment, String field) {
    return rest == null;
  }
}
