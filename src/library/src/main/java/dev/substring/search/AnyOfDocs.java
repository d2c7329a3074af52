package dev.substring.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;

/** The union of a few iterators. */
final class AnyOfDocs extends DocIdSetIterator {
  private final List<DocIdSetIterator> members;
  private int doc = -1;

  private AnyOfDocs(List<DocIdSetIterator> members) {
    this.members = members;
  }

  static DocIdSetIterator of(List<DocIdSetIterator> members) {
    return members.size() == 1 ? members.get(0) : new AnyOfDocs(members);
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
    int least = NO_MORE_DOCS;
    for (int i = 0; i < members.size(); i++) {
      DocIdSetIterator member = members.get(i);
      int at = member.docID();
      least =
          Math.min(
              least,
              at >= target ? at : at + 1 == target ? member.nextDoc() : member.advance(target));
    }
    doc = least;
    return doc;
  }

  @Override
  public long cost() {
    long cost = 0;
    for (DocIdSetIterator member : members) {
      cost += member.cost();
    }
    return cost;
  }
}
