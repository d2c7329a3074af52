package dev.substring;

import dev.substring.syntax.PatternError;
import dev.substring.unicode.CodePointSet;

/**
 * A pattern is malformed, uses something unsupported, or is over a limit. The message is one line.
 * It names the cause and, where there is one, shows where in the pattern it is: {@code the group is
 * not closed at character 2: a‹(›b}.
 */
public final class InvalidPatternException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** How many code points the message shows on each side of the error. */
  private static final int SHOWN = 24;

  /** The UTF-16 offset of the error in the pattern, or -1. */
  private final int index;

  InvalidPatternException(PatternError error) {
    super(
        error.index() < 0
            ? error.reason()
            : error.reason() + place(error.pattern(), error.index()));
    this.index = error.index();
  }

  /** The UTF-16 offset of the error in the pattern, or -1 if the error has no single location. */
  public int index() {
    return index;
  }

  private static String place(String pattern, int index) {
    int[] codePoints = pattern.codePoints().toArray();
    int place = pattern.codePointCount(0, index);
    StringBuilder out =
        new StringBuilder(" at character " + (place + 1) + (place > SHOWN ? ": …" : ": "));
    for (int i = Math.max(0, place - SHOWN); i < Math.min(codePoints.length, place + SHOWN); i++) {
      String shown = CodePointSet.display(Character.toString(codePoints[i]));
      out.append(i == place ? "‹" + shown + "›" : shown);
    }
    return out.append(place + SHOWN < codePoints.length ? "…" : "").toString();
  }
}
