package dev.substring.automaton;

import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folding;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * All that decides what a pattern matches.
 *
 * @param patterns one or more, numbered from 0
 * @param anyNormalForm whether literals match their composed and decomposed spellings too
 * @param typos the most typos in a match, or {@link #NO_TYPOS}
 * @param folds whether text is compared {@link dev.substring.unicode.Folded folded}, before the
 *     {@code folding} has its effect
 */
public record Specification(
    Syntax syntax,
    List<String> patterns,
    Folding folding,
    boolean wholeWords,
    boolean overlapping,
    boolean anyNormalForm,
    boolean looseText,
    int typos,
    boolean folds) {
  /**
   * The value of {@code typos} when the option is off. This differs from allowing 0 typos, because
   * only with the option off may matches overlap.
   */
  public static final int NO_TYPOS = -1;

  private static final int MAX_PRINTED_PATTERNS = 8;

  /** How the patterns are written. */
  public enum Syntax {
    LITERAL,
    WILDCARD,
    REGEX
  }

  public Specification {
    patterns = List.copyOf(patterns);
  }

  /** With no option set. */
  public static Specification of(Syntax syntax, List<String> patterns) {
    return new Specification(
        syntax,
        patterns,
        Folding.EXACT,
        false,
        syntax == Syntax.LITERAL,
        false,
        false,
        NO_TYPOS,
        false);
  }

  public Specification with(Folding folding) {
    return new Specification(
        syntax, patterns, folding, wholeWords, overlapping, anyNormalForm, looseText, typos, folds);
  }

  /** The specification of one of the patterns alone, with the same options. */
  public Specification only(int number) {
    return new Specification(
        syntax,
        List.of(patterns.get(number)),
        folding,
        wholeWords,
        overlapping,
        anyNormalForm,
        looseText,
        typos,
        folds);
  }

  public Specification withWholeWords() {
    return new Specification(
        syntax, patterns, folding, true, overlapping, anyNormalForm, looseText, typos, folds);
  }

  public Specification withOverlapping(boolean overlapping) {
    return new Specification(
        syntax, patterns, folding, wholeWords, overlapping, anyNormalForm, looseText, typos, folds);
  }

  public Specification withAnyNormalForm() {
    boolean literal = syntax == Syntax.LITERAL;
    return new Specification(
        syntax, patterns, folding, wholeWords, overlapping, literal, looseText, typos, folds);
  }

  public Specification withLooseText() {
    return new Specification(
        syntax, patterns, folding, wholeWords, overlapping, anyNormalForm, true, typos, folds);
  }

  public Specification withTypos(int typos) {
    return new Specification(
        syntax, patterns, folding, wholeWords, overlapping, anyNormalForm, looseText, typos, folds);
  }

  public Specification withFolds() {
    return new Specification(
        syntax, patterns, folding, wholeWords, overlapping, anyNormalForm, looseText, typos, true);
  }

  /** Whether the text is compared as letters, and not code point by code point. */
  public boolean readsLetters() {
    return folds || looseText || typos != NO_TYPOS;
  }

  /** The pattern as the API calls that would make it. */
  @Override
  public String toString() {
    int printed = Math.min(patterns.size(), MAX_PRINTED_PATTERNS);
    List<String> quoted = new ArrayList<>();
    for (String text : patterns.subList(0, printed)) {
      quoted.add(
          '"' + CodePointSet.display(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"');
    }
    return syntax.name().toLowerCase(Locale.ROOT)
        + "("
        + String.join(", ", quoted)
        + (printed < patterns.size() ? " and " + (patterns.size() - printed) + " more)" : ")")
        + (folding.ignoresCase() ? ".ignoreCase()" : "")
        + (folding.ignoresAccents() ? ".ignoreAccents()" : "")
        + (folds ? ".fold()" : "")
        + (wholeWords ? ".wholeWords()" : "")
        + (anyNormalForm ? ".anyNormalForm()" : "")
        + (looseText ? ".looseText()" : "")
        + (typos != NO_TYPOS ? ".withTypos(" + typos + ")" : "")
        + (typos != NO_TYPOS || overlapping == (syntax == Syntax.LITERAL)
            ? ""
            : ".overlapping(" + overlapping + ")");
  }
}
