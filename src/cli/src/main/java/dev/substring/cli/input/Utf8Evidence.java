package dev.substring.cli.input;

import java.nio.ByteBuffer;

/**
 * How much some bytes look like UTF-8. A <i>run</i> is the bytes over 127 between two ASCII ones.
 *
 * @param clean the well-formed sequences in runs that have nothing else
 * @param mixed the well-formed sequences in other runs
 * @param bad the malformed sequences
 */
record Utf8Evidence(int clean, int mixed, int bad) {
  /**
   * This many sequences settle whether a text is UTF-8, and are a fair sample of any other
   * encoding.
   */
  private static final int ENOUGH = 8192;

  /** Text in other encodings often forms a sequence by chance, but seldom a whole run. */
  private static final int CLEAN_WEIGHT = 6;

  /**
   * Counts the sequences in some bytes. Unless {@code complete}, a sequence cut off by their end is
   * ignored.
   */
  static Utf8Evidence of(ByteBuffer bytes, boolean complete) {
    int end = bytes.limit();
    int clean = 0;
    int mixed = 0;
    int bad = 0;
    for (int at = bytes.position(); at < end && clean + mixed + bad < ENOUGH; at++) {
      int good = 0;
      int badBefore = bad;
      while (at < end && bytes.get(at) < 0) {
        int lead = bytes.get(at++) & 0xFF;
        int missing = lead < 0xC2 || lead > 0xF4 ? -1 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
        for (; missing > 0 && at < end && (bytes.get(at) & 0xC0) == 0x80; at++) {
          missing--;
        }
        if (missing == 0) {
          good++;
        } else if (missing < 0 || at < end || complete) {
          bad++;
        }
      }
      clean += bad == badBefore ? good : 0;
      mixed += bad == badBefore ? 0 : good;
    }
    return new Utf8Evidence(clean, mixed, bad);
  }

  boolean isEnough() {
    return clean + mixed + bad >= ENOUGH;
  }

  boolean isUtf8() {
    return bad == 0 || (long) CLEAN_WEIGHT * clean + mixed > bad;
  }
}
