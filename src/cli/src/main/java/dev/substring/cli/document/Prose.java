package dev.substring.cli.document;

import dev.substring.cli.text.Extracted;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Turns HTML into text with chapters, as a browser shows it without a style sheet. It takes Tika's
 * events, or a tree of markup. It does not recurse, so any depth is safe.
 */
final class Prose extends DefaultHandler {
  private static final Set<String> HIDDEN =
      words("head title script style template rt rp annotation desc");
  private static final Set<String> BLOCKS =
      words(
          "address article aside blockquote body button caption center dd details dialog div dl dt"
              + " fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main"
              + " nav ol option p section summary table td text th tr ul");
  private static final Set<String> HEADINGS = words("h1 h2 h3");

  /** The values of Tika's {@code class} attribute for content that stands beside the main text. */
  private static final Set<String> ASIDES =
      words("footnote endnote note annotation comment header footer");

  /** What an open element does. */
  private enum Role {
    INLINE,
    /** Starts and ends a line. */
    BLOCK,
    /** A block whose spaces and line ends are kept. */
    PREFORMATTED,
    /** A block whose text is the title of a chapter. */
    HEADING,
    /** A table cell from Tika. A row is one line, with tabs between its cells. */
    CELL,
    /** A note or a frame. Its text goes after the body, so that it splits no phrase. */
    ASIDE,
    HIDDEN
  }

  final TextBuilder body = new TextBuilder();
  private final TextBuilder asides = new TextBuilder();
  private final Deque<Role> open = new ArrayDeque<>();

  /** How many elements of each role are open. */
  private final Map<Role, Integer> depths = new EnumMap<>(Role.class);

  private int headingStart;
  private int slides;
  private boolean isHeadingNext;

  /** The separator to write before the next text in a table row. */
  private String inRow = "";

  private static Set<String> words(String all) {
    return Set.of(all.split(" ", -1));
  }

  /** An element's name without its namespace's prefix. */
  static String name(Element element) {
    String name = element.normalName();
    return name.substring(name.indexOf(':') + 1);
  }

  /**
   * Adds a tree of markup.
   *
   * @param asHtml maps an element to the name of the equivalent HTML element
   * @param titles gives the title of the chapter that starts at an element, or null if none does.
   *     If the function itself is null, headings start the chapters
   */
  Prose add(
      Element root,
      Function<Element, String> asHtml,
      @Nullable Function<Element, @Nullable String> titles) {
    root.traverse(
        new NodeVisitor() {
          @Override
          public void head(Node node, int depth) {
            if (node instanceof TextNode text && isIn(Role.PREFORMATTED)) {
              write(text.getWholeText());
            } else if (node instanceof TextNode text && !isIn(Role.HIDDEN)) {
              body.flow(text.getWholeText());
            } else if (node instanceof Element element) {
              Role role = element.hasAttr("hidden") ? Role.HIDDEN : role(asHtml.apply(element));
              enter(role == Role.HEADING && titles != null ? Role.BLOCK : role);
              String title = titles == null || isIn(Role.HIDDEN) ? null : titles.apply(element);
              if (title != null) {
                body.part(0, title);
              }
            }
          }

          @Override
          public void tail(Node node, int depth) {
            if (node instanceof Element) {
              leave();
            }
          }
        });
    body.endLine();
    return this;
  }

  private Role role(String name) {
    if (HIDDEN.contains(name)) {
      return Role.HIDDEN;
    } else if (name.equals("br")) {
      write("\n");
    } else if (name.equals("pre") || name.equals("textarea")) {
      return Role.PREFORMATTED;
    }
    return HEADINGS.contains(name)
        ? Role.HEADING
        : BLOCKS.contains(name) ? Role.BLOCK : Role.INLINE;
  }

  /** Makes a heading of the paragraph that Tika starts next. */
  void headingFollows() {
    isHeadingNext = true;
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    String kind = Objects.requireNonNullElse(attributes.getValue("class"), "");
    Role role = role(isHeadingNext && name.equals("p") ? "h1" : name);
    isHeadingNext = isHeadingNext && !name.matches("p|h\\d");
    if (ASIDES.contains(kind)
        || (name.equals("div") && !isIn(Role.CELL) && !body.isAtLineStart())) {
      role = Role.ASIDE;
    } else if (isIn(Role.CELL) && !isIn(Role.ASIDE) && role != Role.INLINE && role != Role.HIDDEN) {
      role = Role.INLINE;
      inRow = inRow.isEmpty() ? " " : inRow;
    } else if (name.equals("td") || name.equals("th")) {
      role = Role.CELL;
      inRow = "\t";
    }
    enter(role);
    if (kind.equals("slide-content")) {
      body.part(0, "Slide " + ++slides);
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    leave();
  }

  @Override
  public void characters(char[] text, int start, int length) {
    String piece = new String(text, start, length);
    // Tika writes a tab for each tab stop that a Word paragraph defines, and pads a note with
    // spaces.
    String padding = isIn(Role.ASIDE) ? "^[\t ]+" : "^\t+";
    write(out().isAtLineStart() ? piece.replaceFirst(padding, "") : piece);
  }

  private void write(String text) {
    if (!isIn(Role.HIDDEN) && !text.isEmpty()) {
      String line = isIn(Role.CELL) && !isIn(Role.ASIDE) ? text.replace('\n', ' ') : text;
      out().verbatim(out().isAtLineStart() ? line : inRow + line);
      inRow = "";
    }
  }

  private TextBuilder out() {
    return isIn(Role.ASIDE) ? asides : body;
  }

  private boolean isIn(Role role) {
    return depths.getOrDefault(role, 0) > 0;
  }

  private void enter(Role wanted) {
    boolean titles = !isIn(Role.HEADING) && !isIn(Role.ASIDE);
    Role role =
        isIn(Role.HIDDEN) ? Role.HIDDEN : wanted == Role.HEADING && !titles ? Role.BLOCK : wanted;
    open.push(role);
    depths.merge(role, 1, Integer::sum);
    endLineFor(role);
    headingStart = role == Role.HEADING ? body.lineStart() : headingStart;
  }

  private void leave() {
    Role role = open.pop();
    if (role == Role.HEADING) {
      body.partTitledFrom(headingStart);
    }
    endLineFor(role);
    depths.merge(role, -1, Integer::sum);
  }

  private void endLineFor(Role role) {
    if (role != Role.INLINE && role != Role.CELL && role != Role.HIDDEN) {
      out().endLine();
    }
  }

  Extracted finish() {
    String beside = asides.finish().text();
    if (!beside.isEmpty()) {
      body.endLine();
      body.part(0, "");
      body.verbatim(beside);
    }
    return body.finish();
  }
}
