package dev.substring.automaton.loose;

import dev.substring.automaton.Matcher;
import dev.substring.automaton.Recognizer;
import dev.substring.automaton.Specification;
import dev.substring.automaton.TableBudget;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.letters.LetterProgram;
import dev.substring.automaton.letters.LetterRules;
import dev.substring.automaton.letters.Pieces;
import dev.substring.automaton.literal.LiteralDfa;
import dev.substring.automaton.literal.LiteralDfa.Literal;
import dev.substring.automaton.literal.LiteralProgram;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.NormalForms;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Joins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Literals that match as loose text, or folded; folding alone has no gaps. The DFA of their letters
 * reads past every gap, so a broken word needs no choice between two paths. The gaps are compared
 * once the letters have matched.
 */
public final class LooseProgram extends LetterProgram {
  public final LiteralDfa dfa;

  /**
   * For each literal, the letters that have a gap before them, as indexes into the literal with its
   * gaps removed.
   */
  final int[][] gaps;

  private final boolean overlapping;

  public LooseProgram(Specification spec, List<int[]> literals, Tuning tuning) {
    super(spec, literals, new Pieces(literals, 0, LetterRules.of(spec)), tuning);
    overlapping = spec.overlapping();
    gaps = new int[literals.size()][];
    List<Literal> joined = new ArrayList<>();
    for (int[] literal : literals) {
      int[] places =
          IntStream.range(0, literal.length).filter(i -> literal[i] == LetterRules.GAP).toArray();
      Arrays.setAll(places, i -> places[i] - i);
      gaps[joined.size()] = places;
      joined.add(new Literal(withoutGaps(literal), joined.size()));
    }
    dfa = new LiteralDfa(joined, folding(), tuning.tableBytes());
  }

  private static int[] withoutGaps(int[] literal) {
    return Arrays.stream(literal).filter(letter -> letter != LetterRules.GAP).toArray();
  }

  /**
   * A window starts after a code point that is in none of these sets, which could split a cluster.
   * So the sets hold all code points if a letter can be the later part of a cluster, or is a Hangul
   * syllable that may be decomposed.
   */
  @Override
  protected List<CodePointSet> readable() {
    List<CodePointSet> sets = new ArrayList<>(List.of(Joins.LIGATURES));
    for (CodePointSet variants : dfa.letters) {
      int letter = variants.first(0);
      if (rules.mayContinue(letter) || (rules.composes() && NormalForms.isSyllable(letter))) {
        return List.of(CodePointSet.ALL);
      }
      sets.add(rules.firstCodePoints(letter));
    }
    return sets;
  }

  @Override
  protected int maxLength() {
    return dfa.maxLength;
  }

  @Override
  public Matcher matcher(WorkMeter work) {
    return new LooseMatcher(this, work);
  }

  /**
   * Loose text gives no signals, and whole words only {@code ENDS}, because the DFA's state records
   * neither gaps nor what came before a word.
   */
  @Override
  public boolean gives(Recognizer.Signals signals) {
    return !isLoose()
        && !folding().ignoresAccents()
        && (signals == Recognizer.Signals.ENDS || !looksBehind())
        && FoldedRecognizer.serves(dfa);
  }

  @Override
  public Recognizer recognizer(Recognizer.Signals signals, WorkMeter work) {
    return new FoldedRecognizer(dfa);
  }

  @Override
  public boolean overlapping() {
    return overlapping;
  }

  @Override
  public long ramBytes() {
    return dfa.ramBytes() + 2 * lettersRamBytes();
  }

  @Override
  public TableBudget tableBudget() {
    return TableBudget.PER_CLASS_STATE.times(dfa.states() + 3, tuning.tableBytes());
  }

  @Override
  public long matcherRamBytes() {
    return 64L * (dfa.maxLength + 64);
  }

  @Override
  public String summary() {
    return LiteralProgram.summary(dfa)
        + lettersRead()
        + (isLoose() ? "; gaps are checked at a match" : "");
  }

  /** The first literal, whose letters come first in a printed table. */
  public int[] firstLiteral() {
    return withoutGaps(literals.get(0));
  }
}
