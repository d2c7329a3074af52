package dev.substring.source;

import dev.substring.text.Search;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * The documents of one {@link SegmentSource} that may match, and what it knows of the current one.
 */
public interface Candidates {
  /** The cost of deciding one document, in Lucene's unit of one simple operation. */
  float SHORT_TEXT_COST = 100;

  float PAGE_COST = 1_000;
  float WHOLE_TEXT_COST = 20_000;

  enum Verdict {
    MATCH,
    NO_MATCH,
    /** The automaton has to run over the document's text. */
    OPEN
  }

  /** Always the same iterator. Moving it reads no text, except after {@link #scanAheadTo}. */
  DocIdSetIterator docs();

  /** What the source can tell of the current document. It is asked once for each at most. */
  default Verdict verdict() throws IOException {
    return Verdict.OPEN;
  }

  /** After a verdict, narrows a search that has just been restarted on the document's text. */
  default void narrow(Search search) throws IOException {}

  /** Whether every candidate will match, provided that {@link #scanAheadTo} is not called again. */
  default boolean allMatch() {
    return false;
  }

  /** Says that every match before a document is wanted, so that a scan need not stop for others. */
  default void scanAheadTo(int end) {}

  default float matchCost() {
    return WHOLE_TEXT_COST;
  }

  /** Documents of which nothing more is known. */
  record Whole(DocIdSetIterator docs) implements Candidates {}
}
