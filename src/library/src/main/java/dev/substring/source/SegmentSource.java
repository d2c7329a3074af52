package dev.substring.source;

import dev.substring.plan.SearchPlan;
import dev.substring.text.Search;
import dev.substring.text.SizedText;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * One place where a field's text is, in one segment: it gives the text of some documents, and says
 * which of those may match. A segment can have several sources. A document belongs to the first
 * that {@link #has} it.
 *
 * <p>A source serves one thread and one pattern's plans. Documents may come in any order, but
 * rising order is the fast one.
 */
public interface SegmentSource {
  boolean has(int doc) throws IOException;

  /** Whether it has every document, so that no later source need be opened. */
  boolean hasAll();

  /** The documents that it has. */
  DocIdSetIterator docs() throws IOException;

  /** The text of a document that it has, valid until another's is asked for. It may be empty. */
  SizedText text(int doc) throws IOException;

  /** The documents that may match, or null if it is plain that there are none. */
  @Nullable Candidates candidates(SearchPlan plan, Goal goal, Demand demand) throws IOException;

  /**
   * Narrows a search that has just been restarted on the last {@link #text}, if that is worth it.
   */
  default void narrow(SearchPlan plan, Search search, int doc) throws IOException {}

  /** About how many pages a plan has as candidates, if that costs no lookup; else 0. */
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

  /** Whether an update of doc values has changed it, which leaves the segment's core as it is. */
  default boolean isUpdated() {
    return false;
  }

  /**
   * If one of its documents should have an index but has to be scanned, the cause and its cure;
   * else null.
   */
  default @Nullable String whyScanned(SearchPlan plan, int doc) throws IOException {
    return null;
  }

  /** How many of its pages lack the grams that a plan needs, although others find theirs. */
  default long pagesWithoutGrams(SearchPlan plan) {
    return 0;
  }

  /**
   * As {@link #whyScanned}, for a document that it does not have, and that a later source scans.
   */
  default @Nullable String whyLeftOut() {
    return null;
  }

  /** What is equal for any two sources that have the same documents of a segment's field. */
  default Object identity() {
    return getClass();
  }

  /** The pages that its documents share. */
  default long sharedPages() {
    return 0;
  }

  /** The pages that a document has to itself. */
  default long ownPages(int doc) throws IOException {
    return nominalPages(text(doc).byteLength());
  }

  /** Text that is not kept in pages counts as so many, of 2 KiB each. */
  static int nominalPages(int bytes) {
    return (int) ((bytes + 2047L) >> 11);
  }
}
