package dev.substring.format1;

import dev.substring.text.PageSet;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * How a posting lists a gram's pages. Each <i>group</i> of 256 pages that holds the gram gives one
 * position: the first such page. The payload, if any, gives the group's later ones.
 *
 * <p>A payload of one byte is the number of pages skipped before the only later one. A longer
 * payload is a stream of bits, lowest first. Two bits choose a width w of 0, 2, 3 or 5. Then each
 * count of skipped pages, s, is Rice-coded: {@code s >> w} zeros, a one, and the low w bits of s.
 * With a width of 0 that is simply a bit for each page.
 */
final class PagePayload {
  /** How many longs hold a group's pages, at one bit per page. */
  static final int GROUP_WORDS = 4;

  static final int GROUP_PAGES = GROUP_WORDS * Long.SIZE;

  /** The width is chosen so that no payload is longer. */
  static final int MAX_PAYLOAD_BYTES = 40;

  private static final int[] WIDTHS = {0, 2, 3, 5};
  private static final int WIDTH_BITS = 2;

  private PagePayload() {}

  /** The first page of the group whose bits start at {@code words[at]}. */
  static int first(long[] words, int at) {
    int word = 0;
    while (words[at + word] == 0) {
      word++;
    }
    return word * Long.SIZE + Long.numberOfTrailingZeros(words[at + word]);
  }

  /**
   * Writes the payload for the group whose bits start at {@code words[at]}, and returns its length,
   * which may be 0.
   */
  static int writePayload(long[] words, int at, byte[] payload) {
    int later = -1;
    int last = 0;
    for (int word = 0; word < GROUP_WORDS; word++) {
      later += Long.bitCount(words[at + word]);
      last =
          words[at + word] == 0
              ? last
              : word * Long.SIZE + 63 - Long.numberOfLeadingZeros(words[at + word]);
    }
    int previous = first(words, at);
    int span = last - previous;
    if (later <= 1) {
      payload[0] = (byte) (span - 1);
      return later;
    }
    int code = span < 4 * later ? 0 : span < 11 * later ? 1 : span < 28 * later ? 2 : 3;
    int width = WIDTHS[code];
    long buffer = code;
    int bits = WIDTH_BITS;
    int length = 0;
    for (int word = previous / Long.SIZE; previous < last; word++) {
      long rest = words[at + word] & (word == previous / Long.SIZE ? -2L << previous : -1);
      for (; rest != 0; rest &= rest - 1) {
        int skipped = word * Long.SIZE + Long.numberOfTrailingZeros(rest) - previous - 1;
        previous += skipped + 1;
        for (bits += skipped >> width;
            bits >= Byte.SIZE;
            bits -= Byte.SIZE, buffer >>>= Byte.SIZE) {
          payload[length++] = (byte) buffer;
        }
        buffer |= (long) ((skipped & ((1 << width) - 1)) << 1 | 1) << bits;
        bits += 1 + width;
      }
    }
    for (; buffer != 0 || length < 2; buffer >>>= Byte.SIZE) {
      payload[length++] = (byte) buffer;
    }
    return length;
  }

  /** Adds the pages of the document that the postings stand on. */
  static void read(PostingsEnum postings, PageSet pages) throws IOException {
    for (int groups = postings.freq(); groups > 0; groups--) {
      int first = postings.nextPosition();
      pages.add(first, 1);
      BytesRef payload = postings.getPayload();
      if (payload != null) {
        readPayload(payload, first + 1, pages);
      }
    }
  }

  /** {@code next} is the page after the group's first. */
  static void readPayload(BytesRef payload, int next, PageSet pages) {
    byte[] bytes = payload.bytes;
    int at = payload.offset;
    int end = at + payload.length;
    if (payload.length == 1) {
      pages.add(next + Byte.toUnsignedInt(bytes[at]), 1);
      return;
    }
    int width = WIDTHS[bytes[at] & ((1 << WIDTH_BITS) - 1)];
    long buffer = (bytes[at++] & 0xFFL) >>> WIDTH_BITS;
    int bits = Byte.SIZE - WIDTH_BITS;
    while (at < end || buffer != 0) {
      for (; at < end && bits <= Long.SIZE - Byte.SIZE; bits += Byte.SIZE) {
        buffer |= (bytes[at++] & 0xFFL) << bits;
      }
      if (width == 0) {
        pages.add(next, buffer);
        next += bits;
        buffer = 0;
        bits = 0;
      } else if ((int) buffer == 0) {
        // A long run of zeros is consumed in steps, so that the rest of its Rice code is in the
        // buffer.
        next += Integer.SIZE << width;
        buffer >>>= Integer.SIZE;
        bits -= Integer.SIZE;
      } else {
        int zeros = Long.numberOfTrailingZeros(buffer);
        buffer >>>= zeros + 1;
        next += zeros << width | ((int) buffer & ((1 << width) - 1));
        pages.add(next++, 1);
        buffer >>>= width;
        bits -= zeros + 1 + width;
      }
    }
  }
}
