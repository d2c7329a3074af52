package dev.substring.shared;

import dev.substring.TextSource;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * A source that also says where a query finds the substring field, in place of the query's own
 * field in the reader that is searched. It answers for what that reader's user may see.
 */
public interface RelocatedSource extends TextSource {
  /** The name of the substring field. */
  String indexField();

  /** The reader that has it, or null if the query is to use no substring field in this segment. */
  @Nullable LeafReader indexReader(LeafReaderContext segment) throws IOException;
}
