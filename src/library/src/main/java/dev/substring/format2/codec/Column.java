package dev.substring.format2.codec;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Numbers of a fixed width in the data file, packed from the lowest bit on. None is negative.
 *
 * @param start where they are in the file
 */
record Column(long start, int bits) {
  static Column write(IndexOutput out, int[] values, int count) throws IOException {
    int all = 0;
    for (int i = 0; i < count; i++) {
      all |= values[i];
    }
    Column column =
        new Column(out.getFilePointer(), Integer.SIZE - Integer.numberOfLeadingZeros(all));
    int length = bytes(count, column.bits);
    byte[] bytes = new byte[length + Long.BYTES];
    Bytes.pack(bytes, 0, values, 0, count, column.bits);
    out.writeBytes(bytes, length);
    return column;
  }

  static int bytes(int count, int bits) {
    return (int) (((long) count * bits + 7) >>> 3);
  }

  /**
   * Reads a column's entry in the meta file. Offsets there count from the chunk's start, which is
   * {@code origin}.
   */
  static Column read(DataInput meta, long origin) throws IOException {
    return new Column(origin + meta.readVLong(), meta.readByte());
  }

  void describe(DataOutput meta, long origin) throws IOException {
    meta.writeVLong(start - origin);
    meta.writeByte((byte) bits);
  }

  /** The number at an index. Reads eight bytes, for which the file's footer always leaves room. */
  int get(RandomAccessInput in, int index) throws IOException {
    if (bits == 0) {
      return 0;
    }
    long bit = (long) index * bits;
    return (int) (in.readLong(start + (bit >>> 3)) >>> (bit & 7)) & (-1 >>> -bits);
  }
}
