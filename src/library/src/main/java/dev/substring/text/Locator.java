package dev.substring.text;

import java.io.IOException;

/**
 * Turns byte offsets into locations. It counts from the start of the byte offset's block, or from
 * the last byte offset if that is nearer, so the cost does not grow with the text before the block.
 */
public final class Locator {
  private final Text text;
  private final Location location = new Location();

  /** The byte offset of {@link #location}, or -1. */
  private long byteOffset = -1;

  /** The byte offset last given to {@link #endOffset} as an end, and its UTF-16 offset. */
  private long knownEnd = -1;

  private long knownEndOffset;

  public Locator(Text text) {
    this.text = text;
  }

  /** The location of a byte offset. The next call changes the same object. */
  public Location at(long target) throws IOException {
    if (target != byteOffset) {
      Block block = text.blockAt(target);
      if (byteOffset < block.start || byteOffset > target) {
        location.set(text.locationOf(block));
        byteOffset = block.start;
      }
      int to = block.index(target);
      location.advance(block.bytes, block.index(byteOffset), to, block.bytes[to] == '\n');
      byteOffset = target;
    }
    return location;
  }

  /**
   * The UTF-16 offset in its value of a match's end. It counts from the previous end where it can,
   * so long matches that overlap are not counted through again.
   */
  public long endOffset(long start, long end) throws IOException {
    if (knownEnd - end > end - start) {
      return at(start).offset + text.units(start, end);
    }
    if (knownEnd < start) {
      knownEndOffset = at(start).offset;
      knownEnd = start;
    }
    knownEndOffset += end >= knownEnd ? text.units(knownEnd, end) : -text.units(end, knownEnd);
    knownEnd = end;
    return knownEndOffset;
  }
}
