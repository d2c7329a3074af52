package dev.substring.format2.codec;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;

/**
 * Writes the text of a section. Page p is {@code text[bounds[p], bounds[p + 1])}, and the lead
 * counts as the last page. Both methods return where each bound lies in what they wrote.
 */
final class PageWriter {
  private PageWriter() {}

  static int[] copy(DataOutput out, byte[] text, int[] bounds) throws IOException {
    out.writeBytes(text, bounds[0], bounds[bounds.length - 1] - bounds[0]);
    return Arrays.stream(bounds).map(bound -> bound - bounds[0]).toArray();
  }

  static int[] encode(DataOutput out, byte[] text, int[] bounds, Encoder encoder)
      throws IOException {
    int last = bounds.length - 1;
    int capacity = Math.max(bounds[1] - bounds[0], Section.LEAD) + 1;
    Encoder.Codes[] both = {new Encoder.Codes(capacity), new Encoder.Codes(capacity)};
    byte[] packed = new byte[2 * capacity + Long.BYTES];
    int[] offsets = new int[bounds.length];
    for (int page = 0; page < last; page++) {
      if (page % 2 == 0) {
        int to = bounds[Math.min(page + 2, last)];
        encoder.encodeBoth(text, bounds[page], bounds[page + 1], to, both[0], both[1]);
      }
      int length = pack(both[page % 2], packed);
      out.writeBytes(packed, length);
      offsets[page + 1] = offsets[page] + length;
    }
    return offsets;
  }

  /**
   * Packs the codes, and returns the number of bytes. An odd number of codes is padded with the
   * empty code, so that they fill whole bytes.
   */
  private static int pack(Encoder.Codes codes, byte[] packed) {
    codes.values[codes.count] = Dictionary.EMPTY;
    int pairs = (codes.count + 1) / 2;
    for (int i = 0; i < pairs; i++) {
      Bytes.putWord(
          packed, 3 * i, codes.values[2 * i] | codes.values[2 * i + 1] << Dictionary.CODE_BITS);
    }
    return 3 * pairs;
  }
}
