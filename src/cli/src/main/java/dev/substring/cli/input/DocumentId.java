package dev.substring.cli.input;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A document's id, in the parts that order it. The index is sorted in the same way.
 *
 * @param name a file's id, or the id that a record gives itself
 * @param file for a record with an id of its own, the id of its file; it orders equal names
 * @param number the line or record within the file, from 1; 0 for a whole file
 */
public record DocumentId(String name, @Nullable String file, long number)
    implements Comparable<DocumentId> {
  /**
   * Separates an archive's id from the name of a file in it. It is printed as a slash, but sorts
   * before any character, so that an archive's files sort together, at the archive's position.
   */
  public static final char INSIDE = '\0';

  /** The id of the file on the disk that has the document. */
  public String source() {
    String holder = file == null ? name : file;
    int inside = holder.indexOf(INSIDE);
    return inside < 0 ? holder : holder.substring(0, inside);
  }

  @Override
  public int compareTo(DocumentId other) {
    int order = compare(name, other.name);
    if (order == 0) {
      order =
          compare(Objects.requireNonNullElse(file, ""), Objects.requireNonNullElse(other.file, ""));
    }
    return order == 0 ? Long.compare(number, other.number) : order;
  }

  /** Compares by code point, which is the order of the UTF-8 bytes in the index. */
  public static int compare(String a, String b) {
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return a.length() - b.length();
  }

  /** The id as it is printed. */
  @Override
  public String toString() {
    return file != null ? name : name.replace(INSIDE, '/') + (number > 0 ? "#" + number : "");
  }
}
