package dev.substring.format2.codec;

import dev.substring.format2.codec.DataFile.Part;
import dev.substring.text.PageSet;
import java.io.IOException;

/**
 * Reads the pages of one section as they are stored: two codes in every three bytes, and a whole
 * number of such pairs in each page. Pages are numbered as in their chunk. For one thread.
 */
public final class CodeReader {
  private static final int PAIR_BYTES = 3;
  private static final int EMPTY_PAIR = Dictionary.EMPTY << Dictionary.CODE_BITS | Dictionary.EMPTY;

  private final DataFile file;
  private final Chunk chunk;
  private final Section section;
  private final int firstPage;
  private final Dictionary dictionary;

  /** If false, each stored byte is read as its single-byte code, which every dictionary has. */
  private final boolean isCompressed;

  /** A reader for the section that has a page. */
  public CodeReader(PackedValues values, Chunk chunk, int page) throws IOException {
    this.file = values.file;
    this.chunk = chunk;
    this.section = chunk.sectionOf(page);
    this.firstPage = page - chunk.placeInSection(page);
    Dictionary stored = section.dictionary(file);
    isCompressed = stored != null;
    dictionary = stored != null ? stored : Dictionary.BYTES;
  }

  public Dictionary dictionary() {
    return dictionary;
  }

  @SuppressWarnings("ReferenceEquality") // A segment has one instance of each chunk.
  public boolean has(Chunk other, int page) {
    return other == chunk && page >= firstPage && page < endPage();
  }

  /** The first page of the next section. */
  public int endPage() {
    return firstPage + section.pageCount;
  }

  /** Where in the file a page starts. For {@link #endPage}, it is where the last one ends. */
  public long place(int page) throws IOException {
    return section.pageStart(file, page - firstPage);
  }

  /**
   * Finds the file offsets of some stretches of pages, and prefetches their memory. No read here
   * waits for the one before it, so their cache misses overlap.
   *
   * @param pages for each stretch, its first page and the one after its last
   * @param ends twice the number of stretches
   */
  public void locate(int[] pages, int ends, long[] places) throws IOException {
    for (int i = 0; i < ends; i++) {
      places[i] = place(pages[i]);
    }
    for (int i = 0; i < ends; i += 2) {
      // A byte takes one code at most, and a page one more.
      long most = (long) (pages[i + 1] - pages[i]) * (2 << chunk.pageShift());
      file.require(
          places[i + 1] >= places[i] && places[i + 1] - places[i] <= most, "starts of pages");
    }
    for (int i = 0; i < ends && ends > 2; i += 2) {
      file.touch(places[i], places[i + 1]);
    }
  }

  /**
   * Prefetches the memory of some pages, so that their cache misses overlap. Takes up to {@code
   * most} pages of the set, from {@code page} on and before {@code endPage}, and returns the page
   * to go on from.
   */
  public static int fetch(
      PackedValues values, Chunk chunk, PageSet pages, int page, int endPage, int most)
      throws IOException {
    Section section = chunk.sectionOf(page);
    int first = page - chunk.placeInSection(page);
    int end = Math.min(endPage, first + section.pageCount);
    long[] places = new long[2 * most];
    int count = 0;
    for (; page < end && count < places.length; page = pages.next(page + 1)) {
      places[count++] = section.pageStart(values.file, page - first);
      places[count++] = section.pageStart(values.file, page - first + 1);
    }
    for (int i = 0; i < count && count > 2; i += 2) {
      values.file.touch(places[i], places[i + 1]);
    }
    return Math.min(page, end);
  }

  /** How many codes the pages between two file offsets have. */
  public int codeCount(long from, long to) {
    return isCompressed ? (int) (to - from) / PAIR_BYTES * 2 : (int) (to - from + 1) & -2;
  }

  /**
   * Copies the codes between two file offsets to an array, and adds two empty codes. The array
   * needs 8 bytes to spare.
   */
  public void read(long from, long to, byte[] codes, int at) throws IOException {
    int length = (int) (to - from);
    if (isCompressed) {
      file.at(Part.PAGES, from).readBytes(codes, at, length);
      Bytes.putWord(codes, at + length, EMPTY_PAIR);
      return;
    }
    byte[] text = new byte[length];
    file.at(Part.PAGES, from).readBytes(text, 0, length);
    for (int i = 0; i < length; i += 2, at += PAIR_BYTES) {
      int second = i + 1 < length ? text[i + 1] & 0xFF : Dictionary.EMPTY;
      Bytes.putWord(codes, at, (text[i] & 0xFF) | second << Dictionary.CODE_BITS);
    }
    Bytes.putWord(codes, at, EMPTY_PAIR);
  }
}
