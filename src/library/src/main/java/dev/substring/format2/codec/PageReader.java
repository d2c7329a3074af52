package dev.substring.format2.codec;

import dev.substring.format2.codec.DataFile.Part;
import java.io.IOException;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Holds one page and its lead (see {@link Section#LEAD}), and decodes only the parts that are asked
 * for.
 */
@SuppressWarnings("ReferenceEquality") // A segment has one instance of each chunk and section.
final class PageReader {
  /**
   * The text, from the page's start. Set it to an empty array to keep the next load from
   * overwriting the old array.
   */
  byte[] bytes = {};

  int length;
  int number;

  private final DataFile file;
  private @Nullable Chunk chunk;
  private byte[] codes = {};

  /** The section that was read last. This keeps its dictionary in memory. */
  private @Nullable Section section;

  private @Nullable Dictionary dictionary;

  /**
   * The range of {@link #bytes} that has been decoded. {@link #nextCodes} is where the next codes
   * are in {@link #codes}.
   */
  private int decodedFrom;

  private int decodedTo;
  private int nextCodes;

  PageReader(DataFile file) {
    this.file = file;
  }

  boolean holds(@Nullable Chunk other, int page) {
    return page == number && other == chunk;
  }

  /** Reads a page's codes. */
  void load(Chunk other, int page) throws IOException {
    chunk = null;
    int shift = other.pageShift();
    int most = (1 << shift) + Section.LEAD;
    length = Math.min(most, other.textBytes() - (page << shift));
    bytes = bytes.length < most + Dictionary.SLACK ? new byte[most + Dictionary.SLACK] : bytes;
    Section own = other.sectionOf(page);
    int first = other.placeInSection(page);
    if (own != section) {
      dictionary = own.dictionary(file);
      section = own;
    }
    long start = own.pageStart(file, first);
    if (dictionary == null) {
      file.at(Part.PAGES, start).readBytes(bytes, 0, length);
    } else {
      // The last page is needed only in part, and each byte of that part takes one code at most.
      int whole = Math.min(length >> shift, own.pageCount - first);
      long end = own.pageStart(file, first + whole) + 2L * (length - (whole << shift)) + 3;
      end = Math.min(end, own.pageStart(file, Math.min(first + whole + 1, own.pageCount + 1)));
      file.require(end >= start && end - start <= 4L * most, "starts of pages");
      int size = (int) (end - start);
      codes =
          codes.length < size + Dictionary.SLACK ? new byte[2 * size + Dictionary.SLACK] : codes;
      file.at(Part.PAGES, start).readBytes(codes, 0, size);
    }
    rewind();
    chunk = other;
    number = page;
  }

  private void rewind() {
    decodedFrom = 0;
    decodedTo = 0;
    nextCodes = 0;
  }

  /**
   * Decodes at least {@code bytes[from, to)}. If the ranges rise from call to call, no code is
   * decoded twice.
   */
  void decode(int from, int to) {
    if (dictionary == null) {
      return;
    } else if (from < decodedFrom) {
      rewind();
    }
    if (from > decodedTo) {
      moveTo(dictionary.skip(codes, nextCodes, decodedTo, from));
      decodedFrom = decodedTo;
    }
    moveTo(dictionary.decode(codes, nextCodes, bytes, decodedTo, to));
  }

  private void moveTo(long place) {
    nextCodes = (int) (place >>> Integer.SIZE);
    decodedTo = (int) place;
  }

  /** Reads any bytes of a chunk's text. */
  void copy(Chunk other, int from, int to, BytesRefBuilder out) throws IOException {
    int pageBytes = 1 << other.pageShift();
    file.require(from <= to, "starts of documents");
    out.clear();
    out.grow(to - from);
    for (int at = from, count; at < to; at += count) {
      int page = at >> other.pageShift();
      if (!holds(other, page)) {
        load(other, page);
      }
      int first = at & (pageBytes - 1);
      count = Math.min(to - at, pageBytes - first);
      decode(first, first + count);
      out.append(bytes, first, count);
    }
  }
}
