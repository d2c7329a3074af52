package dev.substring.cli.output;

import dev.substring.cli.input.Label;
import java.io.IOException;
import java.util.List;

/** Supplies context lines from a file in which each line is a document. */
public interface Neighbours {
  /**
   * The available lines numbered from {@code from} up to but not including {@code to}, in order.
   */
  List<String> lines(String file, long from, long to) throws IOException;

  /** Up to {@code count} lines before a document; none if the document is not a line. */
  default List<String> before(Label label, int count) throws IOException {
    long own = label.id().number();
    return count > 0 && label.isLine()
        ? lines(label.id().name(), Math.max(1, own - count), own)
        : List.of();
  }

  default List<String> after(Label label, int count) throws IOException {
    long next = label.id().number() + 1;
    return count > 0 && label.isLine() ? lines(label.id().name(), next, next + count) : List.of();
  }

  /** The line if it has at most {@code units} UTF-16 units, or else its start and "…". */
  static String cut(String line, int units) {
    return line.length() <= units
        ? line
        : line.substring(0, units - (Character.isLowSurrogate(line.charAt(units)) ? 1 : 0)) + "…";
  }
}
