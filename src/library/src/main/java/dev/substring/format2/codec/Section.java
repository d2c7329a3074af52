package dev.substring.format2.codec;

import dev.substring.format2.codec.DataFile.Part;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/**
 * A run of a chunk's pages with a dictionary and lists of its own. Its size bounds what a writer
 * holds. Only the chunk of one huge document has more than one.
 */
final class Section {
  /**
   * The length of a <i>lead</i>: the bytes of following text that a section includes after its last
   * page, and a block after its page. A match that starts in a page then mostly ends in that page's
   * block.
   */
  static final int LEAD = 48;

  final int pageCount;

  /** 0 if the text is not compressed. */
  final int dictionarySize;

  /** Where the dictionary is, and after it the text. */
  private final long start;

  /** Where each page's bytes start, then where the lead's do, then where those end. */
  private final Offsets pages;

  final int bucketBits;
  final long listsStart;

  /** Where each bucket's list starts, and then where the last one ends. */
  final Offsets lists;

  /** Weakly held: a dictionary takes 36 KiB, which an idle segment should not keep. */
  private volatile WeakReference<@Nullable Dictionary> dictionary = new WeakReference<>(null);

  private Section(
      int pageCount,
      int dictionarySize,
      long start,
      Offsets pages,
      int bucketBits,
      long listsStart,
      Offsets lists) {
    this.pageCount = pageCount;
    this.dictionarySize = dictionarySize;
    this.start = start;
    this.pages = pages;
    this.bucketBits = bucketBits;
    this.listsStart = listsStart;
    this.lists = lists;
  }

  /** Writes {@code text[from, to)}. The chunk's text goes on until {@code end}. */
  static Section write(
      IndexOutput out, byte[] text, int from, int to, int end, Packing packing, int spared)
      throws IOException {
    int pageBytes = 1 << packing.pageShift();
    int pageCount = (to - from + pageBytes - 1) >> packing.pageShift();
    Encoder encoder =
        to - from < packing.minCompressedBytes() ? null : Trainer.train(text, from, to);
    long start = out.getFilePointer();
    if (encoder != null) {
      encoder.dictionary.write(out);
    }
    int[] bounds = new int[pageCount + 2];
    Arrays.setAll(bounds, page -> page < pageCount ? from + page * pageBytes : to);
    bounds[pageCount + 1] += Math.min(LEAD, end - to);
    int[] offsets =
        encoder == null
            ? PageWriter.copy(out, text, bounds)
            : PageWriter.encode(out, text, bounds, encoder);
    Offsets pages = Offsets.write(out, offsets, offsets.length);

    int bits = Buckets.bitsFor(to - from);
    PageGrams grams = new PageGrams(text, end, bits, packing, spared);
    ListWriter lists = new ListWriter(bits, pageCount, to - from);
    for (int page = 0; page < pageCount; page++) {
      lists.add(page, grams.found.buckets, grams.collect(bounds[page], bounds[page + 1]));
    }
    long listsStart = out.getFilePointer();
    return new Section(
        pageCount,
        encoder == null ? 0 : encoder.dictionary.size,
        start,
        pages,
        bits,
        listsStart,
        lists.write(out));
  }

  static Section read(DataInput meta, long origin) throws IOException {
    return new Section(
        meta.readVInt(),
        meta.readVInt(),
        origin + meta.readVLong(),
        Offsets.read(meta, origin),
        meta.readByte(),
        origin + meta.readVLong(),
        Offsets.read(meta, origin));
  }

  void describe(DataOutput meta, long origin) throws IOException {
    meta.writeVInt(pageCount);
    meta.writeVInt(dictionarySize);
    meta.writeVLong(start - origin);
    pages.describe(meta, origin);
    meta.writeByte((byte) bucketBits);
    meta.writeVLong(listsStart - origin);
    lists.describe(meta, origin);
  }

  /** Null if the text is not compressed. */
  @Nullable Dictionary dictionary(DataFile file) throws IOException {
    Dictionary known = dictionary.get();
    if (known == null && dictionarySize > 0) {
      known = Dictionary.read(file.at(Part.PAGES, start), dictionarySize);
      file.require(known.isSound(), "dictionary");
      dictionary = new WeakReference<>(known);
    }
    return known;
  }

  /**
   * Where a page's bytes start in the file. Page number {@link #pageCount} gives the lead's start,
   * and the next number the lead's end.
   */
  long pageStart(DataFile file, int page) throws IOException {
    int stored = Math.max(0, dictionarySize - Dictionary.FIXED_TOKENS);
    return start + (Long.BYTES + 1L) * stored + pages.get(file, Part.PAGE_STARTS, page);
  }
}
