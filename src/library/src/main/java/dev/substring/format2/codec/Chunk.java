package dev.substring.format2.codec;

import dev.substring.format2.codec.DataFile.Part;
import dev.substring.plan.SearchPlan;
import dev.substring.unicode.Respelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/**
 * A run of consecutive documents, counting only documents with a value. Each has a <i>slot</i>: its
 * index in the chunk. Byte offsets and pages count from the chunk's start.
 *
 * @param start where its body is in the data file
 * @param skipped for each slot, how many documents without a value lie between the chunk's first
 *     document and that slot's
 */
public record Chunk(long start, Body body, int firstDoc, int lastDoc, Column skipped) {
  /**
   * The part of a chunk that stays the same when a merge gives the documents new numbers.
   *
   * @param length its bytes in the data file
   * @param overlap as in {@link Packing}, or {@link #NOT_TEXT}
   * @param starts where each slot's text starts, and then where the last one's ends
   * @param pageSlots the slot that has each page's first byte
   * @param locations for each page, the {@link Location} in that slot of its first code point
   */
  record Body(
      long length,
      int slots,
      int textBytes,
      int pageShift,
      int overlap,
      Offsets starts,
      Column pageSlots,
      List<Column> locations,
      List<Section> sections) {
    /**
     * One column each for the value's number, the value's start, the offset in the value, the line
     * and the column.
     */
    static final int LOCATION_COLUMNS = 5;

    /**
     * Stored instead of the overlap if a value is not valid text, so that the page lists cannot be
     * relied on.
     */
    static final int NOT_TEXT = -1;
  }

  /**
   * Writes the column that maps a body's slots to documents, and then the chunk's entry in the meta
   * file. Overwrites {@code docs}.
   */
  static void finish(
      IndexOutput data, DataOutput meta, long start, Body body, long origin, int[] docs)
      throws IOException {
    int firstDoc = docs[0];
    meta.writeVInt(body.slots);
    meta.writeVLong(start);
    meta.writeVLong(body.length);
    meta.writeVInt(body.textBytes);
    meta.writeByte((byte) body.pageShift);
    meta.writeByte((byte) body.overlap);
    body.starts.describe(meta, origin);
    body.pageSlots.describe(meta, origin);
    for (Column column : body.locations) {
      column.describe(meta, origin);
    }
    meta.writeVInt(body.sections.size());
    for (Section section : body.sections) {
      section.describe(meta, origin);
    }
    meta.writeVInt(firstDoc);
    meta.writeVInt(docs[body.slots - 1]);
    for (int slot = 0; slot < body.slots; slot++) {
      docs[slot] -= firstDoc + slot;
    }
    Column.write(data, docs, body.slots).describe(meta, start);
  }

  /** Reads a chunk's entry in the meta file. Returns null after a field's last chunk. */
  static @Nullable Chunk read(DataInput meta) throws IOException {
    int slots = meta.readVInt();
    if (slots == 0) {
      return null;
    }
    long start = meta.readVLong();
    long length = meta.readVLong();
    int textBytes = meta.readVInt();
    int pageShift = meta.readByte();
    int overlap = meta.readByte();
    Offsets starts = Offsets.read(meta, start);
    Column pageSlots = Column.read(meta, start);
    List<Column> locations = new ArrayList<>(Body.LOCATION_COLUMNS);
    while (locations.size() < Body.LOCATION_COLUMNS) {
      locations.add(Column.read(meta, start));
    }
    List<Section> sections = new ArrayList<>(1);
    for (int left = meta.readVInt(); left > 0; left--) {
      sections.add(Section.read(meta, start));
    }
    Body body =
        new Body(
            length, slots, textBytes, pageShift, overlap, starts, pageSlots, locations, sections);
    return new Chunk(start, body, meta.readVInt(), meta.readVInt(), Column.read(meta, start));
  }

  /**
   * The {@link Respelling families} that are not respelled in the grams of this chunk's folded
   * form, as bits, or {@link SearchPlan#NOT_FOLDED}. The number is stored as the length of the
   * body's <i>tail</i>, less one: the bytes after its last column. A chunk with no tail has no
   * folded form.
   */
  public int spared() {
    Column last = body.starts.steps();
    long tail = start + body.length - last.start() - Column.bytes(body.slots + 1, last.bits());
    return tail > 0 && tail <= Respelling.ALL_FAMILIES + 1 ? (int) tail - 1 : SearchPlan.NOT_FOLDED;
  }

  public int slots() {
    return body.slots;
  }

  public int textBytes() {
    return body.textBytes;
  }

  public int pageShift() {
    return body.pageShift;
  }

  public int pageCount() {
    return (int) ((body.textBytes + (1L << body.pageShift) - 1) >> body.pageShift);
  }

  /** False for a chunk that is stored uncompressed, as a small one is. */
  public boolean isCompressed() {
    return body.sections.get(0).dictionarySize > 0;
  }

  /** The number of pages in each section but the last. The chunk must have some text. */
  public int sectionPages() {
    return body.sections.get(0).pageCount;
  }

  /**
   * The section that has a page. Most chunks have one section, so this and {@link #placeInSection}
   * avoid a division for the first.
   */
  Section sectionOf(int page) {
    int each = sectionPages();
    return body.sections.get(page < each ? 0 : page / each);
  }

  /** A page's number within its section. */
  int placeInSection(int page) {
    int each = sectionPages();
    return page < each ? page : page % each;
  }

  int doc(DataFile file, int slot) throws IOException {
    int passed = skipped.get(file.column(Part.DOCS, 0), slot);
    file.require(passed <= lastDoc - firstDoc - (body.slots - 1), "numbers of documents");
    return firstDoc + slot + passed;
  }

  /**
   * The first slot whose document is {@code doc} or later. There must be such a slot.
   *
   * @param near a slot whose document, {@code nearDoc}, is not after {@code doc}. The nearer, the
   *     less is read
   */
  int slotFrom(DataFile file, int doc, int near, int nearDoc) throws IOException {
    int high = near + Math.max(0, Math.min(doc - nearDoc, body.slots - 1 - near));
    int low = Math.max(near, body.slots - 1 - (lastDoc - doc));
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (doc(file, middle) < doc) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** Where a slot's text starts. One past the last slot gives the end of the chunk's text. */
  int textStart(DataFile file, int slot) throws IOException {
    int start = body.starts.get(file, Part.SLOT_STARTS, slot);
    file.require(
        slot <= body.slots && start >= 0 && start <= body.textBytes, "starts of documents");
    return start;
  }

  /** The slot that has a page's first byte. */
  int slotOfPage(DataFile file, int page) throws IOException {
    return body.pageSlots.get(file.column(Part.PAGE_SLOTS, 0), page);
  }

  /** The slot that has a byte offset. That slot must be {@code first} or later. */
  int slotAt(DataFile file, int byteOffset, int first) throws IOException {
    int page = byteOffset >> body.pageShift;
    int low = Math.max(first, slotOfPage(file, page));
    int high = page + 1 < pageCount() ? slotOfPage(file, page + 1) : body.slots - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (textStart(file, middle) <= byteOffset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** See {@link PackedValues#docsAt}. */
  int docsAt(DataFile file, int[] bytes, int count, int[] docs) throws IOException {
    int shift = body.pageShift;
    int found = 0;
    for (int i = 0, slot = -1, end = 0; i < count; i++) {
      int byteOffset = bytes[i];
      if (byteOffset >= end) {
        slot = Math.max(slot + 1, slotOfPage(file, byteOffset >> shift));
        while ((end = textStart(file, slot + 1)) <= byteOffset) {
          slot++;
        }
        bytes[found] = byteOffset;
        docs[found++] = doc(file, slot);
      }
    }
    return found;
  }
}
