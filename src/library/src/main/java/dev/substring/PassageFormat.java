package dev.substring;

import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * Turns a passage into a string: its text made safe for where it goes, with tags around the marks.
 */
public final class PassageFormat {
  /** For HTML: marks in {@code <mark>} tags, and all text escaped. */
  public static final PassageFormat HTML = of("<mark>", "</mark>", PassageFormat::escapeHtml);

  /**
   * For a terminal: marks in bold red. Control characters are shown as visible stand-ins, so the
   * text cannot drive the terminal. Tabs stay, and every line end becomes LF.
   */
  public static final PassageFormat ANSI =
      of("\u001b[1;31m", "\u001b[0m", PassageFormat::escapeControls);

  /** The text as it is, with no tags. {@link Passage#marks} has the spans. */
  public static final PassageFormat PLAIN = of("", "", UnaryOperator.identity());

  private final String before;
  private final String after;
  private final UnaryOperator<String> escaper;

  private PassageFormat(String before, String after, UnaryOperator<String> escaper) {
    this.before = before;
    this.after = after;
    this.escaper = escaper;
  }

  /** A format with your own tags. The escaper is applied to the text, and not to the tags. */
  public static PassageFormat of(String before, String after, UnaryOperator<String> escaper) {
    return new PassageFormat(before, after, escaper);
  }

  /** This format's escaping with other tags. */
  public PassageFormat withTags(String before, String after) {
    return of(before, after, escaper);
  }

  /** Makes any text safe as this format does, such as a title shown beside a passage. */
  public String escape(String text) {
    return escaper.apply(text);
  }

  /** The passage with its marks tagged. Nothing is added where it was cut. */
  public String format(Passage passage) {
    StringBuilder out = new StringBuilder(passage.text().length() + 32);
    int at = 0;
    for (Passage.Mark mark : passage.marks()) {
      out.append(escape(passage.text().substring(at, mark.start())));
      out.append(before)
          .append(escape(passage.text().substring(mark.start(), mark.end())))
          .append(after);
      at = mark.end();
    }
    return out.append(escape(passage.text().substring(at))).toString();
  }

  private static String escapeHtml(String text) {
    StringBuilder out = new StringBuilder(text.length() + 16);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        case '\t', '\n', '\r' -> out.append(c);
        default -> out.append(c < ' ' ? picture(c) : c);
      }
    }
    return out.toString();
  }

  private static String escapeControls(String text) {
    int plain = 0;
    while (plain < text.length() && isPlain(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length()).append(text, 0, plain);
    for (int i = plain; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean reordersText = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
      if (c == '\r') {
        out.append(text.startsWith("\n", i + 1) ? "" : "\n");
      } else if (c < ' ' && c != '\t' && c != '\n') {
        out.append(picture(c));
      } else if ((c >= 0x7F && c <= 0x9F) || reordersText) {
        out.append("\\x{").append(Integer.toHexString(c).toUpperCase(Locale.ROOT)).append('}');
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  private static boolean isPlain(char c) {
    return c < 0x7F ? c >= ' ' || c == '\t' : c > 0x9F && c < 0x2000;
  }

  /** The symbol that Unicode has for a C0 control, such as ␛. */
  private static char picture(char control) {
    return (char) (0x2400 + control);
  }
}
