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
 * Finds matches in very short values. Once the best hits for a letter or two are such values, no
 * longer one can join them, and there are far fewer of them than hits.
 */
@SuppressWarnings("ReferenceEquality") // A segment has one instance of each chunk.
final class ShortValueScan {
  /** In code points. Longer names are too many to search one by one. */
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
   * a match and at most so many code points. Returns where that starts, or else {@code to}.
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

  /** The terminator of the first short value from one's start on, or a place from {@code to} on. */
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
          // No branch on a terminator could be foreseen. This is -1 if the word has one.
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
