package dev.substring.search;

import dev.substring.shared.base.Scoring;
import dev.substring.text.Finder;
import dev.substring.text.SizedText;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import org.apache.lucene.search.Explanation;

/** Ranks hits by their number of matches and their length. */
final class CountRanking implements Ranking {
  private final int maxTypos;
  private SizedText text = new TextBuffer();
  private long matches;
  private int fewestTypos;

  /** Hits with fewer typos come first. {@code maxTypos} is the most that the pattern allows. */
  CountRanking(int maxTypos) {
    this.maxTypos = maxTypos;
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
    return Scoring.byCount(matches, text.length(), fewestTypos, maxTypos);
  }

  @Override
  public Explanation explain() throws IOException {
    int length = text.length();
    Explanation score =
        Explanation.match(
            Scoring.byCount(matches, length),
            "frequency, computed as matches / (matches + 1.2 * (0.25 + 0.75 * length / 2000)) from:",
            Explanation.match(matches, "matches in the field"),
            Explanation.match(length, "length of the field in UTF-16 units"));
    if (maxTypos > 0) {
      score =
          Explanation.match(
              Scoring.byCount(matches, length, fewestTypos, maxTypos),
              "closeness, computed as (allowed - fewest + frequency) / (allowed + 1) from:",
              Explanation.match(maxTypos, "typos allowed"),
              Explanation.match(fewestTypos, "fewest typos in a match"),
              score);
    }
    return score;
  }
}
