package dev.substring.format2.codec;

import dev.substring.unicode.Utf8;

/**
 * Turns text into a dictionary's codes, by taking the longest token at each place. It looks for a
 * token of every length at once and without a branch, since no branch here could be predicted.
 */
final class Encoder {
  /**
   * Each length has a hash table of 2^13 slots. A token whose slot is taken gives way to the next
   * best.
   */
  private static final int SLOT_BITS = 13;

  final Dictionary dictionary = new Dictionary();

  /** For each two bytes, the code of the longest token of one or two that they start with. */
  private final char[] pairs = new char[1 << 16];

  /** The tables for the lengths from 3 to 8, one after another. 0 is an empty slot. */
  private final char[] slots = new char[6 << SLOT_BITS];

  Encoder() {
    for (int pair = 0; pair < pairs.length; pair++) {
      pairs[pair] = (char) (pair & 0xFF);
    }
  }

  private static int slot(long word, int length) {
    long hash =
        (word << (Long.SIZE - 8 * length) >>> (Long.SIZE - 8 * length)) * 0x9E3779B97F4A7C15L;
    return (length - 3) << SLOT_BITS | (int) (hash >>> (Long.SIZE - SLOT_BITS));
  }

  /** Takes a token's slot until it is added, or returns false if another token has it. */
  boolean reserve(long token, int length) {
    if (length == 2) {
      return true;
    }
    int slot = slot(token, length);
    boolean isFree = slots[slot] == 0;
    slots[slot] = Dictionary.EMPTY;
    return isFree;
  }

  /** Adds a reserved token. Shorter ones must come first, so that a greater code is better. */
  void add(long token, int length) {
    if (length == 2) {
      pairs[(int) token] = (char) dictionary.size;
    } else {
      slots[slot(token, length)] = (char) dictionary.size;
    }
    dictionary.tokens[dictionary.size] = token;
    dictionary.lengths[dictionary.size++] = (byte) length;
  }

  /** The codes of a stretch of text. */
  static final class Codes {
    final int[] values;
    int count;

    Codes(int capacity) {
      values = new int[capacity];
    }
  }

  /** Encodes {@code text[from, to)}. */
  void encode(byte[] text, int from, int to, Codes codes) {
    codes.count = finish(text, from, to, codes.values, 0);
  }

  /**
   * Encodes {@code text[from, middle)} and {@code text[middle, to)} in step. Each token waits for
   * the length of the one before it, and the processor works on the other stretch meanwhile.
   */
  void encodeBoth(byte[] text, int from, int middle, int to, Codes first, Codes second) {
    byte[] lengths = dictionary.lengths;
    int[] firstCodes = first.values;
    int[] secondCodes = second.values;
    int inFirst = from;
    int inSecond = middle;
    int count = 0;
    for (; inFirst <= middle - Long.BYTES && inSecond <= to - Long.BYTES; count++) {
      int firstCode = longest(Utf8.word(text, inFirst));
      int secondCode = longest(Utf8.word(text, inSecond));
      firstCodes[count] = firstCode;
      secondCodes[count] = secondCode;
      inFirst += lengths[firstCode];
      inSecond += lengths[secondCode];
    }
    first.count = finish(text, inFirst, middle, firstCodes, count);
    second.count = finish(text, inSecond, to, secondCodes, count);
  }

  /** Puts the codes of {@code text[from, to)} after so many others, and returns the new number. */
  private int finish(byte[] text, int from, int to, int[] codes, int count) {
    byte[] lengths = dictionary.lengths;
    int at = from;
    while (at <= to - Long.BYTES) {
      int code = longest(Utf8.word(text, at));
      codes[count++] = code;
      at += lengths[code];
    }
    while (at < to) {
      long word = 0;
      for (int i = to - 1; i >= at; i--) {
        word = word << 8 | (text[i] & 0xFF);
      }
      int code = to - at > 1 ? pairs[(char) word] : (int) word;
      for (int length = 3; length <= to - at; length++) {
        code = Math.max(code, code(word, length));
      }
      codes[count++] = code;
      at += lengths[code];
    }
    return count;
  }

  /** The code of the longest token that a word starts with. */
  private int longest(long word) {
    int shorter =
        Math.max(
            Math.max(pairs[(char) word], code(word, 3)), Math.max(code(word, 4), code(word, 5)));
    return Math.max(Math.max(shorter, code(word, 6)), Math.max(code(word, 7), code(word, 8)));
  }

  /** The code of the token that is the first so many bytes of a word, or 0. */
  private int code(long word, int length) {
    int code = slots[slot(word, length)];
    long difference = (word ^ dictionary.tokens[code]) << (Long.SIZE - 8 * length);
    return code & ~(int) ((difference | -difference) >> 63);
  }
}
