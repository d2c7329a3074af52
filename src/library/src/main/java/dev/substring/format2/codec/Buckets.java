package dev.substring.format2.codec;

import dev.substring.text.Grams;

/**
 * Hashes grams to buckets. A gram is a long: four cells of 16 bits, the first one highest.
 *
 * <p>A bucket's high bits come from the gram's <i>head</i>: its first three cells, or its first two
 * if they are one wide key. So a pattern as short as a head is looked up in a run of 32 buckets.
 */
final class Buckets {
  static final int CELL_BITS = 16;
  static final int TAIL_BITS = 5;

  /**
   * log2 of the most buckets, which a section of 32 MiB has. Half as many buckets save 2% of its
   * size, and collide more.
   */
  private static final int MAX_BITS = 19;

  /** log2 of the fewest useful buckets. With fewer, a page of 1 KiB would be in most of them. */
  private static final int USEFUL_BITS = 13;

  /** log2 of the bytes of text for each bucket. */
  private static final int BYTES_SHIFT = 6;

  private Buckets() {}

  /** log2 of the number of buckets for this many bytes of text. */
  static int bitsFor(int bytes) {
    int log = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(bytes - 1, 1 << TAIL_BITS));
    return Math.min(MAX_BITS, Math.max(log - BYTES_SHIFT, Math.min(log + 1, USEFUL_BITS)));
  }

  /** How many cells are in the head of a gram that starts with this cell. */
  static int headCells(int firstCell) {
    return firstCell < Grams.FIRST_WIDE ? 3 : 2;
  }

  static int of(long gram, int bits) {
    return (int) hash(gram, Long.SIZE - bits + TAIL_BITS);
  }

  /** Replaces the first {@code count} grams with their buckets. */
  static void ofAll(long[] grams, int count, int bits) {
    int shift = Long.SIZE - bits + TAIL_BITS;
    for (int i = 0; i < count; i++) {
      grams[i] = hash(grams[i], shift);
    }
  }

  /** Uses only operations that the JIT compiler can vectorise. */
  private static long hash(long gram, int shift) {
    long narrow = (gram - ((long) Grams.FIRST_WIDE << (3 * CELL_BITS))) >> (Long.SIZE - 1);
    long shorter = gram >>> (2 * CELL_BITS);
    long head = shorter ^ ((shorter ^ gram >>> CELL_BITS) & narrow);
    return (head * 0x9E3779B97F4A7C15L) >>> shift << TAIL_BITS
        | (gram * 0xC2B2AE3D27D4EB4FL) >>> (Long.SIZE - TAIL_BITS);
  }
}
