package dev.substring.combine;

/**
 * How near to each other the parts of a combined pattern must match.
 *
 * @param distance in UTF-16 units, for {@link Kind#DISTANCE}
 */
public record Scope(Kind kind, int distance) {
  /** The kinds of scope. */
  public enum Kind {
    VALUE,
    LINE,
    PARAGRAPH,
    DISTANCE
  }

  public static final Scope VALUE = new Scope(Kind.VALUE, 0);
  public static final Scope LINE = new Scope(Kind.LINE, 0);
  public static final Scope PARAGRAPH = new Scope(Kind.PARAGRAPH, 0);

  /** The scope as the API call that would set it. */
  @Override
  public String toString() {
    return switch (kind) {
      case VALUE -> "";
      case LINE -> ".withinLine()";
      case PARAGRAPH -> ".withinParagraph()";
      case DISTANCE -> ".within(" + distance + ")";
    };
  }
}
