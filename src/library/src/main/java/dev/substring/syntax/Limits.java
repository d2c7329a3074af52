package dev.substring.syntax;

/**
 * The largest patterns that are accepted. Each limit keeps a pattern's memory or stack use small.
 */
public final class Limits {
  /** Code points in one pattern. */
  public static final int PATTERN_LENGTH = 32_768;

  /** Patterns searched for at once. */
  public static final int PATTERNS = 200_000;

  /** Code points in all the patterns searched for at once. */
  public static final int TOTAL_LENGTH = 4 << 20;

  /** Groups, classes and repeats inside each other. The tree is walked by recursion. */
  public static final int NESTING = 250;

  /** The number in a counted repeat. */
  public static final int REPEAT = 1_000;

  /** NFA states once counted repeats are written out. It bounds the work for one character. */
  public static final int COMPILED_SIZE = 250_000;

  /**
   * As {@link #COMPILED_SIZE}, including a state for each start and end of a group. Those states
   * are made only when a group is asked for.
   */
  public static final int COMPILED_SIZE_WITH_GROUPS = 4 * COMPILED_SIZE;

  /** The parts and excluded patterns of a combined pattern. Each has a search of its own. */
  public static final int COMBINED = 100;

  /** Ranges of code points in all the distinct classes of a pattern. */
  public static final int CLASS_RANGES = 250_000;

  /**
   * Distinct classes of more than {@link #NARROW_CLASS} code points. Each may cut across all
   * others.
   */
  public static final int WIDE_CLASSES = 8_192;

  public static final int NARROW_CLASS = 256;

  /** Code points in all the spellings of literals that match in any normal form. */
  public static final int TOTAL_SPELLINGS = 2 * TOTAL_LENGTH;

  /** Typos in a match. Each is one more row of bits for every step of the automaton. */
  public static final int TYPOS = 8;

  /**
   * Literals that may have typos, and code points in each. Together they bound the length of a row
   * of bits.
   */
  public static final int TYPO_LITERALS = 100;

  public static final int TYPO_LITERAL_LENGTH = 1_024;

  private Limits() {}
}
