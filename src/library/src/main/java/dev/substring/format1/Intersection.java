package dev.substring.format1;

import dev.substring.source.Docs;
import dev.substring.text.PageSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * The documents that are in all of several {@link PagedDocs}, with those pages of the first part
 * that are near pages of all the others.
 *
 * <p>The first part gives a document's pages, and each other part is a <i>filter</i> on them. Grams
 * of one word mostly come together, so many filters rule nothing out and only cost time. Each
 * therefore has a <i>credit</i>: asking it costs 1, and each page that it rules out earns {@link
 * #PAGE_WORTH}. A filter without credit is skipped. That only leaves more pages to scan.
 */
final class Intersection implements PagedDocs {
  /** The distance of parts that can be anywhere in the document. */
  static final int ANYWHERE = -1;

  /** Reading a page costs about as much as asking a filter this many times. */
  private static final float PAGE_WORTH = 8;

  /** A new filter is asked this many times, even if it rules nothing out. */
  private static final float FIRST_CREDIT = 10;

  /** The cap on credit, so that a filter that has stopped helping is soon skipped. */
  private static final float MAX_CREDIT = 64;

  /** A document with more pages left than this is worth asking every filter, with credit or not. */
  private static final int MANY_PAGES = 64;

  /**
   * Opening a {@link Reserve} costs about as much as reading this many pages, so it is opened only
   * once more pages than this have passed.
   */
  private static final int OPENING_PAGES = 2;

  /** A further filter that is opened lazily, since it may never be needed. */
  interface Reserve {
    PagedDocs open() throws IOException;
  }

  private static final class Filter {
    @Nullable PagedDocs candidates;
    float credit = FIRST_CREDIT;
  }

  private final PagedDocs first;
  private final DocIdSetIterator docs;

  /** A filter for each part after the first, and then one for each reserve. */
  private final Filter[] filters;

  private final List<Reserve> reserves;
  private final int distance;
  private final boolean stopsAtFirstMatch;
  private final PageSet common = new PageSet();
  private final PageSet scratch = new PageSet();

  /** The pages let through since a reserve was last opened. */
  private long pagesPassed;

  /**
   * @param reserves further parts, which narrow pages but not documents
   * @param distance the most pages between two parts of one match, or {@link #ANYWHERE}
   * @param stopsAtFirstMatch whether a document's later pages will often go unread anyway
   */
  Intersection(
      List<PagedDocs> parts, List<Reserve> reserves, int distance, boolean stopsAtFirstMatch) {
    this.first = parts.get(0);
    this.reserves = reserves;
    this.distance = distance;
    this.stopsAtFirstMatch = stopsAtFirstMatch;
    filters = new Filter[parts.size() - 1 + reserves.size()];
    List<DocIdSetIterator> iterators = new ArrayList<>(parts.size());
    iterators.add(first.docs());
    for (int i = 0; i < filters.length; i++) {
      filters[i] = new Filter();
      if (i + 1 < parts.size()) {
        filters[i].candidates = parts.get(i + 1);
        iterators.add(parts.get(i + 1).docs());
      }
    }
    docs = iterators.size() == 1 ? first.docs() : ConjunctionUtils.intersectIterators(iterators);
  }

  @Override
  public DocIdSetIterator docs() {
    return docs;
  }

  @Override
  public void addPages(PageSet pages) throws IOException {
    common.clear();
    first.addPages(common);
    int size = common.size();
    for (int i = 0; i < filters.length && size > 0; i++) {
      Filter filter = filters[i];
      if (filter.candidates == null) {
        if (pagesPassed + size <= OPENING_PAGES) {
          break;
        }
        filter.candidates = reserves.get(i - (filters.length - reserves.size())).open();
        pagesPassed = 0;
      }
      if (filter.credit > 0 || size > MANY_PAGES) {
        int before = size;
        size = retainNear(filter.candidates);
        // A search that stops at its first match would have read only some of the pages anyway.
        float spared = (before - size) / (stopsAtFirstMatch ? size + 1f : 1);
        filter.credit = Math.min(MAX_CREDIT, filter.credit + PAGE_WORTH * spared - 1);
      }
    }
    pagesPassed += size;
    pages.add(common);
  }

  private int retainNear(PagedDocs part) throws IOException {
    scratch.clear();
    if (Docs.has(part.docs(), docs.docID())) {
      part.addPages(scratch);
    }
    if (distance == 0 || scratch.next(0) == PageSet.NO_MORE) {
      common.retain(scratch);
    } else if (distance != ANYWHERE && !common.isAll()) {
      for (int i = 0; i < distance; i++) {
        scratch.widen();
      }
      common.retain(scratch);
    }
    return common.size();
  }
}
