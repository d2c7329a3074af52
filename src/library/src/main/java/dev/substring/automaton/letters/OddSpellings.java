package dev.substring.automaton.letters;

import dev.substring.unicode.Folded;
import dev.substring.unicode.Joins;
import dev.substring.unicode.Traits;
import dev.substring.unicode.Unicode;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The code points by which a text may spell some folded pieces in another than the {@link
 * Folded#usual} way. It may take a few others for them.
 */
final class OddSpellings implements IntPredicate {
  private static final int BITS = 1 << 10;

  /** A bit for each letter, by its lowest bits. */
  private final long[] letters = new long[BITS / Long.SIZE];

  private final boolean looseText;

  /** The traits of those that count wherever they stand. */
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
