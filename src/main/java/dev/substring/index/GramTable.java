package dev.substring.index;

import dev.substring.unicode.Unicode;
import dev.substring.unicode.Utf8;

/**
 * Collects the distinct grams of one group of pages, in order of first appearance, each with a bit
 * for every page that holds it. Lucene then sees each gram once for the group, not once for a page.
 *
 * <p>A gram is a long: four units, the first one highest, each shifted left over its shape.
 */
final class GramTable {
  static final int UNIT_BITS = 16;

  private static final int MARK = -1;

  /**
   * For code points below U+10000: key and shape, or MARK; plus two, so that 0 is "not yet known".
   */
  private final int[] known = new int[0x10000];

  /** Open addressing. A gram, then its pages; a free slot has no pages. */
  private long[] slots = new long[0];

  private int slotBits;

  /** Indexes into {@link #slots}, in order of first appearance. */
  private int[] order = new int[0];

  private int size;

  int size() {
    return size;
  }

  long gram(int i) {
    return slots[order[i]];
  }

  long pages(int i) {
    return slots[order[i] + 1];
  }

  /** Collects the group that starts at a page, in place of the one before. */
  void collect(byte[] text, int length, int firstPage, Layout layout) {
    int groupStart = firstPage << layout.pageShift();
    int groupEnd =
        (int) Math.min(length, (long) (firstPage + PageList.GROUP_PAGES) << layout.pageShift());
    clear(groupEnd - groupStart + layout.maxPieceUnits());
    long pageBit = 1;
    for (int from = groupStart; from < groupEnd; from += 1 << layout.pageShift(), pageBit <<= 1) {
      int to = Math.min(groupEnd, from + (1 << layout.pageShift()));
      collectPage(text, Utf8.align(text, from, length), to, layout.maxPieceUnits() - 1, pageBit);
    }
  }

  /** A short text uses a small part of the table, which then stays in the processor's cache. */
  private void clear(int mostGrams) {
    for (int i = 0; i < size; i++) {
      slots[order[i] + 1] = 0;
    }
    size = 0;
    slotBits = 32 - Integer.numberOfLeadingZeros(mostGrams + mostGrams / 2);
    if (order.length < 1 << slotBits) {
      order = new int[1 << slotBits];
      slots = new long[2 << slotBits];
    }
  }

  private void collectPage(byte[] text, int at, int pageEnd, int unitsAfter, long pageBit) {
    long gram = 0;
    int units = 0;
    while (at < pageEnd || (units > 0 && unitsAfter > 0)) {
      boolean inPage = at < pageEnd;
      byte lead = text[at];
      if (lead == Utf8.TERMINATOR) {
        for (int i = 1; i < Grams.UNITS && units > 0; i++) {
          gram = push(gram, Grams.PADDING << 2, units + i, pageBit);
        }
        units = 0;
        at++;
        continue;
      }
      int shaped = shapedKey(lead >= 0 ? lead : Utf8.codePointAt(text, at));
      at += Utf8.length(lead);
      if (shaped == MARK) {
        gram |= Grams.MARKED;
        continue;
      }
      int key = shaped >> 2;
      if (key >= Grams.FIRST_WIDE) {
        gram = push(gram, Grams.firstUnit(key) << 2, ++units, pageBit);
        shaped = Grams.secondUnit(key) << 2 | (shaped & 3);
        unitsAfter -= inPage ? 0 : 1;
      }
      gram = push(gram, shaped, ++units, pageBit);
      unitsAfter -= inPage ? 0 : 1;
    }
  }

  private int shapedKey(int codePoint) {
    int shaped = codePoint < known.length ? known[codePoint] - 2 : -2;
    if (shaped == -2) {
      int key = Grams.key(codePoint);
      shaped = Unicode.isMark(codePoint) ? MARK : key << 2 | Grams.shape(codePoint, key);
      if (codePoint < known.length) {
        known[codePoint] = shaped + 2;
      }
    }
    return shaped;
  }

  /** Shifts a unit in, and records the gram if there is a whole one. */
  private long push(long previous, int shapedUnit, int units, long pageBit) {
    long gram = previous << UNIT_BITS | shapedUnit;
    if (units >= Grams.UNITS && Grams.startsKey((int) (gram >>> (Long.SIZE - UNIT_BITS + 2)))) {
      long[] slots = this.slots;
      int slot = (int) ((gram * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - slotBits)) << 1;
      while (slots[slot + 1] != 0 && slots[slot] != gram) {
        slot = (slot + 2) & ((2 << slotBits) - 1);
      }
      long pages = slots[slot + 1];
      slots[slot] = gram;
      slots[slot + 1] = pages | pageBit;
      order[size] = slot;
      size += pages == 0 ? 1 : 0;
    }
    return gram;
  }
}
