package dev.substring.grams;

import dev.substring.plan.GramPlan.Cell;
import dev.substring.text.Grams;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Spells the terms. A gram is held as a long, with its first cell highest. A value's grams stand
 * between two <i>markers</i>, both of which have their number.
 */
final class GramTerms {
  static final int CELL_BITS = 16;

  /** What every marker starts with. It has the version, and no gram has its first character. */
  static final String MARKER = "\uFFFCgrams1:";

  /** What the markers end with. They sort next to each other, and before any longer number. */
  static final char OPENS = '(';

  static final char CLOSES = ')';

  private GramTerms() {}

  /**
   * Lucene stores a lone surrogate as U+FFFD, and a text source may keep it. So they share a key.
   */
  static int keyAsStored(int key) {
    return key >= Character.MIN_SURROGATE && key <= Character.MAX_SURROGATE ? 0xFFFD : key;
  }

  /** Each cell is the character with its number, in UTF-8. Padding is left out. */
  static void write(long gram, BytesRefBuilder term) {
    term.clear();
    for (int i = Grams.CELLS - 1; i >= 0; i--) {
      append((char) (gram >>> (i * CELL_BITS)), term);
    }
  }

  /** The term of four cells, or what all the terms start with that start with fewer. */
  static BytesRef of(List<Cell> cells) {
    BytesRefBuilder term = new BytesRefBuilder();
    term.grow(3 * Grams.CELLS);
    for (int i = 0; i < cells.size(); i++) {
      int cell = cells.get(i).value();
      if (cell == Grams.firstCell(Character.MIN_SURROGATE)) {
        append(Grams.firstCell(0xFFFD), term);
      } else {
        boolean endsSurrogate =
            i > 0 && cells.get(i - 1).value() == Grams.firstCell(Character.MIN_SURROGATE);
        append(endsSurrogate ? Grams.secondCell(0xFFFD) : cell, term);
      }
    }
    return term.get();
  }

  private static void append(int cell, BytesRefBuilder term) {
    if (cell < 0x80) {
      term.append((byte) cell);
    } else if (cell != Grams.PADDING) {
      if (cell >= 0x800) {
        term.append((byte) (0xE0 | cell >> 12));
      }
      term.append((byte) (cell >= 0x800 ? 0x80 | (cell >> 6 & 0x3F) : 0xC0 | cell >> 6));
      term.append((byte) (0x80 | (cell & 0x3F)));
    }
  }
}
