package dev.substring.cli.text;

import java.util.List;

/** Where a document's pages and chapters start, in order. */
public record Outline(List<Part> parts) {
  public static final Outline NONE = new Outline(List.of());

  private static final Part NOWHERE = new Part(0, 0, "");

  /**
   * A stretch of the text, up to the next part.
   *
   * @param start its offset, in UTF-16 units
   * @param page its page in a PDF, from 1; or 0
   * @param title its chapter's title, or empty
   */
  public record Part(int start, int page, String title) {
    /** Such as "page 7, The Ferry"; empty if it has neither. */
    public String describe() {
      return page == 0 ? title : "page " + page + (title.isEmpty() ? "" : ", " + title);
    }
  }

  public Part at(long offset) {
    int low = 0;
    for (int high = parts.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (parts.get(middle).start <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == 0 ? NOWHERE : parts.get(low - 1);
  }

  /** The outline of the line that starts at an offset. A part never starts inside a line. */
  public Outline ofLineAt(long offset) {
    Part part = at(offset);
    return part.equals(NOWHERE) ? NONE : new Outline(List.of(new Part(0, part.page, part.title)));
  }
}
