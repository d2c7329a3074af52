package dev.substring.format1;

import dev.substring.shared.base.FormatFields;
import dev.substring.text.Grams;

/**
 * How format 1 cuts text into pages, which docs/index-format.md describes. {@link #STANDARD} is
 * format version 1. Tests use tiny pages, to put a page edge in every possible place.
 *
 * <p>Text is kept in <i>volumes</i>: runs of pages, each in a doc-values field of its own. Lucene
 * copies a whole value on every read, so the first volumes hold one page each. Their size then
 * doubles at each level, which keeps the number of fields low for a huge text.
 *
 * @param pageShift log2 of the bytes in a page; at least 2
 * @param levelShift log2 of the number of volumes of each size
 * @param overlap how many cells into the next page a gram may start and still count for this page
 */
public record Paging(int pageShift, int levelShift, int overlap) {
  public static final int VERSION = 1;

  public static final Paging STANDARD = new Paging(11, 6, 20);

  /** No gram starts with this byte. The version follows it, in a term that every document has. */
  static final byte VERSION_TERM_LEAD = (byte) 0xFF;

  static String gramField(String field) {
    return field + FormatFields.SUFFIX;
  }

  static String volumeField(String field, int volume) {
    return field + FormatFields.SUFFIX + "." + volume;
  }

  /** The most cells of a pattern whose grams are all sure to count for the page where it starts. */
  public int maxPieceCells() {
    return overlap + Grams.CELLS;
  }

  int volumeOf(long byteOffset) {
    int page = (int) (byteOffset >> pageShift);
    int level = 31 - Integer.numberOfLeadingZeros((page >> levelShift) + 1);
    return (level << levelShift) + ((page - firstPageOf(level)) >> level);
  }

  /** A volume starts at the first code point from this byte offset on. */
  long nominalStart(int volume) {
    int level = levelOf(volume);
    return (firstPageOf(level) + ((long) (volume - (level << levelShift)) << level)) << pageShift;
  }

  int levelOf(int volume) {
    return volume >> levelShift;
  }

  /** How many pages this many bytes fill. */
  public long pages(long bytes) {
    return (bytes + (1 << pageShift) - 1) >> pageShift;
  }

  private int firstPageOf(int level) {
    return ((1 << level) - 1) << levelShift;
  }
}
