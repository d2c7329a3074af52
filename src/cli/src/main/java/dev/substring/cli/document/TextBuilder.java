package dev.substring.cli.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.SubstringField;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Extracted;
import dev.substring.cli.text.Outline;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects a document's text. It stops a parser that has been interrupted, or gives too much. */
final class TextBuilder {
  private static final int MAX_TITLE_LENGTH = 200;

  private final StringBuilder text = new StringBuilder();
  private final List<Outline.Part> parts = new ArrayList<>();

  /** Whether a space is due before any more text on this line. */
  private boolean spaceDue;

  private @Nullable String damage;

  /** Text in which any run of spaces and line ends is one space, as in HTML. */
  void flow(String words) {
    for (int i = 0; i < words.length(); i++) {
      char c = words.charAt(i);
      if (c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f') {
        spaceDue = !isAtLineStart();
      } else {
        text.append(spaceDue ? " " : "").append(c);
        spaceDue = false;
      }
    }
    check();
  }

  void verbatim(CharSequence words) {
    text.append(spaceDue ? " " : "").append(words);
    spaceDue = false;
    check();
  }

  void newLine() {
    spaceDue = false;
    verbatim("\n");
  }

  /** Ends the line unless it is empty. */
  void endLine() {
    if (!isAtLineStart()) {
      newLine();
    }
  }

  boolean isAtLineStart() {
    return text.length() == 0 || text.charAt(text.length() - 1) == '\n';
  }

  /** Starts a page or a chapter with the current line. */
  void part(int page, String title) {
    part(lineStart(), page, title);
  }

  int lineStart() {
    return text.lastIndexOf("\n") + 1;
  }

  private void part(int start, int page, String title) {
    while (!parts.isEmpty() && parts.get(parts.size() - 1).start() >= start) {
      parts.remove(parts.size() - 1);
    }
    String line = title.strip().replaceAll("\\s+", " ");
    if (line.codePointCount(0, line.length()) > MAX_TITLE_LENGTH) {
      line = line.substring(0, line.offsetByCodePoints(0, MAX_TITLE_LENGTH)) + "…";
    }
    // The index keeps a title as UTF-8, which has no form for half of a surrogate pair.
    parts.add(new Outline.Part(start, page, new String(line.getBytes(UTF_8), UTF_8)));
  }

  /** Starts a chapter at a line's start, with all the text from there on as its title. */
  void partTitledFrom(int start) {
    part(start, 0, text.substring(start));
  }

  /** Records that the parser met damage. Only the first report is kept. */
  void damaged(String where) {
    damage = damage != null ? damage : where;
  }

  void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new UncheckedIOException(new InterruptedIOException());
    } else if (text.length() > SubstringField.MAX_VALUE_BYTES) {
      throw new UncheckedIOException(Unsuitable.overLimit("its text"));
    }
  }

  Extracted finish() {
    endLine();
    // Always give an outline, even without titles: that is what tells extracted text from plain
    // text.
    return new Extracted(
        text.toString(),
        new Outline(parts.isEmpty() ? List.of(new Outline.Part(0, 0, "")) : List.copyOf(parts)),
        damage);
  }
}
