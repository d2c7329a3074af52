package dev.substring.cli.output;

import dev.substring.MatchCursor;
import dev.substring.Passage;
import dev.substring.PassageFormat;
import dev.substring.cli.input.DocumentId;
import dev.substring.cli.input.Label;
import dev.substring.cli.system.Console;
import java.io.IOException;
import java.util.function.Function;

/** {@code id:line:column:offset: snippet}, and context as {@code id-line- text}. */
public final class TextFormat implements Format {
  private static final String MAGENTA = "\u001b[35m";
  private static final String GREEN = "\u001b[32m";
  private static final String RESET = "\u001b[0m";

  private final boolean color;
  private final Context context;
  private final boolean showsField;
  private final Function<Passage, String> marks;

  public TextFormat(boolean color, Context context, boolean showsField) {
    this.showsField = showsField;
    this.color = color;
    this.context = context;
    marks =
        color ? PassageFormat.ANSI::format : passage -> PassageFormat.ANSI.escape(passage.text());
  }

  @Override
  public String match(Label label, int value, MatchCursor cursor) throws IOException {
    long line = label.linesBefore() + cursor.line();
    String place = paint(GREEN, line + ":" + cursor.column() + ":" + cursor.start());
    String field = showsField ? label.field(value) : null;
    String where = field != null ? field : label.outline().at(cursor.start()).describe();
    String section = where.isEmpty() ? "" : paint(GREEN, "[" + Console.oneLine(where) + "]") + " ";
    if (!context.hasLines()) {
      return ":" + place + ": " + section + Snippet.oneLine(cursor, context, marks) + "\n";
    }
    String id = name(label.id());
    Snippet snippet = Snippet.of(cursor, context, marks);
    StringBuilder out = new StringBuilder();
    long number = label.linesBefore() + snippet.firstLine();
    for (String text : snippet.lines()) {
      out.append(id);
      out.append(
          number == line
              ? ":" + place + ": " + section
              : "-" + paint(GREEN, Long.toString(number)) + "- ");
      out.append(text).append('\n');
      number++;
    }
    return out.toString();
  }

  @Override
  public String id(DocumentId id) {
    return name(id) + "\n";
  }

  private String name(DocumentId id) {
    return paint(MAGENTA, Console.oneLine(id.toString()));
  }

  @Override
  public String before(DocumentId id, boolean firstInDocument, boolean firstOfAll) {
    return !context.hasLines() ? name(id) : firstOfAll ? "" : "--\n";
  }

  private String paint(String code, String text) {
    return color ? code + text + RESET : text;
  }
}
