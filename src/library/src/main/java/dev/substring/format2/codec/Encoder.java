package dev.substring.format2.codec;

import dev.substring.unicode.Utf8;

/**
 * Turns text into a dictionary's codes, by taking the longest token at each place. It looks for a
 * token of every length at once and without a branch, since no branch here could be predicted.
 *
 * <p>A token's <i>rank</i> is {@code (length - 1) << 12 | code}. A slot of the hash table holds a
 * rank, and above it 16 inverted bits of the token's hash. A lookup XORs those bits with the text's
 * hash, which makes them all ones if the hashes agree. So the greatest result is the best token,
 * and only that token is compared with the text.
 */
final class Encoder {
  /**
   * The hash table has 2^16 slots. If a token's slot is taken, the trainer chooses the next best
   * token instead.
   */
  private static final int SLOT_BITS = 16;

  private static final int CODE = Dictionary.MAX_TOKENS - 1;
  private static final int RANK_BITS = Dictionary.CODE_BITS + 3;
  private static final int RANK = (1 << RANK_BITS) - 1;
  private static final int CHECK = Integer.MAX_VALUE & ~RANK;

  final Dictionary dictionary = new Dictionary();

  /**
   * For each pair of bytes, the rank of the longest token of one or two bytes that the pair starts
   * with.
   */
  private final char[] pairs = new char[1 << 16];

  /** The tokens of 3 to 8 bytes. 0 is an empty slot. */
  private final int[] slots = new int[1 << SLOT_BITS];

  Encoder() {
    for (int b = 0; b < 256; b++) {
      pairs[b] = (char) b;
    }
    for (int filled = 256; filled < pairs.length; filled *= 2) {
      System.arraycopy(pairs, 0, pairs, filled, filled);
    }
  }

  /**
   * Hashes a word's first {@code length} bytes. The multiplier's low zero bits shift the other
   * bytes out.
   */
  private static long hash(long word, int length) {
    int unused = Long.SIZE - 8 * length;
    return word * ((0x9E3779B97F4A7C15L >>> unused | 1) << unused);
  }

  private static int slot(long hash) {
    return (int) (hash >>> (Long.SIZE - SLOT_BITS));
  }

  private static int check(long hash) {
    return (int) (hash >>> (Integer.SIZE + 1 - SLOT_BITS)) & CHECK;
  }

  /** Reserves a token's slot for {@link #add}, or returns false if another token has that slot. */
  boolean reserve(long token, int length) {
    if (length == 2) {
      return true;
    }
    int slot = slot(hash(token, length));
    boolean isFree = slots[slot] == 0;
    slots[slot] = Dictionary.EMPTY;
    return isFree;
  }

  /**
   * Adds a reserved token. Add shorter tokens first: that order makes a table of codes quick to
   * fill.
   */
  void add(long token, int length) {
    int rank = (length - 1) << Dictionary.CODE_BITS | dictionary.size;
    if (length == 2) {
      pairs[(int) token] = (char) rank;
    } else {
      long hash = hash(token, length);
      slots[slot(hash)] = (~check(hash) & CHECK) | rank;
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
    int[] firstCodes = first.values;
    int[] secondCodes = second.values;
    int inFirst = from;
    int inSecond = middle;
    int count = 0;
    for (; inFirst <= middle - Long.BYTES && inSecond <= to - Long.BYTES; count++) {
      int firstRank = longest(Utf8.word(text, inFirst));
      int secondRank = longest(Utf8.word(text, inSecond));
      firstCodes[count] = firstRank & CODE;
      secondCodes[count] = secondRank & CODE;
      inFirst += length(firstRank);
      inSecond += length(secondRank);
    }
    first.count = finish(text, inFirst, middle, firstCodes, count);
    second.count = finish(text, inSecond, to, secondCodes, count);
  }

  /**
   * Appends the codes of {@code text[from, to)} after the first {@code count} codes, and returns
   * the new count.
   */
  private int finish(byte[] text, int from, int to, int[] codes, int count) {
    for (int at = from, rank; at < to; at += length(rank)) {
      rank = at <= to - Long.BYTES ? longest(Utf8.word(text, at)) : longestOfLast(text, at, to);
      codes[count++] = rank & CODE;
    }
    return count;
  }

  private static int length(int rank) {
    return (rank >> Dictionary.CODE_BITS) + 1;
  }

  /** The rank of the longest token that a word starts with. */
  private int longest(long word) {
    int shorter =
        Math.max(
            Math.max(CHECK | pairs[(char) word], lookUp(word, 3)),
            Math.max(lookUp(word, 4), lookUp(word, 5)));
    int longer = Math.max(lookUp(word, 6), Math.max(lookUp(word, 7), lookUp(word, 8)));
    return checked(word, Math.max(shorter, longer));
  }

  /** As {@link #longest}, for the last bytes of a text, which are fewer than eight. */
  private int longestOfLast(byte[] text, int from, int to) {
    long word = 0;
    for (int i = to - 1; i >= from; i--) {
      word = word << 8 | (text[i] & 0xFF);
    }
    int best = CHECK | (to - from > 1 ? pairs[(char) word] : (int) word);
    for (int length = 3; length <= to - from; length++) {
      best = Math.max(best, lookUp(word, length));
    }
    return length(best & RANK) <= to - from ? checked(word, best) : (int) word & 0xFF;
  }

  private int lookUp(long word, int length) {
    long hash = hash(word, length);
    return slots[slot(hash) & (slots.length - 1)] ^ check(hash);
  }

  /**
   * Compares the token found with the text, and returns its rank. A few times in a million the hash
   * misleads, and then the first byte alone is taken.
   */
  private int checked(long word, int found) {
    int rank = found & RANK;
    long difference = (word ^ dictionary.tokens[rank & CODE]) << (Long.SIZE - 8 * length(rank));
    return difference == 0 ? rank : (int) word & 0xFF;
  }
}
