package dev.substring.text;

import java.io.IOException;

/**
 * Tells a {@link Search} which pages to read; those pages are <i>offered</i>. Every match that
 * starts on or after the page given to {@link #next} has a code point that starts on an offered
 * page.
 */
public interface Pages {
  /** The first page from this one on that is offered, or {@link PageSet#NO_MORE}. */
  int next(int page) throws IOException;

  /**
   * The end, exclusive, of a run of offered pages that starts at {@code page}, which was just
   * offered.
   */
  int nextGap(int page);

  /**
   * Whether the last result of {@link #next} is for the pages on which matches start, and not just
   * for pages that hold some part of them.
   */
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
