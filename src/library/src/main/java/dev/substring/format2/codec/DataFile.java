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
   * The parts of the file that a search reads in turn. A part that holds {@link Offsets} or
   * locations has several columns.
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

  /**
   * The most bytes that {@link #touch} prefetches. The processor fetches the rest of a longer run
   * by itself.
   */
  private static final int MAX_TOUCHED_BYTES = 8 * CACHE_LINE;

  /** Keeps the compiler from dropping the reads of {@link #touch}. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  private final IndexInput shared;

  /** Null unless the file is in memory. */
  private final @Nullable IndexInput memory;

  private final @Nullable RandomAccessInput memoryColumns;

  /**
   * The clones by column and part; {@link #streams} has them by part. Each is made when it is first
   * needed.
   */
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

  /**
   * Whether one clone can serve every part. Only Lucene's own input classes qualify, because an
   * application's class may buffer what it reads.
   */
  static boolean isInMemory(IndexInput input) {
    return input instanceof RandomAccessInput
        && !(input instanceof BufferedIndexInput)
        && input.getClass().getPackageName().equals(IndexInput.class.getPackageName());
  }

  /**
   * Throws {@link CorruptIndexException} unless {@code isSound}. It checks the invariants of the
   * file that a search relies on.
   */
  void require(boolean isSound, String what) throws CorruptIndexException {
    if (!isSound) {
      throw damaged(what);
    }
  }

  /**
   * A separate method, so that {@link #require} is small enough for the JIT compiler to inline
   * anywhere.
   */
  private CorruptIndexException damaged(String what) {
    return new CorruptIndexException("damaged " + what, shared);
  }

  /** Prefetches the first bytes between two file offsets, if the file is in memory. */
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

  /** An input for reading single numbers from one of a part's columns. */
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

  /**
   * A part's stream, positioned at a file offset. Each part has one stream, which the next call
   * moves.
   */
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
