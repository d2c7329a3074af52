package dev.substring.cli.output;

/**
 * How much is shown around a match.
 *
 * @param before lines before its own
 * @param after lines after its own
 * @param onlyMatch whether even its own line is left out
 */
public record Context(int before, int after, boolean onlyMatch) {
  static final Context NONE = new Context(0, 0, false);

  public boolean hasLines() {
    return before + after > 0;
  }
}
