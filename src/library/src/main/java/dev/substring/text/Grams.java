package dev.substring.text;

import dev.substring.unicode.Unicode;

/**
 * Defines grams. Each code point except a combining mark has a <i>key</i>, which is the same for
 * all its cases and accents, and a <i>shape</i>, which tells the commonest of those variants apart.
 * A narrow key is one <i>cell</i> and a wide one, as in Chinese, is two. A gram is four cells from
 * the start of a key.
 *
 * <p>In format 1, a term is the cells and then a byte of their shapes. So an exact search looks up
 * one term, and a search that ignores case reads a few adjacent terms.
 */
public final class Grams {
  public static final int CELLS = 4;

  /** Each cell takes one byte or two. */
  public static final int MAX_TERM_BYTES = 2 * CELLS + 1;

  /**
   * The four shapes: the key itself, its capital, any other variant, and any code point that
   * combining marks follow.
   */
  public static final int PLAIN = 0;

  public static final int CAPITAL = 1;
  public static final int OTHER = 2;
  public static final int MARKED = 3;

  /** Keys from here on are wide. Their first cells start here as well. */
  public static final int FIRST_WIDE = 0x2E80;

  /** The second cells of wide keys start here. They carry the shape. */
  public static final int FIRST_SECOND_CELL = 0x3100;

  /** Fills up the grams at the end of a value, so that short patterns are found there too. */
  public static final int PADDING = 0x3FFF;

  /** Among a pattern's cells, a gap of any length. No gram that contains a gap is looked up. */
  public static final int GAP = -1;

  private static final int SECOND_CELL_BITS = 11;

  /** The result of {@link #shapedKey} for a combining mark, which has no key. */
  public static final int MARK = -1;

  /**
   * Caches {@link #shapedKey} plus two, so that 0 means "not yet known". Threads may race, since
   * they write the same value.
   */
  private static final int[] KNOWN = new int[0x10000];

  private Grams() {}

  /** Returns {@code key << 2 | shape} for a code point, or {@link #MARK}. */
  public static int shapedKey(int codePoint) {
    int known = codePoint < KNOWN.length ? KNOWN[codePoint] : 0;
    return known != 0 ? known - 2 : workOut(codePoint);
  }

  private static int workOut(int codePoint) {
    int key = Unicode.key(codePoint);
    int shape = codePoint == key ? PLAIN : codePoint == Unicode.capital(key) ? CAPITAL : OTHER;
    int shaped = Unicode.isMark(codePoint) ? MARK : key << 2 | shape;
    if (codePoint < KNOWN.length) {
      KNOWN[codePoint] = shaped + 2;
    }
    return shaped;
  }

  public static int firstCell(int wideKey) {
    return FIRST_WIDE + (wideKey >> SECOND_CELL_BITS);
  }

  public static int secondCell(int wideKey) {
    return FIRST_SECOND_CELL + (wideKey & ((1 << SECOND_CELL_BITS) - 1));
  }

  public static int wideKey(int firstCell, int secondCell) {
    return (firstCell - FIRST_WIDE) << SECOND_CELL_BITS | (secondCell - FIRST_SECOND_CELL);
  }

  /** Whether a gram can start with this cell. */
  public static boolean startsKey(int cell) {
    return cell < FIRST_SECOND_CELL;
  }

  /** Writes a cell of a term, and returns the index after it. */
  public static int writeCell(int cell, byte[] term, int at) {
    if (cell >= 0x80) {
      term[at++] = (byte) (0x80 | cell >> 7);
    }
    term[at] = (byte) (cell & 0x7F);
    return at + 1;
  }

  /** Where in a term's last byte the shape of a cell stands. */
  public static int shapeShift(int cellIndex) {
    return 2 * (CELLS - 1 - cellIndex);
  }
}
