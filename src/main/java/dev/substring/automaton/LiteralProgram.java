package dev.substring.automaton;

import dev.substring.automaton.LiteralDfa.Literal;
import dev.substring.scan.Work;
import dev.substring.syntax.Reach;
import dev.substring.syntax.Required;
import dev.substring.syntax.RequiredText;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folding;
import java.util.ArrayList;
import java.util.List;

/** One literal or many, or a regex that is no more than a choice of literals. */
final class LiteralProgram extends Program {
  /** Which of the matches at one start are reported. */
  enum Selection {
    ALL,
    LONGEST,
    /** The one with the lowest pattern number, as in a regex. */
    FIRST
  }

  /**
   * What decides among the DFA's matches.
   *
   * @param numbered whether the literals' numbers are reported, or only rank them
   */
  record Rules(
      Selection selection,
      boolean overlapping,
      boolean wholeWords,
      boolean anyNormalForm,
      boolean numbered) {}

  /** The longest literal whose {@link Required} text is the whole of it. */
  private static final int WHOLLY_REQUIRED = 16;

  final LiteralDfa dfa;
  final Rules rules;

  /** The first pattern as written, for the columns of the transition table. */
  private final int[] firstLiteral;

  LiteralProgram(List<Literal> literals, Folding folding, Rules rules, Tuning tuning) {
    this(
        literals,
        new LiteralDfa(canonical(literals, folding), folding, tuning.tableBytes()),
        folding,
        rules,
        tuning);
  }

  private LiteralProgram(
      List<Literal> literals, LiteralDfa dfa, Folding folding, Rules rules, Tuning tuning) {
    super(required(literals, folding), reach(dfa, folding), folding, tuning);
    this.dfa = dfa;
    this.rules = rules;
    this.firstLiteral = literals.get(0).codePoints();
  }

  private static List<Literal> canonical(List<Literal> literals, Folding folding) {
    if (folding == Folding.EXACT) {
      return literals;
    }
    List<Literal> canonical = new ArrayList<>(literals.size());
    for (Literal literal : literals) {
      int[] codePoints = literal.codePoints().clone();
      for (int i = 0; i < codePoints.length; i++) {
        codePoints[i] = folding.canonical(codePoints[i]);
      }
      canonical.add(new Literal(codePoints, literal.pattern()));
    }
    return canonical;
  }

  private static Required required(List<Literal> literals, Folding folding) {
    List<int[]> codePoints = new ArrayList<>();
    for (Literal literal : literals) {
      codePoints.add(literal.codePoints());
    }
    return RequiredText.of(codePoints, folding);
  }

  private static Reach reach(LiteralDfa dfa, Folding folding) {
    CodePointSet.Builder letters = new CodePointSet.Builder();
    for (CodePointSet letter : dfa.letters) {
      letters.add(letter);
    }
    return new Reach(letters.build(), dfa.maxLength, folding.ignoresAccents());
  }

  @Override
  public Matcher matcher(Work work) {
    return new LiteralMatcher(this, work);
  }

  @Override
  public boolean looksBehind() {
    return rules.wholeWords;
  }

  @Override
  public boolean overlapping() {
    return rules.overlapping;
  }

  @Override
  public boolean requiredIsEnough() {
    return !rules.wholeWords
        && !rules.anyNormalForm
        && required() instanceof Required.Run
        && dfa.maxLength <= WHOLLY_REQUIRED;
  }

  @Override
  public long ramBytes() {
    long required = 64L * Math.min(dfa.states(), 128 * Required.MAX_ALTERNATIVES);
    return dfa.ramBytes() + required + 4L * firstLiteral.length;
  }

  @Override
  public long matcherRamBytes() {
    return 16L * (dfa.maxLength + 16);
  }

  @Override
  public String summary() {
    int words = dfa.patterns.length;
    return (words == 1 ? "prefix-function DFA" : "Aho-Corasick DFA of " + words + " literals")
        + ", "
        + dfa.states()
        + " states";
  }

  @Override
  public Diagrams diagrams() {
    return new LiteralDiagrams(dfa, firstLiteral);
  }
}
