package dev.substring;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** What {@link TextSource#named} gives. */
record NamedSource(String name, TextSource.OfSegment source) implements TextSource {
  @Override
  public @Nullable Values open(LeafReaderContext segment, String field) throws IOException {
    return source.open(segment.reader(), field);
  }
}
