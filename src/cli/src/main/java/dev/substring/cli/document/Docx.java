package dev.substring.cli.document;

import static dev.substring.cli.document.Dialect.attribute;
import static dev.substring.cli.document.Dialect.child;

import dev.substring.cli.archive.Zip;
import dev.substring.cli.text.Extracted;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A Word document with its changes accepted: the body, and then notes, comments and margins. */
final class Docx implements Dialect {
  private static final String BODY = "word/document\\d*\\.xml";
  private static final String OTHER_PARTS =
      "word/(footnotes|endnotes|comments|header\\d*|footer\\d*)\\.xml";
  private static final String STYLES = "word/styles.xml";

  private final Set<String> headingStyles =
      new HashSet<>(List.of("Heading1", "Heading2", "Heading3"));

  private Docx() {}

  static boolean isIn(Zip zip) {
    return zip.names().stream().anyMatch(name -> name.matches(BODY));
  }

  static Extracted read(Zip zip) throws IOException {
    Docx dialect = new Docx();
    for (Element style :
        zip.has(STYLES) ? Dialect.all(zip.xml(STYLES), "style") : List.<Element>of()) {
      if (isOutlined(style)
          || attribute(child(style, "name"), "val").matches("(?i)heading [123]")) {
        dialect.headingStyles.add(attribute(style, "styleId"));
      }
    }
    TextBuilder out = new TextBuilder();
    for (String parts : List.of(BODY, OTHER_PARTS)) {
      for (String name : zip.names()) {
        if (name.matches(parts)) {
          out.part(0, "");
          Renderer.render(zip.xml(name), dialect, out);
        }
      }
    }
    return out.finish();
  }

  private static boolean isOutlined(Element element) {
    return attribute(child(element, "ppr", "outlinelvl"), "val").matches("[012]");
  }

  @Override
  public Role role(Element element) {
    return switch (Dialect.name(element)) {
      case "t" -> Role.VERBATIM;
      case "p" -> Role.PARAGRAPH;
      case "br", "cr" -> Role.LINE_END;
      case "txbxcontent" -> Role.ASIDE;
      case "ppr", "del", "movefrom", "fallback", "rt" -> Role.HIDDEN;
      case "r" -> isOn(child(element, "rpr", "vanish")) ? Role.HIDDEN : Role.INLINE;
      case "footnote", "endnote" ->
          attribute(element, "type").contains("eparator") ? Role.HIDDEN : Role.BLOCK;
      default -> Role.INLINE;
    };
  }

  private static boolean isOn(@Nullable Element property) {
    return property != null && !attribute(property, "val").matches("0|false|off");
  }

  @Override
  public @Nullable String title(Element element) {
    boolean heading =
        Dialect.name(element).equals("p")
            && (isOutlined(element)
                || headingStyles.contains(attribute(child(element, "ppr", "pstyle"), "val")));
    return heading ? Renderer.text(element, this) : null;
  }

  @Override
  public String characters(Element element) {
    return switch (Dialect.name(element)) {
      case "tab", "ptab" -> "\t";
      case "nobreakhyphen" -> "-";
      default -> "";
    };
  }

  @Override
  public boolean flows() {
    return false;
  }
}
