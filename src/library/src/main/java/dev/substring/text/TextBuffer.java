package dev.substring.text;

import dev.substring.unicode.Utf8;
import dev.substring.unicode.Utf8Encoder;
import java.util.Arrays;
import java.util.List;

/** Text that is all in memory, in one block. It can be filled again and again. */
public final class TextBuffer extends SizedText {
  /** Room after the text lets the skip loops read whole vectors right up to its end. */
  private static final int SLACK = 96;

  /** Up to this length, a simple loop encodes a value faster than an encoder is set up. */
  private static final int SHORT = 128;

  private static final int CHUNK = 2048;

  private final Block block = new Block();
  private int length;

  public TextBuffer() {
    block.last = true;
  }

  /** Replaces the text. */
  public TextBuffer set(List<? extends CharSequence> values) {
    clear();
    long atLeast = 0;
    for (CharSequence value : values) {
      atLeast += value.length() + 1;
    }
    // Reserve room up front, so that the array need not grow for ASCII text.
    if (atLeast > CHUNK && atLeast < MAX_VALUE_BYTES / 16) {
      makeRoom(atLeast + (Utf8Encoder.MAX_BYTES_PER_CHAR - 1L) * CHUNK, 0);
    }
    for (CharSequence value : values) {
      add(value);
    }
    return this;
  }

  public void clear() {
    block.to = 0;
    length = 0;
  }

  /** Adds a value. If that would exceed a limit, throws and leaves the text unchanged. */
  public void add(CharSequence value) {
    long atMost = (long) Utf8Encoder.MAX_BYTES_PER_CHAR * value.length();
    int end;
    if (value instanceof String string
        && string.length() > SHORT
        && atMost < MAX_VALUE_BYTES / 16) {
      end = encodeInChunks(string);
    } else {
      if (block.to + atMost + SLACK >= block.bytes.length || atMost > MAX_VALUE_BYTES) {
        long bytes = Utf8.encodedLength(value);
        if (bytes > MAX_VALUE_BYTES) {
          throw new IllegalArgumentException(
              "a value of " + bytes + " bytes of UTF-8 is over the limit of 256 MiB");
        }
        makeRoom(block.to + bytes, block.to);
      }
      end = Utf8.encode(value, block.bytes, block.to);
    }
    if (end >= MAX_BYTES) {
      throw new IllegalArgumentException(
          "the values of one field are over the limit of 1 GiB of UTF-8 in all");
    }
    block.bytes[end] = Utf8.TERMINATOR;
    block.to = end + 1;
    length += value.length();
  }

  /**
   * Appends a value's UTF-8, and returns the index after it. Fast, but the array may grow more than
   * needed, so this is not for huge values.
   */
  private int encodeInChunks(String value) {
    Utf8Encoder encoder = new Utf8Encoder();
    char[] chunk = new char[Math.min(CHUNK, value.length())];
    int end = block.to;
    for (int from = 0, to; from < value.length(); from = to) {
      to = Math.min(value.length(), from + chunk.length);
      to -= to < value.length() && Character.isHighSurrogate(value.charAt(to - 1)) ? 1 : 0;
      makeRoom(
          (long) end + value.length() - from + (Utf8Encoder.MAX_BYTES_PER_CHAR - 1L) * chunk.length,
          end - from);
      value.getChars(from, to, chunk, 0);
      end = encoder.encode(chunk, to - from, block.bytes, end);
    }
    return end;
  }

  /**
   * Makes room for {@code needed} bytes and a terminator. An array that must grow gets half of
   * {@code spare} more.
   */
  private void makeRoom(long needed, int spare) {

    if (needed + SLACK >= block.bytes.length) {
      block.bytes = Arrays.copyOf(block.bytes, (int) (needed + spare / 2) + SLACK + 1);
    }
  }

  /** The array that holds the text from index 0. Adding a value may replace it. */
  public byte[] bytes() {
    return block.bytes;
  }

  @Override
  public boolean isEmpty() {
    return block.to == 0;
  }

  @Override
  public int byteLength() {
    return block.to;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public Block blockAt(long byteOffset) {
    return block;
  }
}
