package dev.substring.plugin.query;

import dev.substring.SubstringPattern;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.LowerCase;
import dev.substring.shared.Likeness;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that a whole value must fit, as a sequence of parts. It becomes the cheapest pattern of
 * the library that means the same: {@code *foo*} is the literal {@code foo}.
 */
final class WholeValue {
  /** Any run of code points. It is lazy so that a search stops at the earliest match. */
  static final String ANY_RUN = ".*?";

  static final String NOTHING = "[^\\x00-\\x{10FFFF}]";

  private static final int NO_LITERAL = -1;

  /**
   * One part.
   *
   * @param literal the one code point that it matches, or {@link #NO_LITERAL}
   */
  private record Part(String regex, int literal) {}

  private final List<Part> parts = new ArrayList<>();
  private final Comparison comparison;

  /** The parts describe values as they are after the field's normalizer, if it has one. */
  WholeValue(Comparison comparison) {
    this.comparison = comparison;
  }

  /**
   * Adds one code point.
   *
   * @param ignoreCase a query's own option, which as on a keyword field covers ASCII only
   */
  WholeValue character(int codePoint, boolean ignoreCase) {
    if (comparison.likeness().hides(codePoint)) {
      return this;
    }
    int lower = codePoint | 0x20;
    boolean fieldIgnores = comparison.likeness().ignoreCase();
    boolean eitherCase = ignoreCase && lower >= 'a' && lower <= 'z';
    String spellings =
        comparison.lowercase()
            ? LowerCase.origins(
                eitherCase || fieldIgnores ? Character.toLowerCase(codePoint) : codePoint)
            : eitherCase && !fieldIgnores
                ? "" + (char) lower + (char) (lower ^ 0x20)
                : Character.toString(codePoint);
    if (spellings.codePointCount(0, spellings.length()) == 1) {
      parts.add(new Part(escape(spellings.codePointAt(0)), spellings.codePointAt(0)));
      return this;
    }
    return regex(spellings.isEmpty() ? NOTHING : "[" + spellings + "]");
  }

  /** Adds any one code point of a class. Where case is ignored, {@code [^a]} excludes A too. */
  WholeValue anyOf(BitSet given) {
    boolean negated = comparison.ignoresAny() && isNegated(given);
    BitSet set = comparison.lowercase() ? LowerCase.origins(given) : (BitSet) given.clone();
    if (negated) {
      set.flip(0, Character.MAX_CODE_POINT + 1);
    }
    set.clear(Character.MIN_SURROGATE, Character.MAX_SURROGATE + 1);
    StringBuilder ranges = new StringBuilder();
    for (int first = set.nextSetBit(0), end; first >= 0; first = set.nextSetBit(end)) {
      end = set.nextClearBit(first);
      ranges.append(escape(first)).append(end == first + 1 ? "" : "-" + escape(end - 1));
    }
    return regex(set.isEmpty() ? (negated ? "." : NOTHING) : (negated ? "[^" : "[") + ranges + "]");
  }

  /**
   * Whether a class was written negated. Lucene does not record that, but in practice only a
   * negated class contains the last code point.
   */
  static boolean isNegated(BitSet set) {
    return set.get(Character.MAX_CODE_POINT);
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

  /** A pattern that occurs in exactly the values that fit; null if every value fits. */
  @Nullable SubstringPattern toPattern() {
    boolean openStart = !parts.isEmpty() && isRun(0);
    boolean openEnd = !parts.isEmpty() && isRun(parts.size() - 1);
    if (openStart && parts.size() == 1) {
      return null;
    }
    List<Part> core = parts.subList(openStart ? 1 : 0, parts.size() - (openEnd ? 1 : 0));
    Likeness likeness = comparison.likeness();
    if (openStart && openEnd && core.stream().allMatch(part -> part.literal != NO_LITERAL)) {
      int[] literal = core.stream().mapToInt(Part::literal).toArray();
      return likeness.applyTo(SubstringPattern.literal(new String(literal, 0, literal.length)));
    }
    return likeness.applyTo(
        SubstringPattern.regex(
            "(?s)" + (openStart ? "" : "\\A") + join(core) + (openEnd ? "" : "\\z")));
  }

  private boolean isRun(int part) {
    return parts.get(part).regex.equals(ANY_RUN);
  }

  private static String join(List<Part> parts) {
    return parts.stream().map(Part::regex).collect(Collectors.joining());
  }

  /** A code point as it is written in a regex, inside a class or not. */
  private static String escape(int codePoint) {
    return ("\\.+*?()|[]{}^$&-~".indexOf(codePoint) >= 0 ? "\\" : "")
        + Character.toString(codePoint);
  }
}
