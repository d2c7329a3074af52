package dev.substring.text;

import dev.substring.unicode.Utf8;
import java.util.Arrays;
import java.util.List;

/** Text that is all in memory, in one block. It can be filled again and again. */
public final class TextBuffer extends SizedText {
  /** Room after the text lets the skip loops read whole vectors right up to its end. */
  private static final int SLACK = 96;

  private final Block block = new Block();
  private int length;

  public TextBuffer() {
    block.last = true;
  }

  /** Replaces the text. */
  public TextBuffer set(List<? extends CharSequence> values) {
    clear();
    for (CharSequence value : values) {
      add(value);
    }
    return this;
  }

  public void clear() {
    block.to = 0;
    length = 0;
  }

  /** Adds a value, or throws and stays as it was if that would pass a limit. */
  public void add(CharSequence value) {
    if (block.bytes.length - block.to - SLACK <= 3L * value.length()
        || value.length() > MAX_VALUE_BYTES / 3) {
      makeRoom(Utf8.encodedLength(value));
    }
    block.to = Utf8.encode(value, block.bytes, block.to);
    block.bytes[block.to++] = Utf8.TERMINATOR;
    length += value.length();
  }

  private void makeRoom(long valueBytes) {
    if (valueBytes > MAX_VALUE_BYTES) {
      throw new IllegalArgumentException(
          "a value of " + valueBytes + " bytes of UTF-8 is over the limit of 256 MiB");
    }
    long needed = block.to + valueBytes + 1;
    if (needed > MAX_BYTES) {
      throw new IllegalArgumentException(
          "the values of one field are over the limit of 1 GiB of UTF-8 in all");
    }
    if (needed + SLACK > block.bytes.length) {
      long size = Math.min(MAX_BYTES, Math.max(needed, block.to * 3L / 2));
      block.bytes = Arrays.copyOf(block.bytes, (int) size + SLACK);
    }
  }

  /** The array that holds the text from index 0. Adding a value may replace it. */
  public byte[] bytes() {
    return block.bytes;
  }

  /** With no value at all there is nothing to search: not even the empty string matches. */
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
  public Block blockAt(long position) {
    return block;
  }
}
