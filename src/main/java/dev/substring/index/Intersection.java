package dev.substring.index;

import dev.substring.text.PageSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * The documents that all of several candidates have, with the first one's pages near the others'.
 */
final class Intersection implements Candidates {
  /** The distance of parts that can be anywhere in the document. */
  static final int ANYWHERE = -1;

  /** Opens candidates that may never be needed. */
  interface Reserve {
    Candidates open() throws IOException;
  }

  private final List<Candidates> parts;
  private final int distance;
  private final DocIdSetIterator docs;

  /** More parts, used only on documents that still have several pages. */
  private final List<? extends Reserve> reserves;

  private final List<Candidates> openReserves = new ArrayList<>();
  private final PageSet common = new PageSet();
  private final PageSet scratch = new PageSet();

  /** {@code distance} is the most pages between two parts of one match, or {@link #ANYWHERE}. */
  Intersection(List<Candidates> parts, List<? extends Reserve> reserves, int distance) {
    this.parts = parts;
    this.reserves = reserves;
    this.distance = distance;
    List<DocIdSetIterator> iterators = new ArrayList<>();
    for (Candidates part : parts) {
      iterators.add(part.docs());
    }
    docs =
        iterators.size() == 1 ? iterators.get(0) : ConjunctionUtils.intersectIterators(iterators);
  }

  @Override
  public DocIdSetIterator docs() {
    return docs;
  }

  @Override
  public void addPages(PageSet pages) throws IOException {
    common.clear();
    parts.get(0).addPages(common);
    int size = common.size();
    for (int i = 1; i < parts.size() && size > 0; i++) {
      size = retainNear(parts.get(i));
    }
    // Reserves are drawn on for as long as each one takes a good share of the pages away.
    for (int i = 0, before = Integer.MAX_VALUE;
        i < reserves.size() && size > 1 && size < before - before / 8;
        i++) {
      if (i == openReserves.size()) {
        openReserves.add(reserves.get(i).open());
      }
      if (!Docs.has(openReserves.get(i).docs(), docs.docID())) {
        return;
      }
      before = size;
      size = retainNear(openReserves.get(i));
    }
    pages.add(common);
  }

  private int retainNear(Candidates part) throws IOException {
    scratch.clear();
    part.addPages(scratch);
    if (distance == ANYWHERE) {
      if (scratch.size() == 0) {
        common.clear();
      }
    } else if (distance == 0 || !common.isAll()) {
      for (int i = 0; i < distance; i++) {
        scratch.widen();
      }
      common.retain(scratch);
    }
    return common.size();
  }
}
