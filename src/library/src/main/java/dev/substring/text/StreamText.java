package dev.substring.text;

import dev.substring.unicode.Utf8;
import dev.substring.unicode.Utf8Encoder;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One value of any length, read from a {@link Reader} as the search needs it. Text far behind the
 * search is discarded.
 */
public final class StreamText extends Text {
  /** The bytes kept behind the search, for passages to draw on. */
  private static final int HISTORY = 1 << 20;

  /**
   * Beyond this many blocks no history is kept. Only a reader that returns a few characters at a
   * time makes so many.
   */
  private static final int MAX_BLOCKS = 1 << 17;

  /** Reads start small, since many streams are short, and grow as long as they fill the buffer. */
  private static final int FIRST_CHUNK = 1 << 10;

  private static final int MAX_CHUNK = 1 << 15;

  private final Reader reader;
  private final Utf8Encoder encoder = new Utf8Encoder();
  private char[] chars = new char[FIRST_CHUNK];
  private byte[] encoded = new byte[Utf8Encoder.MAX_BYTES_PER_CHAR * FIRST_CHUNK + 1];
  private final List<Block> blocks = new ArrayList<>();

  /**
   * How many characters are held back from the last read: a final high surrogate or CR, which the
   * next read may complete.
   */
  private int held;

  private final Location next = new Location();
  private long nextStart;
  private int recent;
  private long unitsRead;
  private long keptFrom = Long.MAX_VALUE;

  public StreamText(Reader reader) {
    this.reader = reader;
  }

  @Override
  public Block blockAt(long byteOffset) throws IOException {
    while (byteOffset >= nextStart) {
      readBlock();
    }
    while (byteOffset >= blocks.get(recent).end()) {
      recent++;
    }
    while (byteOffset < blocks.get(recent).start) {
      recent--;
    }
    return blocks.get(recent);
  }

  /** The UTF-16 units taken from the reader so far. */
  public long unitsRead() {
    return unitsRead;
  }

  @Override
  public long floor() {
    return blocks.isEmpty() ? 0 : blocks.get(0).start;
  }

  @Override
  public void advancedTo(long byteOffset) {
    // Drop half of the blocks at a time, so that the list is not shifted for every block.
    int half = blocks.size() / 2;
    long history = blocks.size() > MAX_BLOCKS ? 0 : HISTORY;
    if (half > 1 && blocks.get(half).end() < Math.min(byteOffset, keptFrom) - history) {
      blocks.subList(0, half).clear();
      recent = Math.max(0, recent - half);
    }
  }

  @Override
  public void keepFrom(long byteOffset) {
    keptFrom = byteOffset;
    advancedTo(byteOffset);
  }

  private void readBlock() throws IOException {
    if (nextStart - keptFrom > MAX_VALUE_BYTES + HISTORY) {
      throw new IllegalArgumentException(
          "one line, paragraph or other scope of the pattern is over the limit of 256 MiB");
    }
    int read = reader.read(chars, held, chars.length - held);
    boolean ended = read < 0;
    unitsRead += Math.max(0, read);
    int count = held + Math.max(0, read);
    held =
        !ended
                && count > 0
                && (chars[count - 1] == '\r' || Character.isHighSurrogate(chars[count - 1]))
            ? 1
            : 0;
    if (count == held && !ended) {
      return;
    }
    int length = encoder.encode(chars, count - held, encoded, 0);
    System.arraycopy(chars, count - held, chars, 0, held);
    Block block = new Block();
    block.bytes = Arrays.copyOf(encoded, length + 1);
    block.to = length;
    if (ended) {
      block.bytes[block.to++] = Utf8.TERMINATOR;
    }
    block.last = ended;
    block.start = nextStart;
    block.location.set(next);
    next.advance(block.bytes, 0, block.to, false);
    nextStart = block.end();
    blocks.add(block);
    if (count == chars.length && count < MAX_CHUNK) {
      chars = Arrays.copyOf(chars, 2 * count);
      encoded = new byte[Utf8Encoder.MAX_BYTES_PER_CHAR * chars.length + 1];
    }
  }
}
