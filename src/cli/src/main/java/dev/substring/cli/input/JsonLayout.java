package dev.substring.cli.input;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.substring.SubstringField;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.regex.Pattern;

/** Tells JSON Lines from a document that spans lines, by parsing the first few. */
final class JsonLayout {
  /** An array on a longer line than this is taken for an array of records, and streamed. */
  private static final int MAX_ARRAY_LINE = 1 << 20;

  private static final Pattern STRING_OR_NON_NUMBER =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"?|NaN|-?Infinity");

  private enum Parse {
    WHOLE,
    OPEN,
    MALFORMED
  }

  /** Whether each line is a record. */
  final boolean byLines;

  /** All the text, from its start. */
  final Reader text;

  private final Reader source;
  private final StringBuilder head = new StringBuilder();
  private boolean ended;
  private boolean cut;

  JsonLayout(Reader unread) throws IOException {
    source = new BufferedReader(unread);
    byLines = isByLines();
    text =
        new FilterReader(source) {
          private int given;

          @Override
          public int read(char[] into, int offset, int count) throws IOException {
            int held = Math.min(count, head.length() - given);
            head.getChars(given, given + held, into, offset);
            given += held;
            return held > 0 ? held : in.read(into, offset, count);
          }
        };
  }

  private boolean isByLines() throws IOException {
    String first = nextLine();
    boolean array = first.startsWith("[");
    if (cut || !(array || first.startsWith("{"))) {
      return !array;
    }
    Parse alone = parse(first);
    if (!array && alone != Parse.OPEN) {
      return true;
    }
    String second = nextLine();
    if (alone == Parse.WHOLE) {
      return !second.isEmpty();
    } else if (cut || !second.startsWith(first.substring(0, 1)) || parse(second) != Parse.WHOLE) {
      return false;
    }
    // The first line is a truncated record, unless the third line continues the JSON of the first
    // two.
    nextLine();
    Parse together = cut ? Parse.OPEN : parse(head.toString());
    return together == Parse.MALFORMED || (together == Parse.OPEN && ended);
  }

  /** The next line that is not blank, without the space around it; empty at the end. */
  private String nextLine() throws IOException {
    int start = -1;
    while (true) {
      int c = source.read();
      ended = c < 0;
      if (ended) {
        break;
      }
      head.append((char) c);
      start = start < 0 && c > ' ' ? head.length() - 1 : start;
      boolean isObject = start >= 0 && head.charAt(start) == '{';
      cut = head.length() > (isObject ? SubstringField.MAX_VALUE_BYTES : MAX_ARRAY_LINE);
      if (cut || (start >= 0 && (c == '\n' || c == '\r'))) {
        break;
      }
    }
    return start < 0 ? "" : head.substring(start).strip();
  }

  private static Parse parse(String text) {
    JsonReader json = strict(text);
    try {
      json.skipValue();
      return json.peek() == JsonToken.END_DOCUMENT ? Parse.WHOLE : Parse.MALFORMED;
    } catch (IOException fault) {
      return fault instanceof EOFException ? Parse.OPEN : Parse.MALFORMED;
    }
  }

  /**
   * A strict reader for a line. NaN and Infinity, which Python writes into JSON, are read as null.
   */
  static JsonReader strict(String line) {
    JsonReader json =
        new JsonReader(
            new StringReader(
                line.contains("NaN") || line.contains("Infinity")
                    ? STRING_OR_NON_NUMBER
                        .matcher(line)
                        .replaceAll(found -> found.group().startsWith("\"") ? "$0" : "null")
                    : line));
    json.setStrictness(Strictness.STRICT);
    return json;
  }
}
