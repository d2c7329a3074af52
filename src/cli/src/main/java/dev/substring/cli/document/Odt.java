package dev.substring.cli.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.cli.archive.Zip;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Extracted;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** An OpenDocument text with its changes accepted: the body, and then notes, frames and margins. */
final class Odt implements Dialect {
  private static final String TYPE = "application/vnd.oasis.opendocument.text";
  private static final String MANIFEST = "META-INF/manifest.xml";
  private static final String STYLES = "styles.xml";

  private Odt() {}

  static boolean isIn(Zip zip) throws IOException {
    return zip.has("mimetype") && new String(zip.bytes("mimetype"), UTF_8).startsWith(TYPE);
  }

  static Extracted read(Zip zip) throws IOException {
    if (zip.has(MANIFEST) && !Dialect.all(zip.xml(MANIFEST), "encryption-data").isEmpty()) {
      throw new Unsuitable("it is encrypted");
    }
    List<Element> parts = new ArrayList<>(Dialect.all(zip.xml("content.xml"), "body"));
    parts.addAll(zip.has(STYLES) ? Dialect.all(zip.xml(STYLES), "master-styles") : List.of());
    TextBuilder out = new TextBuilder();
    for (Element part : parts) {
      out.part(0, "");
      Renderer.render(part, new Odt(), out);
    }
    return out.finish();
  }

  @Override
  public Role role(Element element) {
    return switch (Dialect.name(element)) {
      case "p", "h" -> Role.PARAGRAPH;
      case "line-break" -> Role.LINE_END;
      case "note", "annotation", "text-box", "custom-shape" -> Role.ASIDE;
      case "tracked-changes", "binary-data", "note-citation", "ruby-text", "hidden-text" ->
          Role.HIDDEN;
      default ->
          element.normalName().matches("(svg|dc|meta):.*|.*-source") ? Role.HIDDEN : Role.INLINE;
    };
  }

  @Override
  public @Nullable String title(Element element) {
    boolean heading =
        Dialect.name(element).equals("h")
            && Dialect.attribute(element, "outline-level").matches("[123]?");
    return heading ? Renderer.text(element, this) : null;
  }

  @Override
  public String characters(Element element) {
    return switch (Dialect.name(element)) {
      case "tab" -> "\t";
      case "s" -> {
        String count = Dialect.attribute(element, "c");
        yield " ".repeat(count.matches("[0-9]{1,4}") ? Integer.parseInt(count) : 1);
      }
      default -> "";
    };
  }
}
