package dev.substring.benchmark;

import dev.substring.SubstringPattern;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One query, in terms that every engine can be given.
 *
 * @param required for a regex, what its user would ask a trigram index for: all of one of the lists
 */
record DrawnQuery(Kind kind, String text, List<List<String>> required) {
  enum Kind {
    /** Any stretch of the text, however common. */
    LITERAL,
    RARE,
    COMMON,
    ABSENT,
    SHORT,
    LONG,
    IGNORING_CASE,
    REGEX,
    NO_LITERAL,
    /** These three have a pattern on each line of their text. */
    WILDCARDS,
    ONE_TYPO,
    TWO_TYPOS;

    String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  DrawnQuery(Kind kind, String text) {
    this(kind, text, List.of(List.of(text)));
  }

  SubstringPattern pattern() {
    return switch (kind) {
      case REGEX, NO_LITERAL -> SubstringPattern.regex(text);
      case IGNORING_CASE -> SubstringPattern.literal(text).ignoreCase();
      case WILDCARDS -> SubstringPattern.anyWildcard(text.lines().toList());
      case ONE_TYPO -> SubstringPattern.anyOf(text.lines().toList()).withTypos(1);
      case TWO_TYPOS -> SubstringPattern.anyOf(text.lines().toList()).withTypos(2);
      default -> SubstringPattern.literal(text);
    };
  }

  Pattern jdkPattern() {
    return switch (kind) {
      case REGEX -> Pattern.compile(text, Pattern.UNICODE_CHARACTER_CLASS);
      case IGNORING_CASE ->
          Pattern.compile(text, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
      default -> Pattern.compile(text, Pattern.LITERAL);
    };
  }

  @Override
  public String toString() {
    return kind + " " + (text.contains("\n") ? "× " + text.lines().count() : text);
  }
}
