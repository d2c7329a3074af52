package dev.substring.source;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** Reads one field's values in one segment, on one thread. Documents come in rising order. */
public interface ValueReader {
  /** The values of a document; none if it lacks the field. */
  List<String> values(int doc) throws IOException;

  /** The documents that may have values, or may fail for lack of them. */
  default DocIdSetIterator docs(int maxDoc) throws IOException {
    return DocIdSetIterator.all(maxDoc);
  }

  /** Opens a reader, afresh each time that the caller has to go back. */
  interface Opener {
    /** Null if the segment has no such text. */
    @Nullable ValueReader open() throws IOException;

    /**
     * What openers have in common, by {@code equals}, that give a segment the same text. Null if
     * the text can change without a change to the index; the readers must then list all documents.
     */
    default @Nullable Object identity() {
      return null;
    }
  }
}
