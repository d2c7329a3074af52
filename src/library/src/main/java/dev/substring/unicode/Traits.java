package dev.substring.unicode;

import java.text.Normalizer;
import java.util.Objects;

/**
 * The properties of a code point that loose text, typos and folding go by, as bits, in one lookup.
 */
public final class Traits {
  /** White space or punctuation. */
  public static final int GAP = 1;

  public static final int IGNORABLE = 2;
  public static final int LIGATURE = 4;
  public static final int MARK = 8;

  /** A Hangul vowel or final consonant, which composes with what is before it. */
  public static final int JAMO = 16;

  /** Composing turns it into something else, even by itself: the Kelvin sign, for one. */
  public static final int UNSTABLE = 32;

  /** Of Chinese or Japanese, where a line may end anywhere. */
  public static final int UNSPACED = 64;

  /** Folding passes over it. */
  public static final int SILENT = 128;

  /** A half-width voicing sign of kana, which folds to a mark. */
  public static final int VOICING = 256;

  /** Any of the traits that make it a part of the letter before it, to folding. */
  public static final int CLINGING = MARK | JAMO | SILENT | VOICING;

  /** Not among the {@link Folded#usual} code points of its folded letter. */
  public static final int UNUSUAL = 512;

  /** Folding makes a {@link #GAP} of it. */
  public static final int FOLDS_TO_GAP = 1024;

  private static final int IS_KNOWN = 2048;

  /** Han, Hiragana and Katakana start here. Their script extensions have a few earlier marks. */
  private static final int FIRST_UNSPACED = 0x2E80;

  private static final String ASCII_PUNCTUATION = "!\"#%&'()*,-./:;?@[\\]_{}";

  /** Answers so far. Threads may race: they write the same. */
  private static final short[] KNOWN = new short[0x10000];

  /** A holder, so that plain ASCII unpacks no table. */
  private static final class Tables {
    static final CodePointSet PUNCTUATION = named("gc", "P");
    static final CodePointSet UNSPACED_SCRIPTS =
        named("scx", "Han").union(named("scx", "Hiragana")).union(named("scx", "Katakana"));

    private static CodePointSet named(String property, String value) {
      return Objects.requireNonNull(UnicodeProperties.named(property, value));
    }
  }

  private Traits() {}

  /** Whether a code point has any of some traits. */
  public static boolean has(int codePoint, int traits) {
    return (of(codePoint) & traits) != 0;
  }

  public static int of(int codePoint) {
    int known = codePoint < KNOWN.length ? KNOWN[codePoint] : 0;
    return known != 0 ? known : workOut(codePoint);
  }

  private static int workOut(int c) {
    int traits = IS_KNOWN;
    if (c < 0x80) {
      traits |= Joins.isSpace(c) || ASCII_PUNCTUATION.indexOf(c) >= 0 ? GAP : 0;
    } else if (c != Utf8.EDGE) {
      traits |= Joins.isSpace(c) || Tables.PUNCTUATION.contains(c) ? GAP : 0;
      traits |= Joins.IGNORABLE.contains(c) ? IGNORABLE : 0;
      traits |= Joins.LIGATURES.contains(c) ? LIGATURE : 0;
      traits |= Unicode.isMark(c) ? MARK : 0;
      traits |= c >= 0x1161 && c <= 0x11C2 ? JAMO : 0;
      traits |= isUnstable(c) ? UNSTABLE : 0;
      traits |= c >= FIRST_UNSPACED && Tables.UNSPACED_SCRIPTS.contains(c) ? UNSPACED : 0;
      traits |= Folded.Tables.SILENT.contains(c) ? SILENT : 0;
      traits |= c == 0xFF9E || c == 0xFF9F ? VOICING : 0;
      traits |= c == Typography.LETTER_APOSTROPHE ? FOLDS_TO_GAP : 0;
      traits |= Folded.isUsual(c) ? 0 : UNUSUAL;
    }
    if (c < KNOWN.length) {
      KNOWN[c] = (short) traits;
    }
    return traits;
  }

  /** The ranges spare most texts the loading of the normalizer's data. */
  private static boolean isUnstable(int c) {
    boolean stable =
        c < 0x340
            || (c > 0x387 && c < 0x958)
            || (c > 0xFB9 && c < 0x1F71)
            || (c > 0x2001 && c < 0x2126);
    return !stable && !Normalizer.isNormalized(Character.toString(c), Normalizer.Form.NFC);
  }
}
