package dev.substring.automaton;

import dev.substring.unicode.Utf8;

/**
 * A stretch of text for a {@link Matcher}, as indexes into an array. It may hold several values.
 *
 * <p>The caller guarantees that any match that starts before {@link #startLimit} is followed by at
 * least one code point that counts toward its reach, or a terminator, before {@link #to}. So a
 * matcher never has to ask what comes after the window.
 */
public final class Window {
  public byte[] bytes = new byte[0];
  public int from;

  /** Matches that start here or later are left to the next window. */
  public int startLimit;

  public int to;

  /** The visible code point before {@link #from}. Set only for a pattern that looks behind. */
  public int before = Utf8.EDGE;

  /** Where the match before this window ended, or -1 if that was before {@link #from}. */
  public int previousEnd = -1;
}
