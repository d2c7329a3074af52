package dev.substring.cli.output;

import dev.substring.PassageFormat;
import dev.substring.cli.input.DocumentId;
import dev.substring.cli.system.Console;
import java.io.IOException;

/** One page that needs no other file and runs no script. It is written as results arrive. */
public final class HtmlFormat implements Format {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      :root { color-scheme: light dark; --page: #fff; --text: #1c2024; --faint: #5c6570;
        --band: #f2f4f6; --rule: #d8dde2; --mark: #ffe27a; --marked: #1c2024; }
      @media (prefers-color-scheme: dark) {
        :root { --page: #14171a; --text: #e4e7ea; --faint: #9aa4ae;
          --band: #1f2429; --rule: #343b42; --mark: #7a5c00; --marked: #fff; }
      }
      body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; background: var(--page);
        color: var(--text); font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
      h1 { font-size: 1.4rem; }
      section { margin: 1rem 0; border: 1px solid var(--rule); border-radius: 6px; }
      h2 { margin: 0; padding: .4rem .8rem; border-radius: 5px 5px 0 0; background: var(--band);
        font-size: 1rem; }
      pre, .match { font: .875rem/1.5 ui-monospace, monospace; }
      pre { overflow-x: auto; }
      .match { display: grid; grid-template-columns: fit-content(30%) 1fr; column-gap: 1rem;
        padding: .3rem .8rem; border-top: 1px solid var(--rule); }
      .place { min-width: 7ch; color: var(--faint); text-align: right; }
      .text { white-space: pre-wrap; tab-size: 4; unicode-bidi: plaintext; }
      mark { border-radius: 2px; background: var(--mark); color: var(--marked); }
      footer { color: var(--faint); }
      </style>
      """;

  /**
   * A page is often printed to a terminal first, so text is escaped both for HTML and for
   * terminals.
   */
  private static final PassageFormat MARKS =
      PassageFormat.of("<mark>", "</mark>", HtmlFormat::escape);

  private final String title;
  private final Context context;

  public HtmlFormat(String title, Context context) {
    this.title = escape(Console.oneLine(title));
    this.context = context;
  }

  @Override
  public String begin(String transitions) {
    return HEAD
        + ("<title>" + title + "</title>\n</head>\n<body>\n<h1>" + title + "</h1>\n")
        + (transitions.isEmpty() ? "" : "<pre>" + escape(transitions) + "</pre>\n")
        + "<main>\n";
  }

  @Override
  public String before(DocumentId id, boolean firstInDocument, boolean firstOfAll) {
    return firstInDocument ? (firstOfAll ? "" : "</section>\n") + heading(id) : "";
  }

  @Override
  public Context context() {
    return context;
  }

  @Override
  public String match(Hit hit) throws IOException {
    String field = hit.label().field(hit.value());
    long own = hit.line();
    String place = own + ":" + hit.column();
    String where = field != null ? field : hit.part().describe();
    place = where.isEmpty() ? place : escape(Console.oneLine(where)) + " " + place;
    Snippet snippet = Snippet.of(hit, context, Snippet.Width.SCREEN, MARKS::format);
    StringBuilder out = new StringBuilder("<div class=\"match\">");
    long line = snippet.firstLine();
    for (String text : snippet.lines()) {
      out.append("<span class=\"place\">").append(line++ == own ? place : "");
      out.append("</span><span class=\"text\">").append(text.isEmpty() ? " " : text);
      out.append("</span>");
    }
    return out.append("</div>\n").toString();
  }

  @Override
  public String id(DocumentId id) {
    return heading(id) + "</section>\n";
  }

  @Override
  public String end(String summary, boolean any) {
    return (any ? "</section>\n" : "")
        + ("</main>\n<footer>" + escape(summary) + "</footer>\n</body>\n</html>\n");
  }

  private static String heading(DocumentId id) {
    return "<section>\n<h2>" + escape(Console.oneLine(id.toString())) + "</h2>\n";
  }

  private static String escape(String text) {
    return PassageFormat.HTML.escape(PassageFormat.ANSI.escape(text));
  }
}
