package dev.substring.cli.input;

import dev.substring.cli.text.Outline;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a document besides its text.
 *
 * @param fields for a JSON record, the field of each value, with one field's values together;
 *     otherwise empty
 * @param firstNumber the index of the first value that is a number or boolean. Such values come
 *     last, also grouped by field, and are searched only if their field is asked for
 */
public record Label(DocumentId id, List<String> fields, int firstNumber, Outline outline) {
  /** The label of a line, or of a whole file if the number is 0. */
  public static Label plain(String file, long number, Outline outline) {
    return new Label(new DocumentId(file, null, number), List.of(), 1, outline);
  }

  public @Nullable String field(int value) {
    return fields.isEmpty() ? null : fields.get(value);
  }

  public boolean isLine() {
    return fields.isEmpty() && id.number() > 0;
  }

  /** The document's id, or for a line its file's id. */
  public String fileOrRecord() {
    return (fields.isEmpty() ? new DocumentId(id.name(), null, 0) : id).toString();
  }

  /**
   * Whether each line is a paragraph, as in text extracted from a book or the like, but not from a
   * PDF. Extracted text has an outline, unless it has no chapters and an earlier release indexed
   * it.
   */
  public boolean paragraphsAreLines() {
    return outline.parts().isEmpty()
        ? id.name().matches("(?is).*\\.(docx|odt|epub|rtf|fb2)")
        : outline.parts().get(0).page() == 0;
  }

  /** A value's index among the values of its own field. */
  public int numberInField(int value) {
    if (fields.isEmpty()) {
      return value;
    } else if (value < firstNumber) {
      return value - fields.indexOf(fields.get(value));
    }
    return Collections.frequency(fields.subList(0, value), fields.get(value));
  }

  /** What to add to a line number in the text, so that a line has the number it has in its file. */
  public long linesBefore() {
    return fields.isEmpty() ? Math.max(0, id.number() - 1) : 0;
  }
}
