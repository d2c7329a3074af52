package dev.substring.format1;

import dev.substring.text.PageSet;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;

/** The union of several {@link PagedDocs}: their documents and their pages. */
final class Union extends DocIdSetIterator implements PagedDocs {
  /** A binary heap by current document, in three parallel arrays. */
  private final PagedDocs[] members;

  private final DocIdSetIterator[] iterators;
  private final int[] docs;
  private final long cost;

  static PagedDocs of(List<PagedDocs> choices) {
    return choices.isEmpty()
        ? new PagedDocs.None()
        : choices.size() == 1 ? choices.get(0) : new Union(choices);
  }

  private Union(List<PagedDocs> choices) {
    members = choices.toArray(new PagedDocs[0]);
    iterators = new DocIdSetIterator[members.length];
    docs = new int[members.length];
    long sum = 0;
    for (int i = 0; i < members.length; i++) {
      iterators[i] = members[i].docs();
      docs[i] = -1;
      sum += iterators[i].cost();
    }
    cost = sum;
  }

  @Override
  public DocIdSetIterator docs() {
    return this;
  }

  @Override
  public void addPages(PageSet pages) throws IOException {
    addPages(0, pages);
  }

  private void addPages(int node, PageSet pages) throws IOException {
    if (node < docs.length && docs[node] == docs[0]) {
      members[node].addPages(pages);
      addPages(2 * node + 1, pages);
      addPages(2 * node + 2, pages);
    }
  }

  @Override
  public int docID() {
    return docs[0];
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(docs[0] + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    while (docs[0] < target) {
      PagedDocs member = members[0];
      DocIdSetIterator iterator = iterators[0];
      int doc = docs[0] + 1 == target ? iterator.nextDoc() : iterator.advance(target);
      int node = 0;
      for (int child = 1; child < docs.length; node = child, child = 2 * node + 1) {
        child += child + 1 < docs.length && docs[child + 1] < docs[child] ? 1 : 0;
        if (docs[child] >= doc) {
          break;
        }
        put(node, members[child], iterators[child], docs[child]);
      }
      put(node, member, iterator, doc);
    }
    return docs[0];
  }

  private void put(int node, PagedDocs member, DocIdSetIterator iterator, int doc) {
    members[node] = member;
    iterators[node] = iterator;
    docs[node] = doc;
  }

  @Override
  public long cost() {
    return cost;
  }
}
