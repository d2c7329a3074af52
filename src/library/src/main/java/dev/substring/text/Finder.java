package dev.substring.text;

import java.io.IOException;

/** Steps through a pattern's matches in a text, by start, then end, then pattern number. */
public interface Finder {
  /** Starts on the whole of a text. */
  Finder restart(Text text);

  Text text();

  /** The search for one of the pattern's programs, to be narrowed after a restart. */
  Search search(int program);

  /** Whether there is any match. It stops at the first, and ends the search. */
  boolean any() throws IOException;

  default boolean next() throws IOException {
    return next(Long.MAX_VALUE);
  }

  /**
   * Moves to the next match. It may instead return false, and can then be called again, once it
   * knows that none starts before the byte offset {@code limit}.
   */
  boolean next(long limit) throws IOException;

  /** The byte offset of the match's first byte. */
  long start();

  long end();

  int pattern();

  /** How many typos the match has. */
  int typos();
}
