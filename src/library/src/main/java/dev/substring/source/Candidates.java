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

  /** Always the same iterator. Moving it reads no text. */
  DocIdSetIterator docs();

  /** What the source can tell of the current document. It is asked once for each at most. */
  default Verdict verdict() throws IOException {
    return Verdict.OPEN;
  }

  /** From now on, a document may be ruled out unless it has a match in a value as short as this. */
  default void wantValuesUpTo(int codePoints) {}

  /** After a verdict, narrows a search that has just been restarted on the document's text. */
  default void narrow(Search search) throws IOException {}

  /** Whether every candidate will match. */
  default boolean allMatch() {
    return false;
  }

  default float matchCost() {
    return WHOLE_TEXT_COST;
  }

  /** Candidates that find all the hits in a range faster than they decide them one by one. */
  interface InBulk extends Candidates {
    /**
     * Moves {@link #docs} to the first hit in {@code [target, end)}, or else to the first candidate
     * from {@code end} on, and returns it. The target may be the current document.
     */
    int nextHit(int target, int end) throws IOException;
  }

  /** Documents of which nothing more is known. */
  record Whole(DocIdSetIterator docs) implements Candidates {}
}
