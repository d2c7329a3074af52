package dev.substring.shared;

import dev.substring.SubstringQuery;
import dev.substring.shared.base.Scoring;
import org.jspecify.annotations.Nullable;

/** Applies the option {@code score} of the engines' and Solr's queries. */
public final class Ranked {
  private Ranked() {}

  /** Without the option, only a pattern that allows typos is ranked. */
  public static SubstringQuery by(@Nullable Scoring given, SubstringQuery query) {
    boolean counts =
        given == null ? query.pattern().maxTypos().orElse(0) > 0 : given == Scoring.COUNT;
    return counts ? query.scored() : given == Scoring.FIT ? query.scoredByFit() : query;
  }
}
