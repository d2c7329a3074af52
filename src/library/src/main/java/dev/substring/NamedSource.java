package dev.substring;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** What {@link TextSource#named} gives. */
record NamedSource(String name, TextSource source) implements TextSource {
  @Override
  public @Nullable Values open(LeafReaderContext segment, String field) throws IOException {
    return source.open(segment, field);
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment, String field) {
    return source.isCacheable(segment, field);
  }
}
