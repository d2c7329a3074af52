package dev.substring.format1;

import dev.substring.source.Demand;
import dev.substring.text.PageSet;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * The candidates in format 1 for a caller that does not say how many documents it will ask about.
 * It reads the postings of many terms only once it has been asked about more than a few.
 */
final class DeferredLookup extends DocIdSetIterator implements PagedDocs {
  private final PostingsSearch thorough;
  private PagedDocs current;
  private int movesLeft;
  private int doc = -1;

  DeferredLookup(PostingsSearch quick, PostingsSearch thorough, int maxDoc) throws IOException {
    this.thorough = thorough;
    current = quick.find();
    movesLeft = Demand.few(maxDoc);
  }

  @Override
  public DocIdSetIterator docs() {
    return this;
  }

  @Override
  public void addPages(PageSet pages) throws IOException {
    current.addPages(pages);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    if (movesLeft-- == 0) {
      current = thorough.find();
    }
    DocIdSetIterator docs = current.docs();
    doc = docs.docID() + 1 == target ? docs.nextDoc() : docs.advance(target);
    return doc;
  }

  @Override
  public long cost() {
    return current.docs().cost();
  }
}
