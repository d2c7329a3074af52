package dev.substring.automaton;

/**
 * The most bytes for each of the three tables that a scan on codes builds. Running out of a budget
 * makes the scan slower, and never changes its result.
 *
 * @param recognizer for the states of a {@link Recognizer}
 * @param byteDfa for its moves over bytes
 * @param codeTable for its moves over tokens
 */
public record TableBudget(int recognizer, int byteDfa, int codeTable) {
  /** The bytes of one state's row in the table of moves over tokens. */
  public static final int ROW_BYTES = 16 << 10;

  /**
   * The budget for a state that reads a class of code points: some 50 {@link ByteDfa} states, and
   * four rows.
   */
  public static final TableBudget PER_CLASS_STATE =
      new TableBudget(4 << 10, 32 << 10, 4 * ROW_BYTES);

  /**
   * This per-state budget multiplied by {@code states}, with each of its three parts capped at
   * {@code limit}.
   */
  public TableBudget times(int states, int limit) {
    return new TableBudget(
        (int) Math.min(limit, (long) states * recognizer),
        (int) Math.min(limit, (long) states * byteDfa),
        (int) Math.min(limit, (long) states * codeTable));
  }
}
