package dev.substring.grams;

import dev.substring.text.Grams;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.apache.lucene.analysis.CharacterUtils;
import org.apache.lucene.analysis.CharacterUtils.CharacterBuffer;

/**
 * The distinct grams of one value, sorted. Memory grows with their number, not with the text's
 * length.
 */
final class GramSet {
  private static final int FIRST_SIZE = 1 << 10;

  private final CharacterBuffer chunk = CharacterUtils.newCharacterBuffer(1 << 10);
  private long[] grams = new long[FIRST_SIZE];
  private int size;

  /** The last four cells. {@link #cells} counts how many of the four have been read. */
  private long window;

  private int cells;

  /** Replaces the set with the grams of a value, and returns the value's length in UTF-16 units. */
  int read(Reader value) throws IOException {
    size = 0;
    cells = 0;
    chunk.reset();
    int length = 0;
    for (boolean more = true; more; ) {
      // CharacterUtils.fill never splits a surrogate pair.
      more = CharacterUtils.fill(chunk, value);
      int end = chunk.getLength();
      for (int at = 0; at < end; ) {
        int codePoint = Character.codePointAt(chunk.getBuffer(), at, end);
        at += Character.charCount(codePoint);
        add(codePoint);
      }
      length = Math.addExact(length, end);
    }
    for (int i = 1; i < Grams.CELLS; i++) {
      push(Grams.PADDING);
    }
    compact();
    return length;
  }

  private void add(int codePoint) {
    int shaped = Grams.shapedKey(codePoint);
    if (shaped != Grams.MARK) {
      int key = GramTerms.keyAsStored(shaped >> 2);
      if (key >= Grams.FIRST_WIDE) {
        push(Grams.firstCell(key));
      }
      push(key >= Grams.FIRST_WIDE ? Grams.secondCell(key) : key);
    }
  }

  private void push(int cell) {
    window = window << GramTerms.CELL_BITS | cell;
    cells = Math.min(cells + 1, Grams.CELLS);
    if (cells == Grams.CELLS
        && Grams.startsKey((int) (window >>> (Long.SIZE - GramTerms.CELL_BITS)))) {
      if (size == grams.length) {
        compact();
        grams = size > grams.length / 2 ? Arrays.copyOf(grams, 2 * grams.length) : grams;
      }
      grams[size++] = window;
    }
  }

  private void compact() {
    Arrays.sort(grams, 0, size);
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (i == 0 || grams[i] != grams[i - 1]) {
        grams[distinct++] = grams[i];
      }
    }
    size = distinct;
  }

  int size() {
    return size;
  }

  long get(int index) {
    return grams[index];
  }

  /**
   * Frees a grown array. Lucene keeps a tokenizer for the next value, and it must not hold on to a
   * long value's grams.
   */
  void release() {
    size = 0;
    grams = grams.length > FIRST_SIZE ? new long[FIRST_SIZE] : grams;
  }
}
