package dev.substring.search;

import java.io.IOException;
import org.apache.lucene.search.Explanation;

/**
 * Ranks hits by their matches and length.
 *
 * @param maxTypos how many the pattern allows. Hits with fewer come first
 */
public record Ranking(int maxTypos) {
  /** BM25's usual constants: how soon more matches stop counting, and how much length does. */
  private static final double K1 = 1.2;

  private static final double B = 0.75;

  /** It stands in for BM25's average length, so that a score depends on its document alone. */
  private static final double TYPICAL_LENGTH = 2_000;

  public static float score(long matches, long length) {
    return (float) (matches / (matches + K1 * (1 - B + B * length / TYPICAL_LENGTH)));
  }

  public static float score(long matches, long length, int fewestTypos, int maxTypos) {
    return (maxTypos - fewestTypos + score(matches, length)) / (maxTypos + 1);
  }

  /** The score of a search's current hit, below 1. */
  float score(SegmentSearch search) throws IOException {
    return score(search.matchCount(), search.length(), search.fewestTypos(), maxTypos);
  }

  Explanation explain(SegmentSearch search) throws IOException {
    int length = search.length();
    Explanation score =
        Explanation.match(
            score(search.matchCount(), length),
            "frequency, computed as SubstringQuery.score(matches, length) from:",
            Explanation.match(search.matchCount(), "matches in the field"),
            Explanation.match(length, "length of the field in UTF-16 units"));
    if (maxTypos > 0) {
      score =
          Explanation.match(
              score(search.matchCount(), length, search.fewestTypos(), maxTypos),
              "closeness, computed as (allowed - fewest + frequency) / (allowed + 1) from:",
              Explanation.match(maxTypos, "typos allowed"),
              Explanation.match(search.fewestTypos(), "fewest typos in a match"),
              score);
    }
    return score;
  }
}
