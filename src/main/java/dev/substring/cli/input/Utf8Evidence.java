package dev.substring.cli.input;

import java.nio.ByteBuffer;

/**
 * How much some bytes look like UTF-8.
 *
 * @param good the well-formed sequences of two or more bytes
 * @param bad the other runs of a byte over 127 and its continuation bytes
 */
record Utf8Evidence(int good, int bad) {
  /** So many sequences settle the question, and are a fair sample of any other encoding. */
  private static final int ENOUGH = 8192;

  /** Unless the bytes are complete, a sequence that their end cuts short counts for nothing. */
  static Utf8Evidence of(ByteBuffer bytes, boolean complete) {
    int end = bytes.limit();
    int good = 0;
    int bad = 0;
    for (int at = bytes.position(); at < end && good + bad < ENOUGH; ) {
      int lead = bytes.get(at++) & 0xFF;
      if (lead < 0x80) {
        continue;
      }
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
    return new Utf8Evidence(good, bad);
  }

  boolean isEnough() {
    return good + bad >= ENOUGH;
  }

  /** Text in other encodings forms a good sequence by chance, but far more bad ones. */
  boolean isUtf8() {
    return good >= bad;
  }
}
