package dev.substring.text;

import java.io.IOException;

/**
 * Leads a {@link Search} to the pages that it has to read. Each answer is about the matches that
 * start on the page asked about or later: some code point of each starts on a page that is offered.
 */
public interface Pages {
  /** The first page from this one on that is offered, or {@link PageSet#NO_MORE}. */
  int next(int page) throws IOException;

  /** A page after the one just offered, such that all between them are offered too. */
  int nextGap(int page);

  /** Whether that code point is a match's first, as of the last answer. */
  boolean holdStarts();

  /** The pages that may be offered, as far as that is known without reading any. */
  Known known();

  /** Says that a match has been found on a page. */
  default void matchedOn(int page) {}

  /** Pages that are known from the start. The set must not change until the search ends. */
  record Known(PageSet set, boolean holdStarts) implements Pages {
    @Override
    public int next(int page) {
      return set.next(page);
    }

    @Override
    public int nextGap(int page) {
      return set.nextGap(page);
    }

    @Override
    public Known known() {
      return this;
    }
  }
}
