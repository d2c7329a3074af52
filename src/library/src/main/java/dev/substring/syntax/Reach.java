package dev.substring.syntax;

import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Traits;
import dev.substring.unicode.Unicode;
import dev.substring.unicode.Utf8;

/**
 * How far a match can stretch from any place in it: over no more than {@link #maxLength()} code
 * points, and over none that the pattern cannot match. A line end stops most patterns in this way,
 * and a value's edge stops all. This is what makes it sound to scan a window instead of the whole
 * value.
 */
public final class Reach {
  private final CodePointSet alphabet;
  private final boolean[] asciiAlphabet = new boolean[0x80];
  private final int maxLength;
  private final boolean hidesMarks;
  private final int freeTraits;

  /** A match may have any number of code points with one of the {@code freeTraits}. */
  public Reach(CodePointSet alphabet, int maxLength, boolean hidesMarks, int freeTraits) {
    this.freeTraits = freeTraits;
    this.alphabet = alphabet;
    this.maxLength = maxLength;
    this.hidesMarks = hidesMarks;
    for (int i = 0; i < alphabet.rangeCount(); i++) {
      for (int c = alphabet.first(i); c <= alphabet.last(i) && c < 0x80; c++) {
        asciiAlphabet[c] = true;
      }
    }
  }

  /** The most code points that {@link #counts count} in a match, or {@link Node#UNBOUNDED}. */
  public int maxLength() {
    return maxLength;
  }

  /** Whether the code point is passed over as if it were not there. */
  public boolean hides(int codePoint) {
    return hidesMarks && Unicode.isMark(codePoint);
  }

  /**
   * Whether the code point adds to a match's length. A code point that does not count cannot stop a
   * match either.
   */
  public boolean counts(int codePoint) {
    return !hides(codePoint) && (freeTraits == 0 || !Traits.has(codePoint, freeTraits));
  }

  /**
   * Whether no match can contain this code point. Ask only about a code point that {@link #counts}.
   */
  public boolean stopsAt(int codePoint) {
    return codePoint < 0x80 ? !asciiAlphabet[codePoint] : !alphabet.contains(codePoint);
  }

  /** The first place, from {@code floor} on, where a match that gets to {@code at} can start. */
  public int back(byte[] bytes, int floor, int at) {
    int length = 0;
    while (at > floor && length < maxLength) {
      int previous = Utf8.previous(bytes, at);
      int codePoint = Utf8.codePointAt(bytes, previous);
      if (counts(codePoint)) {
        if (stopsAt(codePoint)) {
          break;
        }
        length++;
      }
      at = previous;
    }
    return at;
  }
}
