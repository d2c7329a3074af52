package dev.substring.format2.codec;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * One thread's view of the data file. A search walks through several of its parts side by side. An
 * input that is not mapped into memory has one buffer, which each step from part to part would
 * refill. So every part is read through a clone of its own.
 */
@SuppressWarnings("EnumOrdinal") // A part is an index into arrays, in the innermost loops.
final class DataFile {
  /**
   * The parts that are read in turn. Those of {@link Offsets} and locations have several columns.
   */
  enum Part {
    DOCS,
    SLOT_STARTS,
    PAGE_SLOTS,
    PAGE_STARTS,
    LIST_STARTS,
    LOCATIONS,
    PAGES,
    LISTS;

    private static final int COUNT = values().length;
  }

  private final IndexInput shared;

  /** By column and part, and by part. Each is made when it is first needed. */
  private final @Nullable RandomAccessInput[] columns =
      new RandomAccessInput[Chunk.Body.LOCATION_COLUMNS * Part.COUNT];

  private final @Nullable IndexInput[] streams = new IndexInput[Part.COUNT];

  DataFile(IndexInput shared) {
    this.shared = shared;
  }

  /** For single numbers from one of a part's columns. */
  RandomAccessInput column(Part part, int column) throws IOException {
    int index = column * Part.COUNT + part.ordinal();
    RandomAccessInput input = columns[index];
    return input != null ? input : openColumn(index);
  }

  private RandomAccessInput openColumn(int index) throws IOException {
    IndexInput clone = shared.clone();
    RandomAccessInput input =
        clone instanceof RandomAccessInput own ? own : clone.randomAccessSlice(0, clone.length());
    columns[index] = input;
    return input;
  }

  /** For a run of bytes. A part has one stream, which the next call moves. */
  IndexInput at(Part part, long place) throws IOException {
    IndexInput stream = streams[part.ordinal()];
    if (stream == null) {
      stream = shared.clone();
      streams[part.ordinal()] = stream;
    }
    stream.seek(place);
    return stream;
  }
}
