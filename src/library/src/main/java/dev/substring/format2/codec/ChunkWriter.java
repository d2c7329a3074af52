package dev.substring.format2.codec;

import dev.substring.plan.SearchPlan;
import dev.substring.text.Location;
import dev.substring.unicode.Respelling;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/** Gathers one field's values into chunks, and writes each when it is full. */
final class ChunkWriter implements AutoCloseable {
  /** A slot takes eight bytes of a writer's memory, so tiny values must not fill a whole chunk. */
  private static final int MAX_SLOTS = 1 << 20;

  /** A chunk's language is judged from this many samples of its text. */
  private static final int SAMPLES = 256;

  private static final int SAMPLE_BYTES = 128;
  private static final int BYTES_PER_COMMON_KEY = 512;

  private final IndexOutput data;
  private final IndexOutput meta;
  private final Packing packing;
  private final WriterHeap heap = new WriterHeap();
  private byte[] text = new byte[0];
  private int[] docs = new int[1];

  /** Where each slot's text starts, and then where the last one's ends. */
  private int[] starts = new int[2];

  private int slots;
  private boolean allText = true;

  ChunkWriter(IndexOutput data, IndexOutput meta, Packing packing) {
    this.data = data;
    this.meta = meta;
    this.packing = packing;
  }

  void add(int doc, BytesRef value) throws IOException {
    if (slots == MAX_SLOTS || !makeRoom(value.length)) {
      flush();
      // Release the heap share and ask again, since other writers' shares may have changed.
      heap.close();
      makeRoom(Math.max(value.length, text.length));
      text = text.length > heap.room() ? new byte[0] : text;
    }
    docs = ArrayUtil.grow(docs, slots + 1);
    starts = ArrayUtil.grow(starts, slots + 2);
    int start = starts[slots];
    docs[slots++] = doc;
    allText &= Utf8.isText(value.bytes, value.offset, value.offset + value.length);
    starts[slots] = start + value.length;
    int room = Math.min(packing.sectionBytes(), heap.room());
    if (starts[slots] > room) {
      write(value.bytes, value.offset);
      return;
    }
    if (text.length < starts[slots]) {
      text = Arrays.copyOf(text, (int) Math.min(room, 4L * starts[slots]));
    }
    System.arraycopy(value.bytes, value.offset, text, start, value.length);
  }

  /** Whether the chunk has room for another value, or can get it. */
  private boolean makeRoom(int valueBytes) {
    long textBytes = (long) starts[slots] + valueBytes;
    long needed = Math.max(textBytes, (long) Long.BYTES * slots);
    if (needed > heap.room()) {
      heap.ask(
          (int) Math.min(Math.max(packing.sectionBytes(), Long.BYTES * MAX_SLOTS), 4 * needed));
    }
    return needed <= heap.room() && textBytes <= packing.sectionBytes();
  }

  @Override
  public void close() {
    heap.close();
  }

  /**
   * Whether a merge should copy a chunk as it is: the chunk is large enough, and has the grams of
   * the folded form. Other chunks are written anew.
   */
  boolean isWorthCopying(Chunk chunk) {
    return chunk.spared() != SearchPlan.NOT_FOLDED
        && (chunk.textBytes() >= packing.sectionBytes() / 2 || chunk.slots() >= MAX_SLOTS / 2);
  }

  /** Adds a whole chunk of another segment, with new numbers for its documents. */
  void copy(Chunk chunk, DataFile from, int[] newDocs) throws IOException {
    flush();
    long start = data.getFilePointer();
    data.copyBytes(from.at(DataFile.Part.PAGES, chunk.start()), chunk.body().length());
    Chunk.finish(data, meta, start, chunk.body(), chunk.start(), newDocs);
  }

  void finish() throws IOException {
    flush();
    meta.writeVInt(0);
  }

  private void flush() throws IOException {
    if (slots > 0) {
      write(text, 0);
    }
  }

  private void write(byte[] bytes, int from) throws IOException {
    long start = data.getFilePointer();
    int length = starts[slots];
    int spared = allText ? commonFamilies(bytes, from, from + length) : 0;
    List<Section> sections = new ArrayList<>();
    for (int at = 0, size; at < length; at += size) {
      size = Math.min(packing.sectionBytes(), length - at);
      sections.add(
          Section.write(data, bytes, from + at, from + at + size, from + length, packing, spared));
    }
    List<Column> columns = new ArrayList<>();
    for (int[] column : describePages(bytes, from)) {
      columns.add(Column.write(data, column, column.length));
    }
    Offsets slotStarts = Offsets.write(data, starts, slots + 1);
    data.writeBytes(new byte[spared + 1], spared + 1);
    Chunk.Body body =
        new Chunk.Body(
            data.getFilePointer() - start,
            slots,
            length,
            packing.pageShift(),
            allText ? packing.overlap() : Chunk.Body.NOT_TEXT,
            slotStarts,
            columns.get(0),
            columns.subList(1, columns.size()),
            sections);
    Chunk.finish(data, meta, start, body, start, docs);
    slots = 0;
    allText = true;
    starts[0] = 0;
  }

  /**
   * The {@link Respelling families} to spare, as bits: those so common in the text that their other
   * spelling would add about 1% to the index.
   */
  private static int commonFamilies(byte[] bytes, int from, int to) {
    int[] counts = new int[Integer.bitCount(Respelling.ALL_FAMILIES)];
    int step = Math.max(SAMPLE_BYTES, (to - from) / SAMPLES);
    int sampled = 0;
    for (int start = from; start < to; start += step) {
      int end = Math.min(to, start + SAMPLE_BYTES);
      for (int at = Utf8.align(bytes, start, end); at < end; at += Utf8.length(bytes[at])) {
        int family = bytes[at] >= 0 ? 0 : Respelling.family(Utf8.codePointAt(bytes, at));
        if (family != 0) {
          counts[Integer.numberOfTrailingZeros(family)]++;
        }
      }
      sampled += end - start;
    }
    int common = 0;
    for (int i = 0; i < counts.length; i++) {
      common |= counts[i] > sampled / BYTES_PER_COMMON_KEY ? 1 << i : 0;
    }
    return common;
  }

  /**
   * Builds the per-page columns: first each page's slot, and then the five parts of its location.
   */
  private int[][] describePages(byte[] bytes, int from) {
    int pageCount =
        (int) ((starts[slots] + (1L << packing.pageShift()) - 1) >> packing.pageShift());
    int[][] columns = new int[1 + Chunk.Body.LOCATION_COLUMNS][pageCount];
    Location location = new Location();
    for (int page = 0, slot = 0, at = from; page < pageCount; page++) {
      int pageStart = page << packing.pageShift();
      while (starts[slot + 1] <= pageStart) {
        at = from + starts[++slot];
        location.clear();
      }
      int end = from + starts[slot + 1];
      int to =
          Math.max(at, Utf8.align(bytes, from + pageStart, Math.min(end, from + pageStart + 3)));
      location.advance(bytes, at, to, to < end && bytes[to] == '\n');
      at = to;
      columns[0][page] = slot;
      columns[1][page] = location.value;
      columns[2][page] = (int) location.valueStart;
      columns[3][page] = (int) location.offset;
      columns[4][page] = (int) location.line;
      columns[5][page] = (int) (location.offset - location.lineStart);
    }
    return columns;
  }
}
