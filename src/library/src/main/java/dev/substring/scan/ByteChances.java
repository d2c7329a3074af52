package dev.substring.scan;

import dev.substring.unicode.Utf8;
import java.util.Arrays;

/**
 * Rough guesses at how often a byte turns up in text of its own script. They only steer the choice
 * of skip bytes and of grams. In Russian every other byte is D0 or D1, so the bytes after them are
 * what counts.
 */
public final class ByteChances {
  /**
   * Characters by frequency, most frequent first. Each is taken to be a fixed fraction as likely as
   * the one before.
   */
  private static final String LATIN = "etanoirslcdhupmf_gb.,wy;v-()*k=>\"x10/'2jqz";

  private static final String CYRILLIC = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё";

  private static final double[] ASCII = new double[0x80];

  /** The chance of a Cyrillic letter's second byte, indexed by that byte's low six bits. */
  private static final double[] AFTER_CYRILLIC_LEAD = new double[0x40];

  static {
    Arrays.fill(ASCII, 0.001);
    double chance = 0.085;
    for (int i = 0; i < LATIN.length(); i++, chance *= 0.895) {
      char c = LATIN.charAt(i);
      ASCII[c] = chance;
      if (c >= 'a' && c <= 'z') {
        ASCII[c - 32] = 0.0005 + chance / 16;
      }
    }
    ASCII[' '] = 0.17;
    ASCII['\n'] = 0.025;
    ASCII['\t'] = 0.02;
    Arrays.fill(AFTER_CYRILLIC_LEAD, 0.0005);
    chance = 0.045;
    for (int i = 0; i < CYRILLIC.length(); i++, chance *= 0.895) {
      AFTER_CYRILLIC_LEAD[CYRILLIC.charAt(i) & 0x3F] += chance;
    }
  }

  private ByteChances() {}

  /** A guess at how often a code point in lower case turns up. */
  public static double ofLetter(int codePoint) {
    return codePoint < 0x80
        ? ASCII[codePoint]
        : codePoint >= 'а' && codePoint <= 'я' ? 2 * AFTER_CYRILLIC_LEAD[codePoint & 0x3F] : 0.02;
  }

  /**
   * The chance that a byte equals {@code value} under {@code mask}, in a character whose first byte
   * is {@code lead}.
   */
  static double of(int mask, int value, int lead) {
    double chance = 0;
    int free = ~mask & 0xFF;
    for (int bits = free; ; bits = (bits - 1) & free) {
      chance += of(value | bits, lead);
      if (bits == 0) {
        return Math.min(chance, 1);
      }
    }
  }

  private static double of(int b, int lead) {
    if (b < 0x80) {
      return ASCII[b];
    } else if (Utf8.isContinuation((byte) b)) {
      return lead == 0xD0 || lead == 0xD1 ? AFTER_CYRILLIC_LEAD[b & 0x3F] : 0.015;
    }
    return b >= 0xE3 && b <= 0xED ? 0.06 : b >= 0xCE && b <= 0xE0 ? 0.2 : 0.02;
  }
}
