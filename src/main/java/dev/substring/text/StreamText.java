package dev.substring.text;

import dev.substring.unicode.Utf8;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;

/** One value of any length, read as the search needs it and forgotten behind it. */
public final class StreamText extends Text {
  /** The bytes kept behind the search, for passages to draw on. */
  private static final int HISTORY = 1 << 20;

  private static final int CHUNK = 1 << 15;

  private final Reader reader;
  private final char[] chars = new char[CHUNK];
  private final List<Block> blocks = new ArrayList<>();

  /**
   * Characters left from the last read: a high surrogate or CR, which the next one may complete.
   */
  private int held;

  private final Location next = new Location();
  private long nextStart;
  private int recent;

  public StreamText(Reader reader) {
    this.reader = reader;
  }

  @Override
  public Block blockAt(long position) throws IOException {
    while (position >= nextStart) {
      readBlock();
    }
    while (position >= blocks.get(recent).end()) {
      recent++;
    }
    while (position < blocks.get(recent).start) {
      recent--;
    }
    return blocks.get(recent);
  }

  @Override
  public long floor() {
    return blocks.isEmpty() ? 0 : blocks.get(0).start;
  }

  @Override
  public void advancedTo(long position) {
    int stale = 0;
    while (stale < blocks.size() && blocks.get(stale).end() < position - HISTORY) {
      stale++;
    }
    blocks.subList(0, stale).clear();
    recent = Math.max(0, recent - stale);
  }

  private void readBlock() throws IOException {
    int read = reader.read(chars, held, CHUNK - held);
    boolean ended = read < 0;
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
    String piece = new String(chars, 0, count - held);
    System.arraycopy(chars, count - held, chars, 0, held);
    Block block = new Block();
    block.bytes = new byte[(int) Utf8.encodedLength(piece) + 1];
    block.to = Utf8.encode(piece, block.bytes, 0);
    if (ended) {
      block.bytes[block.to++] = Utf8.TERMINATOR;
    }
    block.last = ended;
    block.start = nextStart;
    block.location.set(next);
    next.advance(block.bytes, 0, block.to, false);
    nextStart = block.end();
    blocks.add(block);
  }
}
