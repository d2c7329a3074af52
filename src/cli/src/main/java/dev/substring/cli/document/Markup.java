package dev.substring.cli.document;

import dev.substring.cli.text.Extracted;
import java.io.EOFException;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.function.Function;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Extracts the text of HTML, XML and FB2. The parser, jsoup, reads no DTD: it decodes HTML's
 * entities, expands no others, and fetches nothing. Tika's parser of FB2 runs paragraphs together.
 */
final class Markup {
  private Markup() {}

  static Extracted html(String markup) {
    return new Prose().add(Jsoup.parse(markup), Prose::name, null).finish();
  }

  /**
   * XHTML is read as HTML. In other XML, an element is inline if there is text around it, and
   * otherwise gets its own line.
   */
  static Extracted xml(String markup) throws IOException {
    Element root = root(markup);
    IdentityHashMap<Element, Boolean> holdsText = new IdentityHashMap<>();
    Function<Element, String> byShape =
        element -> {
          boolean inline = holdsText.getOrDefault(element.parent(), false);
          holdsText.put(
              element, inline || !element.textNodes().stream().allMatch(TextNode::isBlank));
          return inline ? "span" : "div";
        };
    return new Prose()
        .add(root, Prose.name(root).equals("html") ? Prose::name : byShape, null)
        .finish();
  }

  static Extracted fictionBook(String markup) throws IOException {
    // Check only for truncation. The parser accepts any text, and real books have harmless faults.
    if (markup.lastIndexOf("FictionBook>") < Math.max(0, markup.lastIndexOf("body>"))) {
      throw new EOFException();
    }
    return new Prose().add(root(markup), Markup::asHtml, Markup::title).finish();
  }

  private static Element root(String xml) throws EOFException {
    Element root = Jsoup.parse(xml, Parser.xmlParser()).firstElementChild();
    if (root == null) {
      throw new EOFException();
    }
    return root;
  }

  private static String asHtml(Element ofBook) {
    return switch (Prose.name(ofBook)) {
      case "description", "binary", "stylesheet" -> "head";
      case "empty-line" -> "br";
      case "a", "code", "emphasis", "image", "strikethrough", "strong", "style", "sub", "sup" ->
          "span";
      default -> "div";
    };
  }

  /**
   * The title of an FB2 section or body; null for other elements. An untitled section takes the
   * title of the section that holds it.
   */
  private static @Nullable String title(Element ofBook) {
    if (!Prose.name(ofBook).equals("section") && !Prose.name(ofBook).equals("body")) {
      return null;
    }
    for (Element holder = ofBook; holder != null; holder = holder.parent()) {
      Element first = holder.firstElementChild();
      first =
          first != null && Prose.name(first).equals("image") ? first.nextElementSibling() : first;
      if (first != null && Prose.name(first).equals("title")) {
        return new Prose().add(first, Markup::asHtml, null).finish().text();
      }
    }
    return "";
  }
}
