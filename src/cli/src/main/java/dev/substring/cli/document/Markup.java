package dev.substring.cli.document;

import dev.substring.cli.text.Extracted;
import java.io.EOFException;
import java.io.IOException;
import java.util.IdentityHashMap;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Files of markup. Their parser, jsoup, reads no DTD: it decodes HTML's entities, expands no
 * others, and fetches nothing.
 */
final class Markup {
  private Markup() {}

  static Extracted html(String markup) {
    return render(Jsoup.parse(markup), new Html(null));
  }

  /** XHTML is read as HTML, and any other XML by its shape. */
  static Extracted xml(String markup) throws IOException {
    Element root = root(markup);
    return render(root, Dialect.name(root).equals("html") ? new Html(null) : new AnyXml());
  }

  static Extracted fictionBook(String markup) throws IOException {
    // The parser takes any text, and real books have faults that no reader minds.
    if (markup.lastIndexOf("FictionBook>") < Math.max(0, markup.lastIndexOf("body>"))) {
      throw new EOFException();
    }
    return render(root(markup), new FictionBook());
  }

  private static Element root(String xml) throws EOFException {
    Element root = Jsoup.parse(xml, Parser.xmlParser()).firstElementChild();
    if (root == null) {
      throw new EOFException();
    }
    return root;
  }

  private static Extracted render(Element root, Dialect dialect) {
    TextBuilder out = new TextBuilder();
    Renderer.render(root, dialect, out);
    return out.finish();
  }

  /** An element runs on with the text around it if there is any, and otherwise has its own line. */
  private static final class AnyXml implements Dialect {
    private final IdentityHashMap<Element, Boolean> holdsText = new IdentityHashMap<>();

    @Override
    public Role role(Element element) {
      Element parent = element.parent();
      boolean inline = parent != null && holdsText.getOrDefault(parent, false);
      holdsText.put(element, inline || !element.textNodes().stream().allMatch(TextNode::isBlank));
      return inline ? Role.INLINE : Role.BLOCK;
    }

    @Override
    public @Nullable String title(Element element) {
      return null;
    }
  }

  private static final class FictionBook implements Dialect {
    @Override
    public Role role(Element element) {
      return switch (Dialect.name(element)) {
        case "description", "binary", "stylesheet" -> Role.HIDDEN;
        case "empty-line" -> Role.LINE_END;
        case "a", "code", "emphasis", "image", "strikethrough", "strong", "style", "sub", "sup" ->
            Role.INLINE;
        default -> Role.BLOCK;
      };
    }

    /** A section with no title belongs to the one that holds it. */
    @Override
    public @Nullable String title(Element element) {
      if (!Dialect.name(element).equals("section") && !Dialect.name(element).equals("body")) {
        return null;
      }
      for (Element holder = element; holder != null; holder = holder.parent()) {
        Element first = holder.firstElementChild();
        first =
            first != null && Dialect.name(first).equals("image")
                ? first.nextElementSibling()
                : first;
        if (first != null && Dialect.name(first).equals("title")) {
          return Renderer.text(first, this);
        }
      }
      return "";
    }
  }
}
