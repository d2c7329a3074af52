package dev.substring.cli.output;

import dev.substring.PassageFormat;
import dev.substring.cli.input.DocumentId;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * A row for each match, as RFC 4180 has it.
 *
 * @param around the UTF-16 units on each side of a match
 * @param marked whether the output starts with a byte-order mark, without which Excel reads no
 *     UTF-8
 */
public record CsvFormat(int around, boolean idsOnly, boolean marked) implements Format {
  /**
   * The start of a cell that a spreadsheet would run as a formula. Some spreadsheets trim a cell
   * first, or accept full-width signs too.
   */
  private static final Pattern FORMULA = Pattern.compile("[\t\n]|[\\s\\p{Z}]*+[-=+@＝＋－＠]");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\n]|^ | $");

  @Override
  public String begin(String transitions) {
    return (marked ? "\uFEFF" : "")
        + (idsOnly ? "id" : "id,section,page,line,column,before,match,after")
        + "\r\n";
  }

  @Override
  public String match(Hit hit) throws IOException {
    Hit.Around sides = hit.around(around);
    int page = hit.part().page();
    return String.join(
            ",",
            cell(hit.label().id().toString()),
            cell(hit.section()),
            page == 0 ? "" : Integer.toString(page),
            Long.toString(hit.line()),
            Long.toString(hit.column()),
            cell(sides.before()),
            cell(hit.text()),
            cell(sides.after()))
        + "\r\n";
  }

  @Override
  public String id(DocumentId id) {
    return cell(id.toString()) + "\r\n";
  }

  private static String cell(String text) {
    String shown = PassageFormat.ANSI.escape(text);
    shown = FORMULA.matcher(shown).lookingAt() ? "'" + shown : shown;
    return NEEDS_QUOTES.matcher(shown).find() ? '"' + shown.replace("\"", "\"\"") + '"' : shown;
  }
}
