package dev.substring.search;

import dev.substring.text.Finder;
import dev.substring.text.SizedText;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import org.apache.lucene.search.Explanation;

/** Ranks hits by their matches and length. */
public final class CountRanking implements Ranking {
  /** BM25's usual constants: how soon more matches stop counting, and how much length does. */
  private static final double K1 = 1.2;

  private static final double B = 0.75;

  /** It stands in for BM25's average length, so that a score depends on its document alone. */
  private static final double TYPICAL_LENGTH = 2_000;

  private final int maxTypos;
  private SizedText text = new TextBuffer();
  private long matches;
  private int fewestTypos;

  /** Hits with fewer typos, out of so many allowed, come first. */
  CountRanking(int maxTypos) {
    this.maxTypos = maxTypos;
  }

  public static float score(long matches, long length) {
    return (float) (matches / (matches + K1 * (1 - B + B * length / TYPICAL_LENGTH)));
  }

  public static float score(long matches, long length, int fewestTypos, int maxTypos) {
    return (maxTypos - fewestTypos + score(matches, length)) / (maxTypos + 1);
  }

  @Override
  public boolean read(Finder search, SizedText text) throws IOException {
    this.text = text;
    matches = 0;
    fewestTypos = Integer.MAX_VALUE;
    while (search.next()) {
      matches++;
      fewestTypos = Math.min(fewestTypos, search.typos());
    }
    return matches > 0;
  }

  long matches() {
    return matches;
  }

  @Override
  public float score() throws IOException {
    return score(matches, text.length(), fewestTypos, maxTypos);
  }

  @Override
  public Explanation explain() throws IOException {
    int length = text.length();
    Explanation score =
        Explanation.match(
            score(matches, length),
            "frequency, computed as SubstringQuery.score(matches, length) from:",
            Explanation.match(matches, "matches in the field"),
            Explanation.match(length, "length of the field in UTF-16 units"));
    if (maxTypos > 0) {
      score =
          Explanation.match(
              score(matches, length, fewestTypos, maxTypos),
              "closeness, computed as (allowed - fewest + frequency) / (allowed + 1) from:",
              Explanation.match(maxTypos, "typos allowed"),
              Explanation.match(fewestTypos, "fewest typos in a match"),
              score);
    }
    return score;
  }
}
