package dev.substring.shared;

import dev.substring.SubstringQuery;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The option {@code score} of the engines' and Solr's queries. */
public enum Scoring {
  CONSTANT,
  COUNT,
  FIT;

  /** Null for null. Throws {@link IllegalArgumentException} for any other unknown name. */
  public static @Nullable Scoring named(@Nullable String name) {
    for (Scoring scoring : values()) {
      if (scoring.parameter().equals(name)) {
        return scoring;
      }
    }
    if (name != null) {
      throw new IllegalArgumentException(
          "[score] must be constant, count or fit, not [" + name + "]");
    }
    return null;
  }

  public String parameter() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Without the option, only a pattern that allows typos is ranked. */
  public static SubstringQuery apply(@Nullable Scoring given, SubstringQuery query) {
    boolean counts = given == null ? query.pattern().maxTypos().orElse(0) > 0 : given == COUNT;
    return counts ? query.scored() : given == FIT ? query.scoredByFit() : query;
  }
}
