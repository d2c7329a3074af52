package dev.substring.text;

import dev.substring.unicode.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Text whose size is known without reading it all. */
public abstract class SizedText extends Text {
  /** The text's length in bytes, terminators included. */
  public abstract int byteLength() throws IOException;

  /** The total UTF-16 units in the text's values. */
  public int length() throws IOException {
    if (byteLength() == 0) {
      return 0;
    }
    Location last = new Locator(this).at(byteLength() - 1);
    return (int) (last.valueStart + last.offset) - last.value;
  }

  /** All the text's values, as they were given. */
  public final List<String> values() throws IOException {
    List<String> values = new ArrayList<>(1);
    StringBuilder value = new StringBuilder();
    read(
        0,
        byteLength(),
        (bytes, from, to) -> {
          for (int end = from; from < to; from = ++end) {
            while (end < to && bytes[end] != Utf8.TERMINATOR) {
              end++;
            }
            Utf8.decode(bytes, from, end, value);
            if (end < to) {
              values.add(value.toString());
              value.setLength(0);
            }
          }
        });
    return values;
  }
}
