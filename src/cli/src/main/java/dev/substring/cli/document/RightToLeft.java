package dev.substring.cli.document;

import java.text.Bidi;
import java.util.Arrays;
import java.util.List;

/** Reorders a line that has Arabic or Hebrew from visual order into reading order. */
final class RightToLeft {
  /** Pairs that open and close. */
  private static final String BRACKETS = "()[]{}«»‹›";

  private RightToLeft() {}

  static boolean is(int c) {
    byte direction = c < 0x590 ? 0 : Character.getDirectionality(c);
    return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
        || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC;
  }

  /** Whether more letters run from right to left than the other way. */
  static boolean prevails(List<Glyph> glyphs) {
    int lead = 0;
    for (Glyph glyph : glyphs) {
      lead += is(glyph.first()) ? 1 : Character.isLetter(glyph.first()) ? -1 : 0;
    }
    return lead > 0;
  }

  /**
   * Reorders glyphs given from left to right. Each glyph moves whole, so its marks stay after its
   * letter.
   */
  static List<Glyph> reorder(List<Glyph> line, boolean pageFromRight) {
    int[] letters = line.stream().mapToInt(Glyph::first).filter(Character::isLetter).toArray();
    boolean fromRight =
        prevails(line)
            || (pageFromRight
                && letters.length > 0
                && (is(letters[0]) || is(letters[letters.length - 1])));
    StringBuilder kinds = new StringBuilder();
    for (Glyph glyph : line) {
      int c = glyph.first();
      // Hide brackets from Bidi's pairing, since they may face the wrong way.
      kinds.append(
          is(c)
              ? 'א'
              : c < ' ' || BRACKETS.indexOf(c) >= 0 || Character.getType(c) == Character.FORMAT
                  ? '!'
                  : Character.isBmpCodePoint(c) ? (char) c : 'a');
    }
    Bidi bidi =
        new Bidi(
            kinds.toString(),
            fromRight ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
    Glyph[] glyphs = line.toArray(new Glyph[0]);
    byte[] levels = new byte[glyphs.length];
    for (int i = 0; i < glyphs.length; i++) {
      levels[i] = (byte) bidi.getLevelAt(i);
      if (levels[i] % 2 == 1) {
        face(glyphs[i], isInWord(line, i + 1), isInWord(line, i - 1));
      }
    }
    Bidi.reorderVisually(levels, 0, glyphs, 0, glyphs.length);
    return Arrays.asList(glyphs);
  }

  /**
   * Makes a bracket an opening or a closing one, going by its neighbours. Some PDFs encode a
   * bracket by its shape and some by its meaning.
   */
  private static void face(Glyph glyph, boolean afterWord, boolean beforeWord) {
    int bracket = glyph.text.length() == 1 ? BRACKETS.indexOf(glyph.first()) : -1;
    if (bracket >= 0 && afterWord != beforeWord) {
      glyph.text = String.valueOf(BRACKETS.charAt(afterWord ? bracket | 1 : bracket & ~1));
    }
  }

  private static boolean isInWord(List<Glyph> line, int at) {
    return at >= 0 && at < line.size() && Character.isLetterOrDigit(line.get(at).first());
  }
}
