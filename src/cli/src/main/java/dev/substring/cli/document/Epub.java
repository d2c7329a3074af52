package dev.substring.cli.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.cli.archive.Zip;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Extracted;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * An EPUB book: the files of its spine, in order, with the titles of its table of contents. Tika's
 * parser drops entities such as <code>&amp;eacute;</code>, stops at a bare ampersand, and does not
 * read the table of contents.
 */
final class Epub {
  static final String CONTAINER = "META-INF/container.xml";

  private static final String ENCRYPTION = "META-INF/encryption.xml";

  private final Zip zip;

  /**
   * For each file, its chapter titles by the element id that they link to. The empty id means the
   * whole file.
   */
  private final Map<String, Map<String, String>> contents = new HashMap<>();

  private Epub(Zip zip) {
    this.zip = zip;
  }

  static Extracted read(Zip zip) throws IOException {
    return new Epub(zip).read();
  }

  private Extracted read() throws IOException {
    List<Element> roots = all(zip.xml(CONTAINER), "rootfile");
    if (roots.isEmpty()) {
      throw new IOException(CONTAINER + " names no book");
    }
    String path = resolve("", roots.get(0).attr("full-path"));
    Element book = zip.xml(path);
    Map<String, Element> items = new HashMap<>();
    for (Element item : all(book, "item")) {
      items.put(item.id(), item);
      if (List.of(item.attr("properties").split(" ", -1)).contains("nav")
          || item.attr("media-type").contains("dtbncx")) {
        readContents(resolve(path, item.attr("href")));
      }
    }
    Set<String> locked = new HashSet<>();
    for (Element reference :
        zip.has(ENCRYPTION) ? all(zip.xml(ENCRYPTION), "cipherreference") : List.<Element>of()) {
      locked.add(resolve("", reference.attr("URI")));
    }
    Prose out = new Prose();
    for (Element reference : all(book, "itemref")) {
      Element item = items.get(reference.attr("idref"));
      if (item == null) {
        throw new IOException("its spine names a file that it does not list");
      }
      String file = resolve(path, item.attr("href"));
      if (locked.contains(file)) {
        throw new Unsuitable("it is encrypted (DRM)");
      } else if (!item.attr("media-type").matches("image/(?!svg).*")) {
        readChapter(file, out);
      }
    }
    return out.finish();
  }

  /**
   * Reads one file. If the table of contents leaves it out, its headings become the chapter titles.
   */
  private void readChapter(String file, Prose out) throws IOException {
    Map<String, String> titles = contents.get(file);
    Element page = zip.xml(file);
    String title = titles == null ? null : titles.get("");
    if (contents.isEmpty()) {
      title = first(page, "title").text();
    }
    if (title != null) {
      out.body.part(0, title);
    }
    out.add(page, Prose::name, titles == null ? null : element -> title(element, titles));
  }

  private static @Nullable String title(Element element, Map<String, String> titles) {
    String id = element.id().isEmpty() ? element.attr("name") : element.id();
    return id.isEmpty() ? null : titles.get(id);
  }

  /** The elements with a name, among {@code root} and its descendants. */
  private static List<Element> all(Element root, String name) {
    return root.stream().filter(element -> Prose.name(element).equals(name)).toList();
  }

  private static Element first(Element root, String name) {
    return root.stream()
        .filter(element -> Prose.name(element).equals(name))
        .findFirst()
        .orElseGet(() -> new Element(name));
  }

  /** EPUB 3 has links in a {@code nav} element, and EPUB 2 a file of {@code navPoint}s. */
  private void readContents(String file) throws IOException {
    if (!zip.has(file)) {
      return;
    }
    Element root = zip.xml(file);
    for (Element nav : all(root, "nav")) {
      if (!nav.attr("epub:type").matches("landmarks|page-list|lo[aitv]")) {
        all(nav, "a").forEach(link -> addTitle(file, link.attr("href"), link.text()));
      }
    }
    for (Element point : all(root, "navpoint")) {
      addTitle(file, first(point, "content").attr("src"), first(point, "navlabel").text());
    }
  }

  private void addTitle(String from, String link, String title) {
    String[] parts = link.split("#", 2);
    contents
        .computeIfAbsent(resolve(from, parts[0]), file -> new HashMap<>())
        .put(parts.length > 1 ? parts[1] : "", title);
  }

  /**
   * The name of the entry that a link in the entry {@code from} leads to. The name is only ever
   * looked up in the archive.
   */
  private String resolve(String from, String link) {
    Deque<String> names = new ArrayDeque<>();
    for (String name :
        (link.startsWith("/") ? link : from.substring(0, from.lastIndexOf('/') + 1) + link)
            .split("/", -1)) {
      if (name.equals("..")) {
        names.pollLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    String path = String.join("/", names);
    return zip.has(path)
        ? path
        : URLDecoder.decode(
            path.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }
}
