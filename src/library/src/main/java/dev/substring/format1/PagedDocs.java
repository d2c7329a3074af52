package dev.substring.format1;

import dev.substring.text.PageSet;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;

/** The documents of a segment that a plan lets through, and the pages of each. */
interface PagedDocs {
  DocIdSetIterator docs();

  /** Adds the pages of the current document. Call at most once per document. */
  void addPages(PageSet pages) throws IOException;

  /** One term, with its pages. */
  record Term(PostingsEnum docs) implements PagedDocs {
    @Override
    public void addPages(PageSet pages) throws IOException {
      PagePayload.read(docs, pages);
    }
  }

  /** All documents with paged text, and all their pages: the grams narrow nothing. */
  record Everything(DocIdSetIterator docs) implements PagedDocs {
    @Override
    public void addPages(PageSet pages) {
      pages.addAll();
    }
  }

  /** No document at all. */
  record None(DocIdSetIterator docs) implements PagedDocs {
    None() {
      this(DocIdSetIterator.empty());
    }

    @Override
    public void addPages(PageSet pages) {}
  }

  /** Documents in which any page may hold a match. */
  record WholeDocs(DocIdSetIterator docs) implements PagedDocs {
    @Override
    public void addPages(PageSet pages) {
      pages.addAll();
    }
  }
}
