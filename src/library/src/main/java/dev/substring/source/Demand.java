package dev.substring.source;

/** How many of a segment's documents a search will be asked about. */
public enum Demand {
  FEW,
  MANY,
  UNKNOWN;

  /** Up to one document in so many, scanning those costs less than reading many terms. */
  private static final int FEW_SHARE = 64;

  /** The most documents that are {@link #FEW}. */
  public static int few(int maxDoc) {
    return maxDoc / FEW_SHARE;
  }

  /** By the cost of a query's cheapest clause. Lucene often gives none to an excluded clause. */
  public static Demand of(long leadCost, int maxDoc) {
    return leadCost == Long.MAX_VALUE ? UNKNOWN : leadCost < few(maxDoc) ? FEW : MANY;
  }
}
