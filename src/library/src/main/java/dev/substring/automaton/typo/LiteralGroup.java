package dev.substring.automaton.typo;

import dev.substring.automaton.Alphabet;
import dev.substring.automaton.letters.LetterRules;
import dev.substring.unicode.Folding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Consecutive literals whose {@link EditMasks} bits fit in one long together, or a single longer
 * literal. Immutable.
 */
final class LiteralGroup {
  /** The number of its first literal. */
  final int first;

  final EditMasks forward;
  final EditMasks reverse;
  private final Alphabet alphabet;

  static List<LiteralGroup> of(List<int[]> literals, Folding folding) {
    List<LiteralGroup> groups = new ArrayList<>();
    for (int from = 0, to = 0; from < literals.size(); from = to) {
      int bits = literals.get(to++).length + 1;
      while (to < literals.size() && (bits += literals.get(to).length + 1) <= Long.SIZE) {
        to++;
      }
      groups.add(new LiteralGroup(from, literals.subList(from, to), folding));
    }
    return groups;
  }

  private LiteralGroup(int first, List<int[]> literals, Folding folding) {
    this.first = first;
    alphabet =
        new Alphabet(
            literals.stream()
                .flatMapToInt(Arrays::stream)
                .filter(letter -> letter != LetterRules.GAP)
                .distinct()
                .mapToObj(folding::variants)
                .toList(),
            folding.ignoresAccents());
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

  long ramBytes() {
    return alphabet.ramBytes() + forward.ramBytes() + reverse.ramBytes();
  }
}
