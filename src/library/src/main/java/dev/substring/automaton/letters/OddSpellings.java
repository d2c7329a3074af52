package dev.substring.automaton.letters;

import dev.substring.unicode.Folded;
import dev.substring.unicode.Joins;
import dev.substring.unicode.Traits;
import dev.substring.unicode.Unicode;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Tells where a folded search must stop skipping. The skip loop looks for the {@link Folded#usual
 * usual} spelling of a pattern, such as {@code ss}. This test is true for each code point that
 * could spell those letters in another way, such as {@code ß}. It may also be true for a few
 * others, which only costs time.
 */
final class OddSpellings implements IntPredicate {
  private static final int BITS = 1 << 10;

  /** A hash set of the pattern's letters: one bit for each, by its lowest ten bits. */
  private final long[] letters = new long[BITS / Long.SIZE];

  private final boolean looseText;

  /** A code point with one of these traits is odd whatever the pattern's letters are. */
  private final int always;

  OddSpellings(List<int[]> pieces, boolean looseText) {
    this.looseText = looseText;
    int traits = Traits.SILENT | Traits.JAMO | (looseText ? Traits.IGNORABLE : 0);
    for (int[] piece : pieces) {
      for (int letter : piece) {
        letters[(letter & BITS - 1) >> 6] |= 1L << letter;
        // Such a letter may be written as its base and a mark.
        traits |= Unicode.base(letter) == letter ? 0 : Traits.CLINGING;
      }
    }
    always = traits;
  }

  @Override
  public boolean test(int c) {
    int traits = Traits.of(c);
    if ((traits & always) != 0 || (looseText && Joins.isHyphen(c))) {
      return true;
    } else if ((traits & Traits.UNUSUAL) == 0) {
      return false;
    }
    int letter = Folded.letter(c);
    return letter == Folded.NOT_ONE
        ? Folded.spelling(c).codePoints().anyMatch(this::has)
        : has(letter);
  }

  private boolean has(int letter) {
    return (letters[(letter & BITS - 1) >> 6] >>> letter & 1) != 0;
  }
}
