package dev.substring.index;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/** Uses an iterator of documents as a set that is asked in rising order. */
public final class Docs {
  private Docs() {}

  /** Moves the iterator on to a document or past it, and says which. */
  public static boolean has(DocIdSetIterator docs, int doc) throws IOException {
    return (docs.docID() < doc ? docs.advance(doc) : docs.docID()) == doc;
  }
}
