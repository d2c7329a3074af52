package dev.substring.cli.output;

import dev.substring.cli.input.DocumentId;
import dev.substring.cli.system.Console;
import java.io.IOException;

/** {@code id:line:column:offset: snippet}, and context as {@code id-line- text}. */
public final class TextFormat implements Format {
  private final Colors colors;
  private final Context context;
  private final boolean showsField;
  private final Snippet.Width width;

  public TextFormat(Colors colors, Context context, boolean showsField, Console.Terminal terminal) {
    this.showsField = showsField;
    this.colors = colors;
    this.context = context;
    width = terminal.out() ? Snippet.Width.SCREEN : Snippet.Width.PIPE;
  }

  @Override
  public Context context() {
    return context;
  }

  @Override
  public String match(Hit hit) throws IOException {
    long line = hit.line();
    String place = colors.place(line + ":" + hit.column() + ":" + hit.start());
    String field = showsField ? hit.label().field(hit.value()) : null;
    String where = field != null ? field : hit.part().describe();
    String section = where.isEmpty() ? "" : colors.place("[" + Console.oneLine(where) + "]") + " ";
    Snippet snippet = Snippet.of(hit, context, width, colors::marked);
    // On a screen the user sees the "…", so no note is needed.
    String cut = snippet.isCut() && width == Snippet.Width.PIPE ? CUT : "";
    if (!context.hasLines()) {
      return cut + ":" + place + ": " + section + snippet.oneLine() + "\n";
    }
    String id = name(hit.label().id());
    StringBuilder out = new StringBuilder(cut);
    long number = snippet.firstLine();
    for (String text : snippet.lines()) {
      out.append(id);
      out.append(
          number == line
              ? ":" + place + ": " + section
              : "-" + colors.place(Long.toString(number)) + "- ");
      out.append(text).append('\n');
      number++;
    }
    return out.toString();
  }

  @Override
  public String whyCut() {
    return "lines of over 4,096 characters were cut, as … shows; --format lines prints them whole";
  }

  @Override
  public String id(DocumentId id) {
    return name(id) + "\n";
  }

  private String name(DocumentId id) {
    return colors.id(Console.oneLine(id.toString()));
  }

  @Override
  public String before(DocumentId id, boolean firstInDocument, boolean firstOfAll) {
    return !context.hasLines() ? name(id) : firstOfAll ? "" : "--\n";
  }
}
