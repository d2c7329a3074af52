package dev.substring.index;

import dev.substring.text.PageSet;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * How a posting lists a gram's pages. Each <i>group</i> of 64 pages that holds the gram gives one
 * position: the first such page. The payload, if any, gives the group's later ones as a
 * little-endian number. With its low bit set, the rest is a bit for each following page. With it
 * clear, the rest is the gaps from page to page, six bits each. The smaller of the two is written.
 */
final class PageList {
  static final int GROUP_PAGES = Long.SIZE;

  private static final int GAP_BITS = 6;

  /** With more pages than this, the gaps are never the smaller form. */
  private static final int MAX_GAPS = 10;

  private PageList() {}

  /** Writes the payload for a group's pages, a bit each, and returns its length, which may be 0. */
  static int writePayload(long pages, byte[] payload) {
    long later = pages >>> Long.numberOfTrailingZeros(pages) >>> 1;
    if (later == 0) {
      return 0;
    }
    long code = later << 1 | 1;
    if (Long.bitCount(later) <= MAX_GAPS) {
      long gaps = 0;
      int shift = 1;
      for (long rest = later; rest != 0; shift += GAP_BITS) {
        int gap = Long.numberOfTrailingZeros(rest) + 1;
        gaps |= (long) gap << shift;
        rest >>>= gap;
      }
      code = Long.compareUnsigned(gaps, code) < 0 ? gaps : code;
    }
    int length = 0;
    for (; code != 0; code >>>= 8) {
      payload[length++] = (byte) code;
    }
    return length;
  }

  /** Adds the pages of the document that the postings stand on. */
  static void read(PostingsEnum postings, PageSet pages) throws IOException {
    for (int groups = postings.freq(); groups > 0; groups--) {
      int first = postings.nextPosition();
      BytesRef payload = postings.getPayload();
      long bits = 1;
      if (payload != null) {
        long code = 0;
        for (int i = payload.length - 1; i >= 0; i--) {
          code = code << 8 | (payload.bytes[payload.offset + i] & 0xFF);
        }
        if ((code & 1) != 0) {
          bits = code;
        } else {
          int page = 0;
          for (code >>>= 1; code != 0; code >>>= GAP_BITS) {
            page += (int) code & ((1 << GAP_BITS) - 1);
            bits |= 1L << page;
          }
        }
      }
      pages.add(first / GROUP_PAGES, bits << (first % GROUP_PAGES));
    }
  }
}
