package dev.substring.automaton.typo;

import dev.substring.automaton.Alphabet;
import dev.substring.automaton.Matcher;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.letters.LetterProgram;
import dev.substring.automaton.letters.LetterRules;
import dev.substring.automaton.letters.Pieces;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Reach;
import dev.substring.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Literals that may have typos. A <i>hit</i> is any stretch of the text within that many of one.
 */
public final class TypoProgram extends LetterProgram {
  public final int typos;
  final EditMasks forward;
  final EditMasks reverse;
  private final Alphabet alphabet;
  private final String pieces;

  public static TypoProgram of(Specification spec, List<int[]> literals, Tuning tuning) {
    return new TypoProgram(
        spec, literals, new Pieces(literals, spec.typos(), LetterRules.of(spec)), tuning);
  }

  private TypoProgram(Specification spec, List<int[]> literals, Pieces pieces, Tuning tuning) {
    super(spec, literals, pieces, tuning);
    this.pieces = pieces.toString();
    typos = spec.typos();
    alphabet =
        new Alphabet(
            literals.stream()
                .flatMapToInt(Arrays::stream)
                .filter(letter -> letter != LetterRules.GAP)
                .distinct()
                .mapToObj(folding()::variants)
                .toList(),
            folding().ignoresAccents());
    List<int[]> symbols = new ArrayList<>();
    List<int[]> reversed = new ArrayList<>();
    for (int[] literal : literals) {
      int[] own = Arrays.stream(literal).map(this::symbolOf).toArray();
      symbols.add(own);
      reversed.add(IntStream.rangeClosed(1, own.length).map(i -> own[own.length - i]).toArray());
    }
    forward = new EditMasks(symbols, alphabet.size() + 1);
    reverse = new EditMasks(reversed, alphabet.size() + 1);
  }

  int symbolOf(int letter) {
    return letter < 0 ? alphabet.size() : alphabet.symbolInText(letter);
  }

  /** The most letters in a hit, apart from the breaks that it passes over. */
  int hitLength() {
    return longest + typos;
  }

  @Override
  protected List<CodePointSet> readable() {
    return List.of(CodePointSet.ALL);
  }

  /** The first hit to end yields to a better one that starts inside it, so a choice spans two. */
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
    return alphabet.ramBytes() + forward.ramBytes() + reverse.ramBytes() + lettersRamBytes();
  }

  @Override
  public long matcherRamBytes() {
    return 48L * forward.words * (typos + 1) + 96L * (hitLength() + 32);
  }

  @Override
  public String summary() {
    return "bit-parallel Levenshtein automaton, "
        + (typos + 1) * (forward.lastBit[literals.size() - 1] + 1)
        + " states"
        + lettersRead()
        + "; a match has one of the pieces "
        + pieces;
  }
}
