package dev.substring.combine;

import dev.substring.text.Locator;
import dev.substring.text.Search;
import dev.substring.text.Text;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The matches of one part or excluded pattern, as a queue. Its <i>head</i> is the first match that
 * has been found and not dropped.
 *
 * <p>A <i>place</i> has the value's number in its high 32 bits and a UTF-16 offset in its low 32.
 * So places in different values are further apart than any distance.
 */
final class Part {
  /** Before any byte offset or place, by more than any distance. */
  static final long NOWHERE = Long.MIN_VALUE / 2;

  final Search search;
  final int firstPattern;

  /** How many pages of the current text this part may have to read. */
  int cost;

  /** The furthest end among the matches that were {@link #pass passed}: byte offset and place. */
  long passedEnd;

  long passedEndPlace;

  private boolean hasHead;
  private @Nullable Locator locator;
  private long startPlace;
  private long endPlace;

  Part(Search search, int firstPattern) {
    this.search = search;
    this.firstPattern = firstPattern;
  }

  void restart(Text text) {
    search.restart(text);
    hasHead = false;
    locator = null;
    passedEnd = NOWHERE;
    passedEndPlace = NOWHERE;
  }

  /**
   * Whether this part has a head that starts before the byte offset {@code limit}. Reads little
   * past that offset.
   */
  boolean peek(long limit) throws IOException {
    if (!hasHead && search.nextBefore(limit)) {
      hasHead = true;
      startPlace = NOWHERE;
    }
    return hasHead && search.start() < limit;
  }

  /** As {@link #peek(long)}, after dropping the matches that start before {@code from}. */
  boolean peek(long from, long limit) throws IOException {
    skipTo(from);
    while (peek(limit) && search.start() < from) {
      drop();
    }
    return hasHead && search.start() < limit;
  }

  void drop() {
    hasHead = false;
  }

  /** Drops the head, and remembers its end. */
  void pass() throws IOException {
    passedEndPlace = Math.max(passedEndPlace, endPlace());
    passedEnd = Math.max(passedEnd, search.end());
    drop();
  }

  /** May drop matches that end before a byte offset, mostly without reading them. */
  void skipTo(long target) throws IOException {
    if (!hasHead || search.end() < target) {
      drop();
      search.skipTo(target);
    }
  }

  /** Whether this part has no head, and has read to the text's end. */
  boolean isExhausted() {
    return !hasHead && search.isExhausted();
  }

  /** Whether this part's head is reported before the head of a later part. */
  boolean precedes(Part later) {
    long order = search.start() - later.search.start();
    return (order != 0 ? order : search.end() - later.search.end()) <= 0;
  }

  long startPlace() throws IOException {
    if (startPlace == NOWHERE) {
      locator = locator != null ? locator : new Locator(search.text());
      long value = (long) locator.at(search.start()).value << Integer.SIZE;
      long start = value + locator.at(search.start()).offset;
      endPlace = value + locator.endOffset(search.start(), search.end());
      startPlace = start;
    }
    return startPlace;
  }

  long endPlace() throws IOException {
    startPlace();
    return endPlace;
  }
}
