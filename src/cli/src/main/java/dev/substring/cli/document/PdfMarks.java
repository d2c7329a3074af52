package dev.substring.cli.document;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Puts accents and vowel marks on their letters. A PDF may draw a mark before its letter, after it,
 * or after the whole line.
 */
final class PdfMarks {
  /** Standalone accent characters. {@link #ACCENT_MARKS} has the combining mark for each. */
  private static final String ACCENTS = "`ˋ´ˊ^ˆ~˜¯ˉ˘˙¨˚˝ˇ¸˛";

  private static final String ACCENT_MARKS =
      "\u0300\u0300\u0301\u0301\u0302\u0302\u0303\u0303\u0304\u0304\u0306\u0307\u0308\u030A\u030B"
          + "\u030C\u0327\u0328";

  /** How many ems a mark may stand beside its letter. */
  private static final float LEAN = 0.25f;

  /** How many letters back to look for a mark's letter: more than a line has. */
  private static final int MAX_LETTERS_BACK = 300;

  /**
   * The longest letter text that takes another mark, as in Unicode's stream-safe format. Further
   * marks stay separate glyphs.
   */
  private static final int MAX_LENGTH = 31;

  private PdfMarks() {}

  /** A mark, and the number of letters that were drawn before it. */
  private record Mark(Glyph glyph, int letters) {}

  static List<Glyph> attach(List<Glyph> glyphs) {
    List<Glyph> letters = new ArrayList<>(glyphs.size());
    List<Mark> marks = new ArrayList<>();
    for (Glyph glyph : glyphs) {
      if (Glyph.isMark(glyph.text) || accent(glyph) >= 0) {
        marks.add(new Mark(glyph, letters.size()));
      } else {
        letters.add(glyph);
      }
    }
    // A mark often leans over the next letter, but a page draws either all its marks before their
    // letters or all after. So the Hebrew and Arabic marks vote on which.
    int leadOfEarly = 0;
    for (Mark mark : marks) {
      if (isSemitic(mark.glyph)) {
        leadOfEarly +=
            Float.compare(
                distance(mark, letters, mark.letters - 1), distance(mark, letters, mark.letters));
      }
    }
    Set<Glyph> attached = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Mark mark : marks) {
      int letter = letterOf(mark, letters, leadOfEarly > 0);
      if (letter >= 0 && letters.get(letter).text.length() <= MAX_LENGTH) {
        put(mark.glyph, letters.get(letter));
        attached.add(mark.glyph);
      }
    }
    return attached.isEmpty()
        ? glyphs
        : glyphs.stream().filter(glyph -> !attached.contains(glyph)).toList();
  }

  private static int accent(Glyph glyph) {
    return glyph.text.length() == 1 ? ACCENTS.indexOf(glyph.first()) : -1;
  }

  private static boolean isSemitic(Glyph mark) {
    return mark.first() >= 0x590 && mark.first() < 0x900;
  }

  /** The index of the letter that a mark belongs to, or -1. */
  private static int letterOf(Mark mark, List<Glyph> letters, boolean drawnEarly) {
    int last = mark.letters - 1;
    int usual = drawnEarly ? last + 1 : last;
    int nearest =
        distance(mark, letters, last + 1) < distance(mark, letters, last) ? last + 1 : last;
    if (accent(mark.glyph) >= 0) {
      return distance(mark, letters, nearest) == 0 ? nearest : -1;
    } else if (isSemitic(mark.glyph) && distance(mark, letters, usual) <= LEAN) {
      return usual;
    } else if (!isSemitic(mark.glyph) && mark.glyph.first() >= 0x370) {
      // The marks of Indic scripts and Thai are drawn in typing order.
      return last;
    }
    for (int i = last - 1;
        distance(mark, letters, nearest) > LEAN && i >= Math.max(0, last - MAX_LETTERS_BACK);
        i--) {
      nearest = distance(mark, letters, i) == 0 ? i : nearest;
    }
    return distance(mark, letters, nearest) < 1 ? nearest : -1;
  }

  /** How many ems a mark is from being over or under a letter. */
  private static float distance(Mark mark, List<Glyph> letters, int place) {
    Glyph letter = place >= 0 && place < letters.size() ? letters.get(place) : null;
    if (letter == null
        || !Character.isLetter(letter.first())
        || Math.abs(letter.above(mark.glyph)) > 0.9f * letter.size) {
      return Float.POSITIVE_INFINITY;
    }
    float at = letter.along(mark.glyph) + mark.glyph.middle;
    return Math.max(0, Math.max(-at, at - letter.width)) / letter.size;
  }

  private static void put(Glyph mark, Glyph letter) {
    int accent = accent(mark);
    StringBuilder text = new StringBuilder(letter.text);
    if (accent < 0) {
      text.insert(placeInLigature(mark, letter), mark.text);
    } else {
      // TeX puts accents on an i that has no dot.
      text = new StringBuilder(letter.text.replace('ı', 'i')).append(ACCENT_MARKS.charAt(accent));
    }
    letter.text = Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /**
   * The offset in a ligature's text at which to insert a mark. The letters of an Arabic ligature
   * share its width equally, from the right.
   */
  private static int placeInLigature(Glyph mark, Glyph ligature) {
    String text = ligature.text;
    if (RightToLeft.is(ligature.first())) {
      float fromRight = 1 - (ligature.along(mark) + mark.middle) / ligature.width;
      int skip = Math.max(0, (int) (fromRight * text.chars().filter(Character::isLetter).count()));
      for (int i = 1; i < text.length(); i++) {
        if (Character.isLetter(text.charAt(i)) && skip-- == 0) {
          return i;
        }
      }
    }
    return text.length();
  }
}
