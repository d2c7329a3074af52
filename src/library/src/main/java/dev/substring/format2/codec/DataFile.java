package dev.substring.format2.codec;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.BufferedIndexInput;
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

  private static final int CACHE_LINE = 64;

  /** The processor fetches the rest of a longer run by itself. */
  private static final int MAX_TOUCHED_BYTES = 8 * CACHE_LINE;

  /** Keeps the compiler from dropping the reads of {@link #touch}. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  private final IndexInput shared;

  /** Null unless the file is in memory. */
  private final @Nullable IndexInput memory;

  private final @Nullable RandomAccessInput memoryColumns;

  /** By column and part, and by part. Each is made when it is first needed. */
  private final @Nullable RandomAccessInput[] columns;

  private final @Nullable IndexInput[] streams;

  DataFile(IndexInput shared) {
    this.shared = shared;
    memory = isInMemory(shared) ? shared.clone() : null;
    memoryColumns = memory instanceof RandomAccessInput own ? own : null;
    columns =
        new RandomAccessInput[memoryColumns != null ? 0 : Chunk.Body.LOCATION_COLUMNS * Part.COUNT];
    streams = new IndexInput[memory != null ? 0 : Part.COUNT];
  }

  /** Whether one clone can serve every part. An input of a host's own may buffer what it reads. */
  static boolean isInMemory(IndexInput input) {
    return input instanceof RandomAccessInput
        && !(input instanceof BufferedIndexInput)
        && input.getClass().getPackageName().equals(IndexInput.class.getPackageName());
  }

  /**
   * Throws unless something that was read is as a writer leaves it, where a search relies on that.
   */
  void require(boolean isSound, String what) throws CorruptIndexException {
    if (!isSound) {
      throw damaged(what);
    }
  }

  /** Apart, so that the check is small enough for the compiler to inline anywhere. */
  private CorruptIndexException damaged(String what) {
    return new CorruptIndexException("damaged " + what, shared);
  }

  /** Has the processor fetch the first bytes between two places, if the file is in memory. */
  void touch(long from, long to) throws IOException {
    RandomAccessInput input = memoryColumns;
    if (input != null) {
      long last = Math.min(to, from + MAX_TOUCHED_BYTES) - 1;
      int sum = input.readByte(last);
      for (long at = from; at < last; at += CACHE_LINE) {
        sum += input.readByte(at);
      }
      touched += sum;
    }
  }

  /** For single numbers from one of a part's columns. */
  RandomAccessInput column(Part part, int column) throws IOException {
    return memoryColumns != null ? memoryColumns : buffered(column * Part.COUNT + part.ordinal());
  }

  private RandomAccessInput buffered(int index) throws IOException {
    RandomAccessInput input = columns[index];
    if (input == null) {
      input = shared.clone().randomAccessSlice(0, shared.length());
      columns[index] = input;
    }
    return input;
  }

  /** For a run of bytes. A part has one stream, which the next call moves. */
  IndexInput at(Part part, long place) throws IOException {
    IndexInput stream = memory != null ? memory : streams[part.ordinal()];
    if (stream == null) {
      stream = shared.clone();
      streams[part.ordinal()] = stream;
    }
    stream.seek(place);
    return stream;
  }
}
