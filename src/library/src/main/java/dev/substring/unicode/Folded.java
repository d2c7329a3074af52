package dev.substring.unicode;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;

/**
 * Text as people type it, which is what the option {@code fold} compares. Each code point is
 * spelled by itself, with no letter, one or several, and the result is composed.
 */
public final class Folded {
  /** From {@link #letter}, for a code point that is spelled with none or with several. */
  public static final int NOT_ONE = -1;

  /**
   * Answers so far, plus two, so that 0 is "not yet known". Threads may race: they write the same.
   */
  private static final int[] KNOWN = new int[0x10000];

  /** A holder, so that plain ASCII unpacks no table. */
  static final class Tables {
    /** The accents and vowel marks that are passed over, and the tatweel. */
    static final CodePointSet SILENT = new CodePointSet(PackedInts.unpack(CoreTables.SILENT));

    /** The other code points that are not spelled with their {@link Unicode#key}. */
    static final Map<Integer, String> SPELLINGS = new HashMap<>();

    static {
      int[] numbers = PackedInts.unpack(CoreTables.SPELLING);
      for (int at = 0; at < numbers.length; at += 2 + numbers[at + 1]) {
        SPELLINGS.put(numbers[at], new String(numbers, at + 2, numbers[at + 1]));
      }
    }

    private Tables() {}
  }

  private Folded() {}

  /** A whole text. Two are alike if this gives the same. */
  public static String text(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    boolean composes = false;
    for (int at = 0, c; at < text.length(); at += Character.charCount(c)) {
      c = text.codePointAt(at);
      composes |= c >= 0x80 && Traits.has(c, Traits.CLINGING);
      if (letter(c) == NOT_ONE) {
        folded.append(spelling(c));
      } else {
        folded.appendCodePoint(letter(c));
      }
    }
    return composes ? Normalizer.normalize(folded, Normalizer.Form.NFC) : folded.toString();
  }

  /** The one letter that a code point is spelled with, or {@link #NOT_ONE}. */
  public static int letter(int codePoint) {
    if (codePoint < 0x80) {
      return Unicode.fold(codePoint);
    }
    int known = codePoint < KNOWN.length ? KNOWN[codePoint] : 0;
    return known != 0 ? known - 2 : workOut(codePoint);
  }

  private static int workOut(int c) {
    String spelling = spelling(c);
    int letter =
        spelling.codePointCount(0, spelling.length()) == 1 ? spelling.codePointAt(0) : NOT_ONE;
    if (c < KNOWN.length) {
      KNOWN[c] = letter + 2;
    }
    return letter;
  }

  public static String spelling(int codePoint) {
    return Typography.plain(indexedSpelling(codePoint));
  }

  /** The spelling that format 2 lists. It is part of that format. */
  static String indexedSpelling(int codePoint) {
    if (codePoint < 0x80) {
      return Character.toString(letter(codePoint));
    } else if (Tables.SILENT.contains(codePoint)) {
      return "";
    }
    String own = Tables.SPELLINGS.get(codePoint);
    return own != null ? own : Character.toString(Unicode.key(codePoint));
  }

  /** A folded letter and its capital, if that takes as many bytes: how most text has it. */
  public static CodePointSet usual(int letter) {
    int capital = Unicode.capital(letter);
    return capital >= 0 && isUsual(capital, letter)
        ? CodePointSet.of(letter).union(CodePointSet.of(capital))
        : CodePointSet.of(letter);
  }

  /** Whether a code point is among the {@link #usual} ones of its letter. */
  static boolean isUsual(int codePoint) {
    int letter = letter(codePoint);
    return letter == codePoint
        || (letter != NOT_ONE
            && codePoint == Unicode.capital(letter)
            && isUsual(codePoint, letter));
  }

  private static boolean isUsual(int capital, int letter) {
    return letter(capital) == letter && Utf8.encodedLength(capital) == Utf8.encodedLength(letter);
  }
}
