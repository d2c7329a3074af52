package dev.substring.automaton.letters;

import dev.substring.automaton.Program;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Tuning;
import dev.substring.scan.Stops;
import dev.substring.syntax.Required;
import dev.substring.unicode.CodePointSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Literals that are compared with the text as {@link LetterRules letters}. */
public abstract class LetterProgram extends Program {
  public final LetterRules rules;
  final boolean wholeWords;

  /** The letters of each literal. */
  public final List<int[]> literals;

  /** The most letters in a literal. */
  public final int longest;

  private final Pieces pieces;

  public LetterProgram(Specification spec, List<int[]> literals, Pieces pieces, Tuning tuning) {
    super(pieces.inGrams(0), spec.folding(), tuning);
    this.rules = LetterRules.of(spec);
    this.wholeWords = spec.wholeWords();
    this.literals = literals;
    this.pieces = pieces;
    this.longest = literals.stream().mapToInt(letters -> letters.length).max().orElse(0);
  }

  @Override
  protected final int freeTraits() {
    return rules.freeTraits();
  }

  @Override
  protected final Required requiredBytes() {
    return pieces.inBytes();
  }

  @Override
  public final Required required(int spared) {
    return spared == 0 ? required() : pieces.inGrams(spared);
  }

  @Override
  public final @Nullable Stops stops() {
    return pieces.stops();
  }

  @Override
  public final boolean folds() {
    return rules.folds();
  }

  /**
   * A clause for a summary, starting with a comma, that says which letters the automaton reads.
   * Empty if it reads the plain text.
   */
  protected final String lettersRead() {
    return isLoose()
        ? ", over the " + (folds() ? "folded " : "") + "letters of loose text"
        : folds() ? ", over folded letters" : "";
  }

  @Override
  public final boolean isLoose() {
    return rules.looseText();
  }

  @Override
  public final boolean mayHideMarks() {
    // Some ignorable code points are marks.
    return rules.composes() || rules.looseText();
  }

  @Override
  public final boolean looksBehind() {
    return wholeWords;
  }

  @Override
  public final boolean requiredIsEnough() {
    return false;
  }

  /** The memory of the letters, and of what is required of them. */
  protected final long lettersRamBytes() {
    long letters = literals.stream().mapToLong(literal -> literal.length).sum();
    return 4 * letters
        + 48L * literals.size()
        + 64 * Math.min(letters, 128 * Required.MAX_ALTERNATIVES);
  }

  public static String display(int letter) {
    return letter == LetterRules.GAP ? "␣" : CodePointSet.display(letter);
  }
}
