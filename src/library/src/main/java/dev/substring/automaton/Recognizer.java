package dev.substring.automaton;

import dev.substring.unicode.Utf8;

/**
 * Reads code points, and <i>signals</i> where matches end. Unlike a {@link Matcher} it prefers no
 * match to another and never looks back, so all that it knows is in one number, its state. A value
 * starts in state 0. It serves one thread.
 */
public abstract class Recognizer {
  /** What a signal means. */
  public enum Signals {
    /** The current value has a match. Each value with a match gives a signal. */
    VALUES,
    /**
     * A match may end with this code point. The last visible code point of each match gives a
     * signal.
     */
    ENDS
  }

  /**
   * Returned instead of a move if only a {@link Matcher} can decide, or if there is no room for
   * another state.
   */
  public static final int UNDECIDED = -1;

  protected final Alphabet alphabet;

  protected Recognizer(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  /** The state where the text before is unknown. It may miss a match that starts right there. */
  protected abstract int blindStart();

  /**
   * Twice the next state, plus one for a signal; or {@link #UNDECIDED}.
   *
   * @param codePoint a code point that is not a hidden mark, or {@link Utf8#EDGE}
   */
  protected abstract int move(int state, int codePoint);

  /** Whether no match is under way. */
  protected abstract boolean isIdle(int state);

  /** The code points from this one up to the result, exclusive, all make the same move. */
  protected int alikeUntil(int state, int codePoint) {
    return alphabet.intervalEnd(codePoint);
  }
}
