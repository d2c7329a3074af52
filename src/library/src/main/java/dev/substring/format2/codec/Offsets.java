package dev.substring.format2.codec;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;

/**
 * Rising numbers in the data file: every 32nd in full, and each number as its distance from the
 * last such base.
 */
record Offsets(Column bases, Column steps) {
  private static final int BLOCK_SHIFT = 5;

  /** Writes the offsets, and overwrites {@code values} as it does. */
  static Offsets write(IndexOutput out, int[] values, int count) throws IOException {
    int[] bases = new int[((count - 1) >> BLOCK_SHIFT) + 1];
    for (int block = 0; block < bases.length; block++) {
      bases[block] = values[block << BLOCK_SHIFT];
    }
    for (int i = 0; i < count; i++) {
      values[i] -= bases[i >> BLOCK_SHIFT];
    }
    return new Offsets(Column.write(out, bases, bases.length), Column.write(out, values, count));
  }

  static Offsets read(DataInput meta, long origin) throws IOException {
    return new Offsets(Column.read(meta, origin), Column.read(meta, origin));
  }

  void describe(DataOutput meta, long origin) throws IOException {
    bases.describe(meta, origin);
    steps.describe(meta, origin);
  }

  int get(DataFile file, DataFile.Part part, int index) throws IOException {
    return bases.get(file.column(part, 0), index >> BLOCK_SHIFT)
        + steps.get(file.column(part, 1), index);
  }
}
