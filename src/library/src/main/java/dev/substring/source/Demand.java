package dev.substring.source;

/** How many of a segment's documents a search will be asked about. */
public enum Demand {
  FEW,
  MANY,
  UNKNOWN;

  /**
   * If at most one document in this many is asked about, scanning those documents costs less than
   * reading many terms.
   */
  private static final int FEW_SHARE = 64;

  /** The most documents that are {@link #FEW}. */
  public static int few(int maxDoc) {
    return maxDoc / FEW_SHARE;
  }

  /**
   * Estimates the demand from the cost of a query's cheapest clause. Lucene often passes no cost
   * ({@code Long.MAX_VALUE}) to a {@code MUST_NOT} clause.
   */
  public static Demand of(long leadCost, int maxDoc) {
    return leadCost == Long.MAX_VALUE ? UNKNOWN : leadCost < few(maxDoc) ? FEW : MANY;
  }
}
