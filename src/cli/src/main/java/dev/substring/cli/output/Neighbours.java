package dev.substring.cli.output;

import dev.substring.cli.input.Label;
import java.io.IOException;
import java.util.List;

/** The lines of a file whose lines are each a document. */
public interface Neighbours {
  /** Those that it has of the lines from one number up to another, in order. */
  List<String> lines(String file, long from, long to) throws IOException;

  /** Up to so many lines before a document; none if it is no line. */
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

  /** A line of up to so many UTF-16 units, or its start and "…". */
  static String cut(String line, int units) {
    return line.length() <= units
        ? line
        : line.substring(0, units - (Character.isLowSurrogate(line.charAt(units)) ? 1 : 0)) + "…";
  }
}
