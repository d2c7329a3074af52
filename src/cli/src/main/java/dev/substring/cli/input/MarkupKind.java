package dev.substring.cli.input;

import dev.substring.cli.document.Documents;
import dev.substring.cli.text.Extracted;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of text file whose markup can be taken away. */
enum MarkupKind {
  FB2,
  HTML,
  XML;

  /** A holder class, so that these patterns are compiled only for the few files that need them. */
  private static final class Starts {
    static final Pattern FB2 =
        Pattern.compile("(?s)(?:[\\s\\]>]|<!--.*?-->|<[?!][^>]*+>)*+<(\\w+:)?FictionBook[\\s>]");
    static final Pattern HTML =
        Pattern.compile("(?is)(?:\\s|<!--.*?-->)*+<(!doctype\\s+html|html[\\s>])");
  }

  /** The kind of a file that starts with {@code head}, or null if it is to be searched as it is. */
  static @Nullable MarkupKind of(String head, String id, ReadOptions.Markup wanted) {
    String start = head.stripLeading();
    if (wanted == ReadOptions.Markup.RAW) {
      return null;
    } else if (start.startsWith("<")
        && start.contains("FictionBook")
        && Starts.FB2.matcher(start).lookingAt()) {
      return FB2;
    } else if (wanted != ReadOptions.Markup.STRIPPED) {
      return null;
    }
    if (Kind.isNamed(id, "html?") || Starts.HTML.matcher(start).lookingAt()) {
      return start.startsWith("<?xml") ? XML : HTML;
    }
    return start.startsWith("<?xml") || (start.startsWith("<") && Kind.isNamed(id, "xml|xhtml|svg"))
        ? XML
        : null;
  }

  Extracted read(String markup) throws IOException {
    return switch (this) {
      case FB2 -> Documents.fictionBook(markup);
      case HTML -> Documents.html(markup);
      case XML -> Documents.xml(markup);
    };
  }
}
