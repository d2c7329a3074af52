package dev.substring.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.Passage;
import dev.substring.SubstringField;
import dev.substring.cli.input.DocumentId;
import dev.substring.cli.input.Label;
import dev.substring.cli.system.Console;
import java.io.IOException;

/**
 * {@code id:line:column:text}, as editors read it: the column counts bytes, and the line is whole.
 */
public final class VimgrepFormat implements Format {
  private final boolean onlyMatch;

  public VimgrepFormat(boolean onlyMatch) {
    this.onlyMatch = onlyMatch;
  }

  @Override
  public String match(Hit hit) throws IOException {
    Label label = hit.label();
    Passage passage = hit.cursor().passage(2 * SubstringField.MAX_VALUE_BYTES, 0);
    String text = passage.text();
    int at = (int) (hit.start() - passage.start());
    int from = Math.max(0, at - (int) (hit.column() - 1));
    int to = from;
    while (to < text.length() && text.charAt(to) != '\n' && text.charAt(to) != '\r') {
      to++;
    }
    int column = text.substring(from, Math.min(at, to)).getBytes(UTF_8).length + 1;
    // Only a JSON record keeps its #number. For a line, an editor needs the bare file name, and the
    // line's number follows anyway.
    boolean numbered =
        !label.fields().isEmpty() && label.id().file() == null && label.id().number() > 0;
    return ((numbered ? "#" + label.id().number() : "") + ":" + hit.line())
        + (":"
            + column
            + ":"
            + Console.oneLine(onlyMatch ? hit.text() : text.substring(from, to))
            + "\n");
  }

  @Override
  public String before(DocumentId id, boolean firstInDocument, boolean firstOfAll) {
    return Console.oneLine(new DocumentId(id.name(), id.file(), 0).toString());
  }

  @Override
  public boolean isForEditors() {
    return true;
  }

  @Override
  public boolean showsWholeLines() {
    return true;
  }
}
