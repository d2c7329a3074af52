package dev.substring.automaton;

import java.util.Arrays;

/**
 * The symbols of the code points below U+10000, in blocks of 64: a code point's last UTF-8 byte is
 * its index within a block.
 */
final class BlockTable {
  private static final int BLOCK_BITS = 6;
  private static final int BLOCK = 1 << BLOCK_BITS;

  /** For each block, where its symbols stand in {@link #symbols}. */
  private final int[] blocks = new int[0x10000 >> BLOCK_BITS];

  private final int[] symbols;

  /**
   * The code points from {@code starts[i]} up to the next start have {@code intervalSymbols[i]}.
   */
  BlockTable(int[] starts, int[] intervalSymbols) {
    int[] filled = new int[4 * BLOCK];
    int used = 0;
    int interval = 0;
    for (int block = 0; block < blocks.length; used += BLOCK) {
      filled = used < filled.length ? filled : Arrays.copyOf(filled, 2 * used);
      int first = block << BLOCK_BITS;
      for (int c = first; c < first + BLOCK; ) {
        while (starts[interval + 1] <= c) {
          interval++;
        }
        int end = Math.min(starts[interval + 1], first + BLOCK);
        Arrays.fill(filled, used + c - first, used + end - first, intervalSymbols[interval]);
        c = end;
      }
      // All the blocks that lie within one interval share their symbols.
      int sharedEnd = starts[interval] <= first ? starts[interval + 1] >> BLOCK_BITS : block + 1;
      sharedEnd = Math.min(sharedEnd, blocks.length);
      Arrays.fill(blocks, block, sharedEnd, used);
      block = sharedEnd;
    }
    symbols = Arrays.copyOf(filled, used);
  }

  /** The most memory that the table for some intervals takes. */
  static long ramBytes(int[] starts) {
    int blocksWithStarts = 1;
    for (int i = 1; starts[i] < 0x10000; i++) {
      blocksWithStarts += starts[i] >> BLOCK_BITS == starts[i - 1] >> BLOCK_BITS ? 0 : 1;
    }
    return 4L * ((0x10000 >> BLOCK_BITS) + 2L * BLOCK * blocksWithStarts);
  }

  int symbolOf(int codePoint) {
    return symbols[blocks[codePoint >> BLOCK_BITS] + (codePoint & (BLOCK - 1))];
  }

  /** The symbol of a code point of two or three bytes. */
  int symbolAt(byte[] bytes, int at) {
    int lead = bytes[at];
    int second = bytes[at + 1] & 0x3F;
    return lead < (byte) 0xE0
        ? symbols[blocks[lead & 0x1F] + second]
        : symbols[blocks[(lead & 0x0F) << 6 | second] + (bytes[at + 2] & 0x3F)];
  }
}
