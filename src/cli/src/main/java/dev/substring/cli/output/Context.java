package dev.substring.cli.output;

/**
 * How much is shown around a match.
 *
 * @param before the lines before the match's line
 * @param after the lines after the match's line
 * @param onlyMatch whether only the matched text is shown, without its line
 */
public record Context(int before, int after, boolean onlyMatch) {
  static final Context NONE = new Context(0, 0, false);

  public boolean hasLines() {
    return before + after > 0;
  }
}
