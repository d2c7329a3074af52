package dev.substring.text;

import static dev.substring.unicode.Utf8.HIGH_BITS;

import dev.substring.unicode.Utf8;

/** A place in a field's text, in the terms that users see. It moves forward by reading bytes. */
public final class Location {
  /** The value's number, from 0. */
  public int value;

  /** UTF-16 units before this value, with one more for the end of each earlier value. */
  public long valueStart;

  /** UTF-16 units from the value's start. */
  public long offset;

  /** Line ends passed in this value. LF, CRLF and CR each count once. */
  public long line;

  /** The offset at which the line starts. */
  public long lineStart;

  public void set(Location other) {
    value = other.value;
    valueStart = other.valueStart;
    offset = other.offset;
    line = other.line;
    lineStart = other.lineStart;
  }

  public void clear() {
    value = 0;
    valueStart = 0;
    offset = 0;
    line = 0;
    lineStart = 0;
  }

  /** Moves over {@code [from, to)}. A CR at the end needs to know whether an LF comes next. */
  public void advance(byte[] bytes, int from, int to, boolean lfFollows) {
    for (int at = from; at < to; ) {
      if (at <= to - 8 && (at = advanceByWords(bytes, at, to)) == to) {
        break;
      }
      byte b = bytes[at++];
      if (b == Utf8.TERMINATOR) {
        value++;
        valueStart += offset + 1;
        offset = 0;
        line = 0;
        lineStart = 0;
      } else {
        offset += Utf8.utf16Length(b);
        if (b == '\n' || (b == '\r' && !(at < to ? bytes[at] == '\n' : lfFollows))) {
          line++;
          lineStart = offset;
        }
      }
    }
  }

  /**
   * Advances eight bytes at a time, up to a CR, a terminator or the last few bytes, and returns the
   * index reached.
   */
  private int advanceByWords(byte[] bytes, int from, int to) {
    long units = 0;
    int lines = 0;
    // The end of the last eight-byte word that has an LF. After the loop, the index after that LF.
    int lastLine = 0;
    int at = from;
    for (int length = 8; length == 8 && at <= to - 8; at += length) {
      long word = Utf8.word(bytes, at);
      long stops = Utf8.flag(word, '\r') | Utf8.flag(word, Utf8.TERMINATOR);
      if (stops != 0) {
        length = Long.numberOfTrailingZeros(stops) >>> 3;
        word &= (1L << (8 * length)) - 1;
      }
      int lineEnds = Long.bitCount(Utf8.flag(word, '\n'));
      lines += lineEnds;
      // Branch-free, because the processor cannot predict line ends.
      lastLine = Math.max(lastLine, (at + length) & (-lineEnds >> 31));
      units += (word & HIGH_BITS) == 0 ? length : Utf8.utf16Length(word) - (8 - length);
    }
    offset += units;
    if (lines > 0) {
      while (bytes[lastLine - 1] != '\n') {
        lastLine--;
      }
      line += lines;
      lineStart = offset - Utf8.utf16Length(bytes, lastLine, at);
    }
    return at;
  }
}
