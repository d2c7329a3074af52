package dev.substring.source;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** Reads one field's values in one segment, on one thread. Documents come in rising order. */
public interface ValueReader {
  /** The values of a document; none if it lacks the field. */
  List<String> values(int doc) throws IOException;

  /**
   * The documents that may have values, or for which {@link #values} may throw because they have
   * the field but no text.
   */
  default DocIdSetIterator docs(int maxDoc) throws IOException {
    return DocIdSetIterator.all(maxDoc);
  }

  /**
   * Opens a {@link ValueReader}. The caller opens a new reader whenever it has to go back to an
   * earlier document.
   */
  interface Opener {
    /** Null if the segment has no such text. */
    @Nullable ValueReader open() throws IOException;

    /**
     * A cache key that is equal for openers that give a segment the same text. Null if the text can
     * change without a change to the index; {@link ValueReader#docs} must then list all documents.
     */
    default @Nullable Object identity() {
      return null;
    }
  }
}
