package dev.substring.cli.input;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How files become documents.
 *
 * @param encoding the encoding of files that have no byte-order mark, or null to detect it
 * @param fallbackEncoding the encoding to use instead of guessing, or null
 * @param binary whether to read files that do not look like text
 * @param textFields the JSON fields to take; if empty, every string
 */
public record ReadOptions(
    Unit unit,
    @Nullable Charset encoding,
    @Nullable Charset fallbackEncoding,
    Markup markup,
    boolean binary,
    @Nullable String idField,
    List<String> textFields) {

  /** What one document is. */
  public enum Unit {
    FILE,
    LINE,
    JSON
  }

  /** Which files have their markup taken away. */
  public enum Markup {
    /** FB2 and RTF, which nobody reads as they are saved. */
    BOOKS,
    /** HTML and XML too. */
    STRIPPED,
    RAW
  }

  /** The options as flags. The index keeps this for each file, so its form must not change. */
  public String flags() {
    StringBuilder out = new StringBuilder();
    out.append(unit == Unit.LINE ? "--lines\n" : unit == Unit.JSON ? "--json\n" : "");
    out.append(encoding == null ? "" : "--encoding=" + encoding.name() + "\n");
    out.append(binary ? "--binary\n" : "");
    out.append(idField == null ? "" : "--id-field=" + idField + "\n");
    for (String field : textFields) {
      out.append("--text-field=").append(field).append('\n');
    }
    out.append(
        fallbackEncoding == null ? "" : "--fallback-encoding=" + fallbackEncoding.name() + "\n");
    out.append(
        markup == Markup.STRIPPED ? "--strip-markup\n" : markup == Markup.RAW ? "--raw\n" : "");
    return out.toString();
  }
}
