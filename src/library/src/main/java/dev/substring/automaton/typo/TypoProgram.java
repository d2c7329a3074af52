package dev.substring.automaton.typo;

import dev.substring.automaton.Matcher;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.letters.LetterProgram;
import dev.substring.automaton.letters.LetterRules;
import dev.substring.automaton.letters.Pieces;
import dev.substring.automaton.literal.LiteralDfa;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Reach;
import dev.substring.unicode.CodePointSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Literals that may have typos. A <i>hit</i> is any stretch of the text that differs from a literal
 * by no more than the allowed typos.
 */
public final class TypoProgram extends LetterProgram {
  /**
   * With up to this many groups, the skip loop and stepping every group cost less than a DFA of
   * pieces.
   */
  private static final int FEW_GROUPS = 2;

  public final int typos;
  final List<LiteralGroup> groups;

  /** For each literal, the number of its group. */
  final int[] groupOf;

  /** For a {@link PieceFinder}. Null if all the groups are always awake. */
  final @Nullable LiteralDfa pieceDfa;

  private final String pieces;

  public static TypoProgram of(Specification spec, List<int[]> literals, Tuning tuning) {
    return new TypoProgram(
        spec, literals, new Pieces(literals, spec.typos(), LetterRules.of(spec)), tuning);
  }

  private TypoProgram(Specification spec, List<int[]> literals, Pieces pieces, Tuning tuning) {
    super(spec, literals, pieces, tuning);
    this.pieces = pieces.toString();
    typos = spec.typos();
    groups = LiteralGroup.of(literals, folding());
    groupOf = new int[literals.size()];
    for (int group = 0; group < groups.size(); group++) {
      Arrays.fill(groupOf, groups.get(group).first, groupOf.length, group);
    }
    pieceDfa = groups.size() > FEW_GROUPS ? pieces.dfa(tuning.tableBytes()) : null;
  }

  /** The most letters in a hit, apart from the breaks that it passes over. */
  int hitLength() {
    return longest + typos;
  }

  @Override
  protected List<CodePointSet> readable() {
    return List.of(CodePointSet.ALL);
  }

  /**
   * Twice a hit's length, because the first hit to end yields to a better hit that starts inside
   * it.
   */
  @Override
  protected int maxLength() {
    return 2 * hitLength();
  }

  @Override
  protected Reach skipReach() {
    return new Reach(CodePointSet.ALL, hitLength(), folding().ignoresAccents(), freeTraits());
  }

  @Override
  public Matcher matcher(WorkMeter work) {
    return new TypoMatcher(this, work);
  }

  @Override
  public boolean overlapping() {
    return false;
  }

  @Override
  public long ramBytes() {
    return groups.stream().mapToLong(LiteralGroup::ramBytes).sum()
        + (pieceDfa == null ? 0 : pieceDfa.ramBytes())
        + lettersRamBytes();
  }

  @Override
  public long matcherRamBytes() {
    long words = groups.stream().mapToLong(group -> group.forward.words).sum();
    return 48 * words * (typos + 1) + 192L * groups.size() + 96L * (hitLength() + 32);
  }

  @Override
  public String summary() {
    return "bit-parallel Levenshtein automaton, "
        + (typos + 1) * literals.stream().mapToInt(literal -> literal.length + 1).sum()
        + " states"
        + lettersRead()
        + "; a match has one of the pieces "
        + pieces;
  }
}
