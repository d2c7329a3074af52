package dev.substring.cli;

import dev.substring.InvalidPatternException;
import dev.substring.SubstringPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What to try when a search has found nothing. */
final class Advice {
  static final String ON_LOOSE_MATCH =
      "no match as typed, but --loose finds it, across line breaks and punctuation";

  static final String ON_ESCAPED_MATCH =
      "no match as typed, but there is one written with \\u escapes; --json reads those in JSON files";

  private static final Pattern LIKE_A_REGEX =
      Pattern.compile("\\.[*+]|\\\\[bdsw]|\\w\\|\\w|\\[.+-.+]");

  /**
   * The fewest characters per typo for which --typos is suggested. With fewer, nearly any text
   * matches.
   */
  private static final int CHARACTERS_PER_TYPO = 5;

  private Advice() {}

  /** One line of advice, or null if no option could help. */
  static @Nullable String onNoMatch(SubstringPattern pattern) {
    String all = String.join("\n", pattern.texts());
    List<String> options = new ArrayList<>();
    if (!pattern.ignoresCase()
        && !pattern.folds()
        && !all.toLowerCase(Locale.ROOT).equals(all.toUpperCase(Locale.ROOT))) {
      options.add("-i to ignore case");
    }
    boolean literal = pattern.kind() == SubstringPattern.Kind.LITERAL;
    if (literal && LIKE_A_REGEX.matcher(all).find()) {
      options.add(0, "-E for a regex");
    } else if (literal) {
      if (!pattern.matchesLooseText() && isAccepted(pattern::looseText)) {
        options.add("--loose to cross line breaks and punctuation");
      }
      // Case is already ignored, so the text may differ in accents or spelling.
      if (pattern.ignoresCase()
          && !pattern.folds()
          && pattern.maxTypos().isEmpty()
          && isAccepted(pattern::fold)) {
        options.add("--fold for accents and other spellings");
      }
      int typos = pattern.maxTypos().orElse(0) + 1;
      if (pattern.texts().stream().allMatch(text -> text.length() >= CHARACTERS_PER_TYPO * typos)
          && isAccepted(() -> pattern.withTypos(typos))) {
        options.add("--typos " + typos + " for a misspelling");
      }
    }
    return options.isEmpty() ? null : "no match; try " + String.join(", or ", options);
  }

  private static boolean isAccepted(Runnable option) {
    try {
      option.run();
      return true;
    } catch (InvalidPatternException refused) {
      return false;
    }
  }
}
