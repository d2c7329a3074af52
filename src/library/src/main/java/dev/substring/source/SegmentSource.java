package dev.substring.source;

import dev.substring.plan.SearchPlan;
import dev.substring.text.Search;
import dev.substring.text.SizedText;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * One place where a field's text is, in one segment: it gives the text of some documents, and says
 * which of them may match. A segment can have several sources. A document belongs to the first
 * source that {@link #has} it.
 *
 * <p>A source serves one thread and one pattern's plans. Documents may come in any order, but
 * rising order is the fast one.
 */
public interface SegmentSource {
  boolean has(int doc) throws IOException;

  /** Whether this source has every document, so that no later source need be opened. */
  boolean hasAll();

  /** The documents that this source has. */
  DocIdSetIterator docs() throws IOException;

  /**
   * The text of one of this source's documents, valid until the next call. The text may be empty.
   */
  SizedText text(int doc) throws IOException;

  /** The documents that may match, or null if there are certainly none. */
  @Nullable Candidates candidates(SearchPlan plan, Goal goal, Demand demand) throws IOException;

  /**
   * Restricts a search to the document's candidate pages, if the lookup is worth its cost. The
   * search has just been restarted on the last {@link #text}.
   */
  default void narrow(SearchPlan plan, Search search, int doc) throws IOException {}

  /** An estimate of a plan's candidate pages, or 0 if estimating would need a lookup. */
  default long estimatePages(SearchPlan plan) throws IOException {
    return 0;
  }

  /** Lets go of any large memory that {@link #narrow} has kept for the next document. */
  default void rest() {}

  /**
   * The number of this source's documents that match, deleted ones included, or -1 if only a search
   * can tell.
   */
  default int count(SearchPlan plan) throws IOException {
    return -1;
  }

  /**
   * True for a document that IndexWriter rejected midway, so that only some of its fields were
   * written.
   */
  default boolean isRemnant(int doc) throws IOException {
    return false;
  }

  /**
   * Whether a doc-values update has changed this source. Such an update does not change the
   * segment's core cache key.
   */
  default boolean isUpdated() {
    return false;
  }

  /**
   * If a document of this source has to be scanned for lack of an index, a message with the cause
   * and the remedy; else null.
   */
  default @Nullable String whyScanned(SearchPlan plan, int doc) throws IOException {
    return null;
  }

  /**
   * How many of this source's pages were written without the grams that this plan needs, such as
   * those of the folded form. Other plans can still look these pages up.
   */
  default long pagesWithoutGrams(SearchPlan plan) {
    return 0;
  }

  /** As {@link #whyScanned}, for a document that this source lacks and a later source scans. */
  default @Nullable String whyLeftOut() {
    return null;
  }

  /**
   * A cache key that is equal for any two sources that have the same documents of a segment's
   * field.
   */
  default Object identity() {
    return getClass();
  }

  /** The number of pages that this source's documents share with each other. */
  default long sharedPages() {
    return 0;
  }

  /** The number of pages that a document does not share with other documents. */
  default long ownPages(int doc) throws IOException {
    return nominalPages(text(doc).byteLength());
  }

  /** How many pages to count for text that is not kept in pages: one for each 2 KiB. */
  static int nominalPages(int bytes) {
    return (int) ((bytes + 2047L) >> 11);
  }
}
