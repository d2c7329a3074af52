package dev.substring.plugin.query;

import dev.substring.SubstringPattern;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.LowerCase;
import dev.substring.shared.Likeness;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks a part of each term to look up in the index, which narrows a search for the terms. */
final class TermParts {
  /** Only this many code points of a term are looked up; more would narrow no further. */
  private static final int MAX_CODE_POINTS = 64;

  private TermParts() {}

  /** A pattern that occurs in each value with one of these keys, or null if there is none. */
  static @Nullable SubstringPattern pattern(Collection<String> keys, Comparison comparison) {
    Likeness given = comparison.likeness();
    Likeness wide =
        new Likeness(
            given.ignoreCase() || comparison.lowercase(), given.ignoreAccents(), given.fold());
    List<String> parts =
        keys.stream()
            .map(key -> head(key, MAX_CODE_POINTS))
            .map(head -> comparison.lowercase() ? longestSafePart(head, wide) : head)
            .distinct()
            .sorted()
            .toList();
    return parts.contains("") ? null : wide.applyTo(SubstringPattern.anyOf(parts));
  }

  /**
   * The longest run without unsafe letters. A letter is unsafe if a pattern for it misses another
   * letter that lower-cases to it, as i misses İ.
   */
  private static String longestSafePart(String text, Likeness likeness) {
    String longest = "";
    for (int start = 0, at = 0; at < text.length(); ) {
      int letter = text.codePointAt(at);
      at += Character.charCount(letter);
      if (likeness.key(LowerCase.origins(letter)).codePoints().distinct().count() > 1) {
        start = at;
      } else if (at - start > longest.length()) {
        longest = text.substring(start, at);
      }
    }
    return longest;
  }

  static String head(String text, int codePoints) {
    int kept = Math.min(codePoints, text.codePointCount(0, text.length()));
    return text.substring(0, text.offsetByCodePoints(0, kept));
  }
}
