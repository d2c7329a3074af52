package dev.substring.format2.codec;

import dev.substring.format2.codec.DataFile.Part;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** Decodes pages, for one thread. */
final class PageReader {
  private final DataFile file;
  private byte[] codes = new byte[0];

  /** The section that was read last. This keeps its dictionary in memory. */
  private @Nullable Section section;

  private @Nullable Dictionary dictionary;

  /** The page that {@link #copy} read last, which the next value often shares. */
  private @Nullable Chunk copiedChunk;

  private int copiedPage;
  private byte[] copied = new byte[0];

  PageReader(DataFile file) {
    this.file = file;
  }

  /**
   * Reads so many bytes from a page's start into an array with {@link Dictionary#SLACK} to spare.
   * They may run on into its section's lead, but no further.
   */
  void read(Chunk chunk, int page, int length, byte[] text) throws IOException {
    List<Section> sections = chunk.body().sections();
    int sectionPages = sections.get(0).pageCount;
    Section own = sections.get(page < sectionPages ? 0 : page / sectionPages);
    int first = page < sectionPages ? page : page % sectionPages;
    if (own != section) {
      dictionary = own.dictionary(file);
      section = own;
    }
    long start = own.pageStart(file, first);
    if (dictionary == null) {
      file.at(Part.PAGES, start).readBytes(text, 0, length);
      return;
    }
    // Of a last page that is wanted in part, each byte takes one code at most.
    int wholePages = Math.min(length >> chunk.pageShift(), own.pageCount - first);
    int rest = length - (wholePages << chunk.pageShift());
    long end = own.pageStart(file, first + wholePages) + 2L * rest + 3;
    int size =
        (int)
            (Math.min(end, own.pageStart(file, Math.min(first + wholePages + 1, own.pageCount + 1)))
                - start);
    if (codes.length < size + Dictionary.SLACK) {
      codes = new byte[2 * size + Dictionary.SLACK];
    }
    file.at(Part.PAGES, start).readBytes(codes, 0, size);
    dictionary.decode(codes, text, length);
  }

  /** Reads any bytes of a chunk's text. */
  @SuppressWarnings("ReferenceEquality") // A segment has one instance of each chunk.
  void copy(Chunk chunk, int from, int to, BytesRefBuilder out) throws IOException {
    int pageBytes = 1 << chunk.pageShift();
    if (copied.length < pageBytes + Dictionary.SLACK) {
      copied = new byte[pageBytes + Dictionary.SLACK];
    }
    out.clear();
    out.grow(to - from);
    for (int at = from, count; at < to; at += count) {
      int page = at >> chunk.pageShift();
      int pageStart = page << chunk.pageShift();
      if (chunk != copiedChunk || page != copiedPage) {
        copiedChunk = null;
        read(chunk, page, Math.min(pageBytes, chunk.textBytes() - pageStart), copied);
        copiedChunk = chunk;
        copiedPage = page;
      }
      count = Math.min(to - at, pageBytes - (at - pageStart));
      out.append(copied, at - pageStart, count);
    }
  }
}
