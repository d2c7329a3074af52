package dev.substring.format2.codec;

import static dev.substring.unicode.Utf8.ONES;

import dev.substring.unicode.Utf8;
import java.io.IOException;
import org.apache.lucene.store.DataInput;

/**
 * The pages of one bucket in one section: how they are written, and a reader for them.
 *
 * <p>A bucket with no page has no bytes. Any other starts with n, the number of its pages. If n is
 * 0, every page is to be searched. If n is over a quarter of all pages, a bit for each page
 * follows. Otherwise the list is in Elias-Fano form, which can be skipped through without decoding:
 * first, page i of the list sets bit {@code i + (page >> w)}; then come the low w bits of each
 * page.
 */
final class PageList {
  /** A bucket on more than this share of the pages would rule out too few to repay its bits. */
  private static final double MAX_SHARE = 0.6;

  /** The length of a list that stands for every page. */
  static final int ALL_BYTES = 1;

  /** One load can read this many bits, starting at any bit. */
  private static final int WORD_BITS = 56;

  /** For each width, the lowest bit of each number of that width in a word. */
  private static final long[] LOWEST_BITS = new long[Integer.SIZE];

  /**
   * At {@code rank << 8 | b}: the index of the set bit of the byte b that has {@code rank} set bits
   * below it.
   */
  private static final byte[] SELECT = new byte[Byte.SIZE << Byte.SIZE];

  static {
    for (int width = 1; width < LOWEST_BITS.length; width++) {
      LOWEST_BITS[width] = ~(-1L << (WORD_BITS / width * width)) / ~(-1L << width);
    }
    for (int b = 0; b < 256; b++) {
      for (int rest = b, rank = 0; rest != 0; rest &= rest - 1, rank++) {
        SELECT[rank << Byte.SIZE | b] = (byte) Integer.numberOfTrailingZeros(rest);
      }
    }
  }

  private byte[] bytes = new byte[64];

  /** The number of pages in the section. {@link #size} is the number in the list. */
  private int universe;

  private int size;

  /** Where the bits start in {@link #bytes}. */
  private int start;

  static int maxBytes(int universe) {
    return universe / 8 + 8;
  }

  private static boolean isBitmap(int size, int universe) {
    return size > universe / 4;
  }

  private static int lowBits(int size, int universe) {
    return 31 - Integer.numberOfLeadingZeros(universe / size);
  }

  private static int highBits(int size, int universe) {
    return size + ((universe - 1) >> lowBits(size, universe));
  }

  /** Writes {@code pages[from, to)} into zeroed bytes, and returns the index after them. */
  static int write(int[] pages, int from, int to, int universe, byte[] out, int at) {
    int size = to - from;
    if (size > MAX_SHARE * universe) {
      return at + ALL_BYTES;
    }
    int header = size;
    for (; header >= 0x80; header >>>= 7) {
      out[at++] = (byte) (header | 0x80);
    }
    out[at++] = (byte) header;
    if (isBitmap(size, universe)) {
      setBits(pages, from, to, 0, 0, out, at);
      return at + (universe + 7) / 8;
    }
    int low = lowBits(size, universe);
    int high = highBits(size, universe);
    setBits(pages, from, to, low, 1, out, at);
    Bytes.pack(out, 8 * at + high, pages, from, to, low);
    return at + (high + size * low + 7) / 8;
  }

  /** Sets bit {@code (pages[from + i] >> shift) + step * i} for each i. */
  private static void setBits(
      int[] pages, int from, int to, int shift, int step, byte[] out, int at) {
    long word = 0;
    int wordIndex = 0;
    for (int i = from, added = 0; i < to; i++, added += step) {
      int bit = (pages[i] >> shift) + added;
      word = (word & (((bit >> 6) - wordIndex - 1) >> 31)) | (1L << bit);
      wordIndex = bit >> 6;
      Bytes.putWord(out, at + 8 * wordIndex, word);
    }
  }

  /**
   * Loads the list in the next {@code length} bytes of a file. The list must neither be empty nor
   * stand for every page.
   */
  void read(DataInput in, int length, int universe) throws IOException {
    if (bytes.length < length + Long.BYTES) {
      bytes = new byte[2 * length + Long.BYTES];
    }
    in.readBytes(bytes, 0, length);
    Bytes.putWord(bytes, length, 0);
    this.universe = universe;
    size = 0;
    start = 0;
    do {
      size |= (bytes[start] & 0x7F) << (7 * start);
    } while (bytes[start++] < 0);
  }

  int size() {
    return size;
  }

  /** Puts the pages at the start of an array with room for them. */
  void decode(int[] pages) {
    boolean bitmap = isBitmap(size, universe);
    int low = bitmap ? 0 : lowBits(size, universe);
    int step = bitmap ? 0 : 1;
    for (int i = 0, base = 0; i < size; base += Long.SIZE) {
      long word = Utf8.word(bytes, start + (base >> 3));
      for (int end = Math.min(size, i + Long.bitCount(word)); i < end; i++, word &= word - 1) {
        pages[i] = base + Long.numberOfTrailingZeros(word) - step * i;
      }
    }
    for (int i = 0, bit = bitmap ? 0 : highBits(size, universe);
        low > 0 && i < size;
        i++, bit += low) {
      pages[i] = pages[i] << low | bitsAt(bit, low);
    }
  }

  private int bitsAt(int bit, int count) {
    return (int) wordAt(bit) & ((1 << count) - 1);
  }

  /** The bits from a bit index on. Only the lowest {@link #WORD_BITS} are valid. */
  private long wordAt(int bit) {
    return Utf8.word(bytes, start + (bit >> 3)) >>> (bit & 7);
  }

  /** Sets a bit for each page. {@code scratch} has room for them. */
  void addTo(long[] words, int[] scratch) {
    if (isBitmap(size, universe)) {
      for (int i = 0; i < (universe + 63) >> 6; i++) {
        words[i] |= Utf8.word(bytes, start + 8 * i);
      }
    } else {
      decode(scratch);
      for (int i = 0; i < size; i++) {
        words[scratch[i] >> 6] |= 1L << scratch[i];
      }
    }
  }

  /**
   * Filters the first {@code count} pages down to those in the list, and returns how many are left.
   */
  int retain(int[] pages, int count) {
    int kept = 0;
    if (isBitmap(size, universe)) {
      for (int i = 0; i < count; i++) {
        int page = pages[i];
        pages[kept] = page;
        kept += bytes[start + (page >> 3)] >> (page & 7) & 1;
      }
      return kept;
    }
    int low = lowBits(size, universe);
    int lowStart = highBits(size, universe);
    int perWord = WORD_BITS / low;
    long ones = LOWEST_BITS[low];
    // The word at bit `base` of the high part, and the zeros before it.
    int base = 0;
    int zeros = 0;
    long word = Utf8.word(bytes, start);
    for (int i = 0; i < count; i++) {
      int page = pages[i];
      int high = page >> low;
      while (zeros + Long.bitCount(~word) < high) {
        zeros += Long.bitCount(~word);
        base += Long.SIZE;
        word = Utf8.word(bytes, start + (base >> 3));
      }
      // The pages with these high bits are the run of one bits after the high-th zero.
      int bit = high == 0 ? 0 : base + select(~word, high - zeros - 1) + 1;
      long wanted = ones * (page & ((1 << low) - 1));
      long equal = 0;
      int run;
      // Compare their low bits a word at a time, since a branch for each page would be
      // unpredictable.
      do {
        run = Math.min(Long.numberOfTrailingZeros(~wordAt(bit)), size - (bit - high));
        run = Math.min(run, perWord);
        long differing = wordAt(lowStart + (bit - high) * low) ^ wanted;
        equal |= (differing - ones) & ~differing & (ones << (low - 1)) & ~(-1L << (run * low));
        bit += run;
      } while (run == perWord);
      pages[kept] = page;
      kept += (int) (-equal >>> 63);
    }
    return kept;
  }

  /** The index of the word's set bit that has {@code rank} set bits below it. */
  private static int select(long word, int rank) {
    long counts = word - (word >>> 1 & 0x55 * ONES);
    counts = (counts & 0x33 * ONES) + (counts >>> 2 & 0x33 * ONES);
    // Each byte now gets the number of set bits in it and below it.
    counts = (counts + (counts >>> 4) & 0x0F * ONES) * ONES;
    int place = Byte.SIZE * Long.bitCount(((rank | 0x80) * ONES - counts) & 0x80 * ONES);
    int below = (int) (counts << Byte.SIZE >>> place) & 0xFF;
    return place + SELECT[(rank - below) << Byte.SIZE | ((int) (word >>> place) & 0xFF)];
  }
}
