package dev.substring.shared.base;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How hits are ranked. The engines and Solr name these in the option {@code score}. */
public enum Scoring {
  CONSTANT,
  COUNT,
  FIT;

  /** BM25's usual constants: how soon more matches stop counting, and how much length does. */
  private static final double K1 = 1.2;

  private static final double B = 0.75;

  /** It stands in for BM25's average length, so that a score depends on its document alone. */
  private static final double TYPICAL_LENGTH = 2_000;

  /**
   * The scoring with this name, or null if {@code name} is null. Throws {@link
   * IllegalArgumentException} for an unknown name.
   */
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

  /** The score under {@link #COUNT}, below 1. The length is in UTF-16 units. */
  public static float byCount(long matches, long length) {
    return (float) (matches / (matches + K1 * (1 - B + B * length / TYPICAL_LENGTH)));
  }

  /**
   * The score under {@link #COUNT} with typos. A hit whose best match has fewer typos always scores
   * higher.
   */
  public static float byCount(long matches, long length, int fewestTypos, int maxTypos) {
    return (maxTypos - fewestTypos + byCount(matches, length)) / (maxTypos + 1);
  }
}
