package dev.substring.source;

import dev.substring.text.Search;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * The documents of one {@link SegmentSource} that may match, and what the source knows about the
 * current document.
 */
public interface Candidates {
  /**
   * Values for {@link #matchCost}: the cost of deciding one document, in Lucene's unit of one
   * simple operation.
   */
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

  /**
   * Whether the current document matches, as far as the source can tell. Called at most once per
   * document.
   */
  default Verdict verdict() throws IOException {
    return Verdict.OPEN;
  }

  /**
   * From now on, the source may rule out a document unless it has a match in a value of at most
   * {@code codePoints} code points.
   */
  default void wantValuesUpTo(int codePoints) {}

  /**
   * Restricts a search to the current document's candidate pages. Called after {@link #verdict},
   * when the search has just been restarted on the document's text.
   */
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
     * from {@code end} on, and returns that document. The target may be the current document.
     */
    int nextHit(int target, int end) throws IOException;
  }

  /** Candidates with no verdicts and no candidate pages, so each document is scanned whole. */
  record Whole(DocIdSetIterator docs) implements Candidates {}
}
