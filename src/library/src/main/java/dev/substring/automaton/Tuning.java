package dev.substring.automaton;

import dev.substring.scan.ScanLoop;
import org.jspecify.annotations.Nullable;

/**
 * Choices that change a search's speed and never its result. Tests vary them.
 *
 * @param loop the skip loop, or null to run the automaton over every byte
 * @param tableBytes the most memory for one transition table, beyond the few rows it must have
 * @param codes when compressed text is scanned without decoding it
 */
public record Tuning(@Nullable ScanLoop loop, int tableBytes, Codes codes) {
  /**
   * When to scan the codes of compressed text instead of decoding it, if the pattern allows that.
   */
  public enum Codes {
    BY_COST,
    /**
     * From the second page on, whatever it costs. This also tests the switch from decoding to
     * codes.
     */
    SOON,
    ALWAYS,
    NEVER
  }

  public static final Tuning DEFAULT = new Tuning(ScanLoop.best(), 2 << 20);

  public Tuning(@Nullable ScanLoop loop, int tableBytes) {
    this(loop, tableBytes, Codes.BY_COST);
  }
}
