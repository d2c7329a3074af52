package dev.substring.plugin.query;

import dev.substring.SubstringPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that a whole value must fit, as a sequence of parts. It becomes the cheapest pattern of
 * the library that means the same: {@code *foo*} is the literal {@code foo}.
 */
final class WholeValue {
  /** Any run of code points. It is lazy so that a search ends at the first proof. */
  static final String ANY_RUN = ".*?";

  private static final int NO_LITERAL = -1;

  /**
   * One part.
   *
   * @param literal the one code point that it matches, or {@link #NO_LITERAL}
   */
  private record Part(String regex, int literal) {}

  private final List<Part> parts = new ArrayList<>();

  /** Adds one code point. Like the hosts' keyword field, it ignores case in ASCII only. */
  WholeValue character(int codePoint, boolean ignoreCase) {
    int lower = codePoint | 0x20;
    parts.add(
        ignoreCase && lower >= 'a' && lower <= 'z'
            ? new Part("[" + (char) lower + (char) (lower ^ 0x20) + "]", NO_LITERAL)
            : new Part(escape(codePoint), codePoint));
    return this;
  }

  WholeValue text(String text, boolean ignoreCase) {
    text.codePoints().forEach(codePoint -> character(codePoint, ignoreCase));
    return this;
  }

  WholeValue anyRun() {
    if (parts.isEmpty() || !isRun(parts.size() - 1)) {
      parts.add(new Part(ANY_RUN, NO_LITERAL));
    }
    return this;
  }

  /** Adds a regex that needs no parentheses in a sequence. Its {@code .} matches line ends too. */
  WholeValue regex(String regex) {
    if (regex.equals(ANY_RUN)) {
      return anyRun();
    }

    parts.add(new Part(regex, NO_LITERAL));
    return this;
  }

  /** All the parts as one regex, without anchors. */
  String regex() {
    return join(parts);
  }

  /** The pattern that occurs in the values that fit; null if all do. */
  @Nullable SubstringPattern toPattern() {
    boolean openStart = !parts.isEmpty() && isRun(0);
    boolean openEnd = !parts.isEmpty() && isRun(parts.size() - 1);
    if (openStart && parts.size() == 1) {
      return null;
    }
    List<Part> core = parts.subList(openStart ? 1 : 0, parts.size() - (openEnd ? 1 : 0));
    if (openStart && openEnd && core.stream().allMatch(part -> part.literal != NO_LITERAL)) {
      int[] literal = core.stream().mapToInt(Part::literal).toArray();
      return SubstringPattern.literal(new String(literal, 0, literal.length));
    }
    return SubstringPattern.regex(
        "(?s)" + (openStart ? "" : "\\A") + join(core) + (openEnd ? "" : "\\z"));
  }

  private boolean isRun(int part) {
    return parts.get(part).regex.equals(ANY_RUN);
  }

  private static String join(List<Part> parts) {
    return parts.stream().map(Part::regex).collect(Collectors.joining());
  }

  /** A code point as it is written in a regex, inside a class or not. */
  static String escape(int codePoint) {
    return ("\\.+*?()|[]{}^$&-~".indexOf(codePoint) >= 0 ? "\\" : "")
        + Character.toString(codePoint);
  }
}
