package dev.substring.plugin;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that a whole value must fit, as a sequence of parts. It becomes the cheapest pattern of
 * the library that means the same: {@code *foo*} is the literal {@code foo}.
 */
final class WholeValue {
  /** Any run of code points. It is lazy so that a search ends at the first proof. */
  static final String ANY_RUN = ".*?";

  /** DFA memory apart from its table, and the postings readers of a few grams. */
  private static final long BASE_BYTES = 64 << 10;

  private static final int NO_LITERAL = -1;

  /**
   * One part.
   *
   * @param literal the one code point that it matches, or {@link #NO_LITERAL}
   */
  private record Part(String regex, int literal) {}

  private final List<Part> parts = new ArrayList<>();

  /** Whether all parts are letters and runs. Such a DFA cannot grow exponentially. */
  private boolean tame = true;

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
    tame = false;
    parts.add(new Part(regex, NO_LITERAL));
    return this;
  }

  /** All the parts as one regex, without anchors. */
  String regex() {
    return join(parts);
  }

  /** The query for the values that fit, charged to a budget; null if all do. */
  @Nullable SubstringQuery toQuery(String field, RequestBudget budget) {
    boolean openStart = !parts.isEmpty() && isRun(0);
    boolean openEnd = !parts.isEmpty() && isRun(parts.size() - 1);
    if (openStart && parts.size() == 1) {
      return null;
    }
    List<Part> core = parts.subList(openStart ? 1 : 0, parts.size() - (openEnd ? 1 : 0));
    SubstringPattern pattern;
    if (openStart && openEnd && core.stream().allMatch(part -> part.literal != NO_LITERAL)) {
      int[] literal = core.stream().mapToInt(Part::literal).toArray();
      pattern = SubstringPattern.literal(new String(literal, 0, literal.length));
    } else {
      pattern =
          SubstringPattern.regex(
              "(?s)" + (openStart ? "" : "\\A") + join(core) + (openEnd ? "" : "\\z"));
    }
    SubstringQuery query = FieldText.indexed(field).positions(pattern);
    budget.admit(query, core.size(), tame ? tameSearchBytes() : Long.MAX_VALUE);
    return query;
  }

  /**
   * A state is which run has been reached and how much of the letters has been read, and its row
   * has a column for each letter. The library's estimate assumes a full cache, which would allow
   * only a few term queries in a request.
   */
  private long tameSearchBytes() {
    long runs = IntStream.range(0, parts.size()).filter(this::isRun).count();
    long size = parts.size() + 8L;
    return BASE_BYTES + 32 * (runs + 1) * size * size;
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
