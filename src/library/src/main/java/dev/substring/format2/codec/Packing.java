package dev.substring.format2.codec;

/**
 * The sizes that a writer chooses. Tests use tiny sizes, to put an edge in every possible place.
 *
 * @param pageShift log2 of the bytes in a page; at least 2
 * @param sectionPages the most pages in a {@link Section}; at most 2<sup>15</sup>
 * @param overlap how many cells into the next page a gram may start and still count for this page
 * @param minCompressedBytes a smaller section is not compressed
 */
public record Packing(int pageShift, int sectionPages, int overlap, int minCompressedBytes) {
  /**
   * Pages of 1 KiB: half that adds a fifth to the size of an index of logs, and counts no faster.
   * Sections of 32 MiB bound a writer's memory. A segment under 256 KiB is soon merged away, so a
   * dictionary for it would not repay its training.
   */
  public static final Packing STANDARD = new Packing(10, 1 << 15, 20, 256 << 10);

  int sectionBytes() {
    return sectionPages << pageShift;
  }
}
