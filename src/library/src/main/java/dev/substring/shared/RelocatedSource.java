package dev.substring.shared;

import dev.substring.TextSource;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * A source that redirects a query to a substring field with another name or in another reader. The
 * source is responsible for exposing only what the user of the searched reader may see.
 */
public interface RelocatedSource extends TextSource {
  /** The name of the substring field. */
  String indexField();

  /**
   * The reader that has the substring field, or null if the query is to use no substring field in
   * this segment.
   */
  @Nullable LeafReader indexReader(LeafReaderContext segment) throws IOException;
}
