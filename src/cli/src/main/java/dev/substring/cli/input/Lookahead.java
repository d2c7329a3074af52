package dev.substring.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The bytes of a stream that have been read and not yet used. It grows to look further ahead. */
final class Lookahead {
  private final InputStream in;
  private final boolean live;
  private ByteBuffer bytes;
  private boolean ended;
  private long count;

  /** A live stream is a pipe: waiting for more bytes than it has now could block for ever. */
  Lookahead(InputStream in, int capacity, boolean live) {
    this.in = in;
    this.live = live;
    bytes = ByteBuffer.allocate(capacity).limit(0);
  }

  /** The unused bytes, from position to limit. Valid until more are read. */
  ByteBuffer bytes() {
    return bytes;
  }

  boolean ended() {
    return ended;
  }

  /** How many bytes have been taken from the stream. */
  long count() {
    return count;
  }

  private int counted(int read) {
    count += Math.max(0, read);
    return read;
  }

  /** Waits for at least one more byte, or the end. */
  void readMore() throws IOException {
    if (bytes.remaining() == bytes.capacity()) {
      bytes = ByteBuffer.allocate(2 * bytes.capacity()).put(bytes).flip();
    } else if (bytes.position() > 0) {
      bytes.compact().flip();
    }
    int read = counted(in.read(bytes.array(), bytes.limit(), bytes.capacity() - bytes.limit()));
    ended = read < 0;
    bytes.limit(bytes.limit() + Math.max(0, read));
  }

  /** Reads until {@code count} bytes are unused, or the stream ends. */
  void require(int count) throws IOException {
    while (!ended && bytes.remaining() < count) {
      readMore();
    }
  }

  /** As {@link #require}, but it does not wait for a live stream that has paused at a line end. */
  void want(int count) throws IOException {
    while (!ended && bytes.remaining() < count && !(live && isAtLineEnd() && in.available() == 0)) {
      readMore();
    }
  }

  private boolean isAtLineEnd() {
    return bytes.hasRemaining() && bytes.get(bytes.limit() - 1) == '\n';
  }

  boolean startsWith(int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i == bytes.remaining() || bytes.get(bytes.position() + i) != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** Uses up the NULs that come next, and returns how many. */
  long skipNuls() throws IOException {
    long skipped = 0;
    for (require(1); startsWith(0); require(1)) {
      bytes.get();
      skipped++;
    }
    return skipped;
  }

  /** A copy of the first unused bytes. */
  byte[] peek(int atMost) {
    byte[] copy = new byte[Math.min(atMost, bytes.remaining())];
    bytes.get(bytes.position(), copy);
    return copy;
  }

  /** The unused bytes, and then the rest of the stream. */
  InputStream rest() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        require(1);
        return bytes.hasRemaining() ? bytes.get() & 0xFF : -1;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        if (!bytes.hasRemaining()) {
          return counted(in.read(into, offset, length));
        }
        int count = Math.min(length, bytes.remaining());
        bytes.get(into, offset, count);
        return count;
      }
    };
  }
}
