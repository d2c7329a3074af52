package dev.substring.cli.input;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file, line or JSON record, with its text in memory. */
public record Document(Label label, List<String> values) {
  /** The documents of one file, in the file's order. */
  public interface Sequence {
    /** The next document, or null after the last. */
    @Nullable Document next() throws IOException;
  }

  /** The UTF-16 units in all the values, except a record's numbers and booleans. */
  public long length() {
    long length = 0;
    for (String value : values.subList(0, label.firstNumber())) {
      length += value.length();
    }
    return length;
  }
}
