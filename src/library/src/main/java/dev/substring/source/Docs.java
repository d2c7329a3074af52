package dev.substring.source;

import java.io.IOException;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Questions about a segment's documents. */
public final class Docs {
  private Docs() {}

  /**
   * Advances an iterator to {@code doc} or past it, and returns whether it has {@code doc}. Call
   * with documents in rising order.
   */
  public static boolean has(DocIdSetIterator docs, int doc) throws IOException {
    return (docs.docID() < doc ? docs.advance(doc) : docs.docID()) == doc;
  }

  /**
   * Whether a document is deleted, even if a wrapping reader shows it as live, as a soft-deletes
   * retention policy's reader does. A deleted document must still be searched: the query cache
   * keeps the answer for older readers, in which it may be live.
   */
  public static boolean isDeleted(LeafReader reader, int doc) {
    Bits live = reader.getLiveDocs();
    if (live != null && !live.get(doc)) {
      return true;
    }
    LeafReader inner = beneath(reader);
    return inner != null && isDeleted(inner, doc);
  }

  /** The reader that {@code reader} wraps, if it has the same number of documents; else null. */
  public static @Nullable LeafReader beneath(LeafReader reader) {
    LeafReader inner =
        reader instanceof FilterLeafReader filter
            ? filter.getDelegate()
            : reader instanceof FilterCodecReader filter ? filter.getDelegate() : null;
    return inner != null && inner.maxDoc() == reader.maxDoc() ? inner : null;
  }

  /**
   * Strips the wrappers of {@code ExitableDirectoryReader}. They only check a timeout, and are the
   * only wrappers known to hide nothing.
   */
  public static LeafReader withoutTimeout(LeafReader reader) {
    while (reader.getClass() == ExitableDirectoryReader.ExitableFilterAtomicReader.class) {
      reader = ((FilterLeafReader) reader).getDelegate();
    }
    return reader;
  }
}
