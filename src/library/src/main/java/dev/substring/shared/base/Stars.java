package dev.substring.shared.base;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises the wildcard {@code *literal*}. As a literal it can fold, which a wildcard cannot. */
public final class Stars {
  private static final Pattern AROUND_LITERAL =
      Pattern.compile("(?s)\\*++((?:[^*?\\\\]++|\\\\.)++)\\*++");

  private Stars() {}

  /** The text between the stars, without its escapes. Null for any other wildcard. */
  public static @Nullable String literalIn(String wildcard) {
    Matcher stars = AROUND_LITERAL.matcher(wildcard);
    return stars.matches() ? stars.group(1).replaceAll("(?s)\\\\(.)", "$1") : null;
  }
}
