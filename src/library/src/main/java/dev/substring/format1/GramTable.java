package dev.substring.format1;

import dev.substring.text.Grams;
import dev.substring.unicode.Utf8;
import java.util.Arrays;

/**
 * Collects the distinct grams of one group of pages, in order of first appearance, each with a bit
 * for every page that holds it. Lucene then sees each gram once for the group, not once for a page.
 *
 * <p>A gram is a long: four cells, the first one highest, each as {@code cell << 2 | shape}.
 */
final class GramTable {
  static final int CELL_BITS = 16;

  /** The longs in a record: the gram, and then its pages. */
  private static final int RECORD = 1 + PagePayload.GROUP_WORDS;

  /** Enough slots for a whole group of most texts. */
  private static final int MAX_FIRST_SLOT_BITS = 17;

  /**
   * The grams' records, one after another. The first is unused, so that index 0 can mean "none".
   */
  private long[] records = new long[256 * RECORD];

  private int recordsEnd;

  /** Open addressing: indexes into {@link #records}. Only the first 2^slotBits are in use. */
  private int[] slots = new int[0];

  private int slotBits;

  /** The page being read, counted from the group's first. */
  private int page;

  int size() {
    return recordsEnd / RECORD - 1;
  }

  long gram(int i) {
    return records[(i + 1) * RECORD];
  }

  /** A gram's first page, counted from the group's first. */
  int firstPage(int i) {
    return PagePayload.first(records, (i + 1) * RECORD + 1);
  }

  /** Writes the payload that lists a gram's other pages, and returns its length. */
  int writePayload(int i, byte[] payload) {
    return PagePayload.writePayload(records, (i + 1) * RECORD + 1, payload);
  }

  /** Replaces the table's contents with the grams of the group that starts at {@code firstPage}. */
  void collect(byte[] text, int length, int firstPage, Paging paging) {
    int groupStart = firstPage << paging.pageShift();
    int groupEnd =
        (int) Math.min(length, (long) (firstPage + PagePayload.GROUP_PAGES) << paging.pageShift());
    recordsEnd = RECORD;
    // A short text uses few slots, which are quick to clear and stay in the processor's cache.
    useSlots(
        Math.min(MAX_FIRST_SLOT_BITS, 33 - Integer.numberOfLeadingZeros(groupEnd - groupStart)));
    page = 0;
    for (int from = groupStart; from < groupEnd; page++, from += 1 << paging.pageShift()) {
      int to = Math.min(groupEnd, from + (1 << paging.pageShift()));
      collectPage(text, Utf8.align(text, from, length), to, paging.maxPieceCells() - 1);
    }
  }

  private void useSlots(int bits) {
    slotBits = bits;
    if (slots.length < 1 << bits) {
      slots = new int[1 << bits];
    }
    Arrays.fill(slots, 0, 1 << bits, 0);
    for (int record = RECORD; record < recordsEnd; record += RECORD) {
      slots[slotOf(records[record])] = record;
    }
  }

  /** The slot that holds a gram, or the free one where it belongs. */
  private int slotOf(long gram) {
    int slot = (int) ((gram * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - slotBits));
    while (slots[slot] != 0 && records[slots[slot]] != gram) {
      slot = (slot + 1) & ((1 << slotBits) - 1);
    }
    return slot;
  }

  private int addRecord(long gram, int slot) {
    int record = recordsEnd;
    if (record == records.length) {
      records = Arrays.copyOf(records, 2 * record);
    }
    records[record] = gram;
    for (int i = 1; i < RECORD; i++) {
      records[record + i] = 0;
    }
    recordsEnd += RECORD;
    slots[slot] = record;
    if (record > RECORD << (slotBits - 1)) {
      useSlots(slotBits + 1);
    }
    return record;
  }

  private void collectPage(byte[] text, int at, int pageEnd, int cellsAfter) {
    long gram = 0;
    int cells = 0;
    while (at < pageEnd || (cells > 0 && cellsAfter > 0)) {
      boolean inPage = at < pageEnd;
      byte lead = text[at];
      if (lead == Utf8.TERMINATOR) {
        for (int i = 1; i < Grams.CELLS && cells > 0; i++) {
          gram = push(gram, Grams.PADDING << 2, cells + i);
        }
        cells = 0;
        at++;
        continue;
      }
      int shaped = Grams.shapedKey(lead >= 0 ? lead : Utf8.codePointAt(text, at));
      at += Utf8.length(lead);
      if (shaped == Grams.MARK) {
        gram |= Grams.MARKED;
        continue;
      }
      int key = shaped >> 2;
      if (key >= Grams.FIRST_WIDE) {
        gram = push(gram, Grams.firstCell(key) << 2, ++cells);
        shaped = Grams.secondCell(key) << 2 | (shaped & 3);
        cellsAfter -= inPage ? 0 : 1;
      }
      gram = push(gram, shaped, ++cells);
      cellsAfter -= inPage ? 0 : 1;
    }
  }

  /** Shifts a cell in, and records the gram if there is a whole one. */
  private long push(long previous, int shapedCell, int cells) {
    long gram = previous << CELL_BITS | shapedCell;
    if (cells >= Grams.CELLS && Grams.startsKey((int) (gram >>> (Long.SIZE - CELL_BITS + 2)))) {
      int slot = slotOf(gram);
      int record = slots[slot] != 0 ? slots[slot] : addRecord(gram, slot);
      records[record + 1 + (page >> 6)] |= 1L << page;
    }
    return gram;
  }
}
