package dev.substring.text;

import dev.substring.unicode.Utf8;
import java.io.IOException;

/**
 * The values of one field of one document, in the byte form of {@link Utf8}: each followed by a
 * terminator. A <i>byte offset</i> counts those bytes. Blocks are fetched only when asked for.
 */
public abstract class Text {
  /** The most bytes in one value. A search may have to hold a whole value in one array. */
  public static final int MAX_VALUE_BYTES = 256 << 20;

  /** The most bytes in all values together, which keeps every offset within an int. */
  public static final int MAX_BYTES = 1 << 30;

  /** The block that holds a byte offset. It stays valid for as long as this text does. */
  public abstract Block blockAt(long byteOffset) throws IOException;

  /**
   * Whether the text has no value at all. Then there is nothing to search: not even the empty
   * string matches.
   */
  public boolean isEmpty() {
    return false;
  }

  /** The location at which a block of this text starts. */
  public Location locationOf(Block block) throws IOException {
    return block.location;
  }

  /** The first byte offset that can still be read. */
  public long floor() {
    return 0;
  }

  /** Says that the search has moved on to this byte offset. */
  public void advancedTo(long byteOffset) {}

  /** Says that the text from this byte offset on is still needed, wherever a search has got to. */
  public void keepFrom(long byteOffset) {}

  /** The code point that starts at a byte offset, or {@link Utf8#EDGE} at a terminator. */
  public final int codePointAt(long byteOffset) throws IOException {
    Block block = blockAt(byteOffset);
    return Utf8.codePointAt(block.bytes, block.index(byteOffset));
  }

  /** The code point that ends at a byte offset, or {@link Utf8#EDGE} at the start of a value. */
  public final int codePointBefore(long byteOffset) throws IOException {
    if (byteOffset <= floor()) {
      return Utf8.EDGE;
    }
    Block block = blockAt(byteOffset - 1);
    return Utf8.codePointAt(block.bytes, Utf8.previous(block.bytes, block.index(byteOffset)));
  }

  /** The first byte offset, from this one on, at which a code point starts. */
  public long align(long byteOffset) throws IOException {
    Block block = blockAt(byteOffset);
    return block.byteOffset(Utf8.align(block.bytes, block.index(byteOffset), block.to));
  }

  /** Takes the pieces of a stretch of text, one for each block. */
  public interface Pieces {
    void accept(byte[] bytes, int from, int to);
  }

  public final void read(long from, long to, Pieces pieces) throws IOException {
    while (from < to) {
      Block block = blockAt(from);
      long end = Math.min(to, block.end());
      pieces.accept(block.bytes, block.index(from), block.index(end));
      from = end;
    }
  }

  /** The text between two byte offsets in one value. */
  public final String string(long from, long to) throws IOException {
    StringBuilder out = new StringBuilder();
    read(from, to, (bytes, start, end) -> Utf8.decode(bytes, start, end, out));
    return out.toString();
  }

  /** The UTF-16 units between two byte offsets in one value. */
  public final long units(long from, long to) throws IOException {
    long units = 0;
    while (from < to) {
      Block block = blockAt(from);
      long end = Math.min(to, block.end());
      units += Utf8.utf16Length(block.bytes, block.index(from), block.index(end));
      from = end;
    }
    return units;
  }
}
