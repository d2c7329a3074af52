package dev.substring.grams;

import dev.substring.plan.GramPlan.Cell;
import dev.substring.text.Grams;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Encodes the terms of {@code substringGrams}. A gram is held as a long, with its first cell
 * highest. A value's grams stand between an opening and a closing <i>marker</i> term, each of which
 * contains the number of those grams.
 */
final class GramTerms {
  static final int CELL_BITS = 16;

  /** The prefix of the markers of every version. No gram has this character. */
  private static final String MARKER = "\uFFFC";

  /** The marker prefix of each version: version 2, which is the one written, and then version 1. */
  static final List<String> VERSIONS = List.of(MARKER + "\uFDD2", MARKER + "grams1:");

  /**
   * The rest of a marker is made of noncharacters too, which a user's wildcard or regex does not
   * spell out.
   */
  static final char OPENS = '\uFDD0';

  static final char CLOSES = '\uFDD1';
  private static final char ZERO = '\uFDE0';

  private GramTerms() {}

  /**
   * The marker term for a number of grams. An opening marker and its closing marker sort next to
   * each other, and before the markers of any longer number that starts with the same digits.
   */
  static String marker(String digits, char end) {
    StringBuilder marker = new StringBuilder(VERSIONS.get(0));
    digits.chars().forEach(digit -> marker.append((char) (ZERO + digit - '0')));
    return marker.append(end).toString();
  }

  /**
   * Whether a marker is an opening one. In both versions, the closing marker's last byte is one
   * more than the opening marker's.
   */
  static boolean opens(BytesRef marker) {
    byte last = marker.bytes[marker.offset + marker.length - 1];
    return last == '(' || last == (byte) (0x80 | (OPENS & 0x3F));
  }

  /**
   * Maps a lone surrogate to the key U+FFFD, because Lucene stores it as U+FFFD while a text source
   * may keep it.
   */
  static int keyAsStored(int key) {
    return key >= Character.MIN_SURROGATE && key <= Character.MAX_SURROGATE ? 0xFFFD : key;
  }

  /**
   * Writes a gram's term: each cell as the character with that number, in UTF-8. Padding is left
   * out.
   */
  static void write(long gram, BytesRefBuilder term) {
    term.clear();
    for (int i = Grams.CELLS - 1; i >= 0; i--) {
      append((char) (gram >>> (i * CELL_BITS)), term);
    }
  }

  /** The term for four cells, or the term prefix for fewer. */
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
