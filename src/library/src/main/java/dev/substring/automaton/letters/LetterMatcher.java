package dev.substring.automaton.letters;

import dev.substring.automaton.Matcher;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Context;
import dev.substring.unicode.Utf8;

/** Runs a {@link LetterProgram}. */
public abstract class LetterMatcher extends Matcher {
  public final Letters letters;
  private final boolean wholeWords;

  public LetterMatcher(LetterProgram program, int keptLetters, WorkMeter work) {
    super(program.skipPlan(), program.reach(), work);
    letters = new Letters(program.rules, window, keptLetters, work);
    wholeWords = program.wholeWords;
  }

  /**
   * The same as {@link #next}. A window's last letters may be cut short, so only a full search can
   * confirm a match.
   */
  @Override
  public final boolean any() {
    return next();
  }

  /** Whether a match may start with this letter. */
  protected final boolean mayStart(int letter) {
    return !wholeWords
        || !(letters.continues(letter)
            || Context.of(visibleBefore(letters.start(letter))).isWord());
  }

  /** Whether a match may end with this letter. */
  protected final boolean mayEnd(int letter) {
    if (!wholeWords) {
      return true;
    }
    int after = letters.end(letter);
    return !letters.continues(letter + 1)
        && after < window.to
        && !Context.of(Utf8.codePointAt(window.bytes, after)).isWord();
  }
}
