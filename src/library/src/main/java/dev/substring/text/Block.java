package dev.substring.text;

import dev.substring.unicode.Utf8;

/** A stretch of a {@link Text} that is in memory. It starts and ends between code points. */
public final class Block {
  public byte[] bytes = new byte[0];

  /** The text is {@code bytes[from, to)}, and is never empty. */
  public int from;

  public int to;

  /** The byte offset in the text of {@code bytes[from]}. */
  public long start;

  public boolean last;

  /** The location of the block's first byte. */
  public final Location location = new Location();

  public long end() {
    return start + (to - from);
  }

  public boolean holds(long byteOffset) {
    return byteOffset >= start && byteOffset < end();
  }

  /** The index in {@link #bytes} of a byte offset in the text. */
  public int index(long byteOffset) {
    return from + (int) (byteOffset - start);
  }

  public long byteOffset(int index) {
    return start + (index - from);
  }

  /**
   * The first index, from {@code index} on, of a terminator or, if {@code lines} is set, of a CR or
   * LF. Returns {@link #to} if there is none.
   */
  public int nextBreak(int index, boolean lines) {
    for (; index + Long.BYTES <= bytes.length && index < to; index += Long.BYTES) {
      long found = breaks(Utf8.word(bytes, index), lines);
      if (found != 0) {
        return Math.min(to, index + Long.numberOfTrailingZeros(found) / Byte.SIZE);
      }
    }
    while (index < to && breaks(bytes[index] & 0xFF, lines) == 0) {
      index++;
    }
    return Math.min(index, to);
  }

  /**
   * The index after the last break in {@code [floor, index)}, or {@code floor} if there is none. A
   * break is as in {@link #nextBreak}.
   */
  public int afterLastBreak(int floor, int index, boolean lines) {
    for (; index - Long.BYTES >= floor; index -= Long.BYTES) {
      long found = breaks(Utf8.word(bytes, index - Long.BYTES), lines);
      if (found != 0) {
        return index - Long.numberOfLeadingZeros(found) / Byte.SIZE;
      }
    }
    while (index > floor && breaks(bytes[index - 1] & 0xFF, lines) == 0) {
      index--;
    }
    return index;
  }

  private static long breaks(long word, boolean lines) {
    return Utf8.flag(word, Utf8.TERMINATOR)
        | (lines ? Utf8.flag(word, '\n') | Utf8.flag(word, '\r') : 0);
  }
}
