package dev.substring.format2;

import static dev.substring.unicode.Utf8.HIGH_BITS;

import dev.substring.automaton.Program;
import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.PackedText;
import dev.substring.format2.codec.PackedValues;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Block;
import dev.substring.text.Blocks;
import dev.substring.text.Search;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds matches in very short values, for ranking by fit. Once the top hits for a letter or two are
 * such values, no longer value can compete, and short values are far fewer than hits.
 */
@SuppressWarnings("ReferenceEquality") // A segment has one instance of each chunk.
final class ShortValueScan {
  /**
   * The longest value for this scan, in code points. Longer values are too numerous to search one
   * by one.
   */
  static final int MAX_LENGTH = 6;

  private final PackedText text;
  private final Search search;
  private final WorkMeter work;
  private @Nullable Chunk chunk;
  private int clearTo;

  ShortValueScan(Program program, PackedValues values, WorkMeter work) {
    this.work = work;
    text = new PackedText(values, Blocks.REUSED, work);
    search = new Search(program, work);
  }

  /** The last scan has found nothing before this byte of a chunk. */
  int clearTo(Chunk other) {
    return other == chunk ? clearTo : 0;
  }

  /**
   * Scans the documents in the bytes {@code [from, to)} of a chunk, up to the first value that has
   * a match and at most {@code length} code points. Returns where that value starts, or else {@code
   * to}.
   */
  int scan(Chunk other, int from, int to, int length) throws IOException {
    chunk = other;
    clearTo = from;
    text.moveTo(other, 0, other.textBytes());
    for (int end = from; (end = nextEnd(end, to, length)) < to; end++) {
      int start = end;
      for (int c; (c = text.codePointBefore(start)) != Utf8.EDGE; ) {
        start -= Utf8.encodedLength(c);
      }
      long found = search.restart(text).anyFrom(start, end + 1L);
      if (found >= 0 && found <= end) {
        clearTo = start;
        return start;
      }
    }
    clearTo = to;
    return to;
  }

  /**
   * The byte offset of the terminator of the first value with at most {@code length} code points,
   * or an offset from {@code to} on if there is none. A value must start at {@code from}.
   */
  private int nextEnd(int from, int to, int length) throws IOException {
    int read = 0;
    for (int at = from; at < to; ) {
      Block block = text.blockAt(at);
      byte[] bytes = block.bytes;
      int end = block.index(Math.min(to, block.end()));
      work.spend((end - block.index(at)) / Long.BYTES);
      for (int i = block.index(at); i < end; i++) {
        for (; i < end - Long.BYTES; i += Long.BYTES) {
          long word = Utf8.word(bytes, i);
          long ends = Utf8.flag(word, Utf8.TERMINATOR);
          long starts = (~word | word << 1) & HIGH_BITS;
          int ended = read + Long.bitCount(starts & (ends - 1) & ~ends);
          // -1 if the word has a terminator. Branch-free, because terminators cannot be predicted.
          int has = -Long.bitCount(ends) >> 31;
          if ((ends & (ends - 1)) != 0 || ((ended - length - 1) & has) < 0) {
            break;
          }
          read = (ended & ~has) + Long.bitCount(starts & -(ends << 1));
        }
        if (bytes[i] != Utf8.TERMINATOR) {
          read += Utf8.isContinuation(bytes[i]) ? 0 : 1;
        } else if (read <= length) {
          return (int) block.byteOffset(i);
        } else {
          read = 0;
        }
      }
      at = (int) block.byteOffset(end);
    }
    return to;
  }
}
