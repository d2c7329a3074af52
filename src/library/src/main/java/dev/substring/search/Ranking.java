package dev.substring.search;

import dev.substring.text.Finder;
import dev.substring.text.SizedText;
import java.io.IOException;
import org.apache.lucene.search.Explanation;

/** Scores one hit at a time by its matches. It serves one thread. */
public interface Ranking {
  /**
   * Reads the matches of a search that has just been restarted on a document's text, and returns
   * whether there are any. The text stays valid for as long as the document is the current one.
   */
  boolean read(Finder search, SizedText text) throws IOException;

  /**
   * Sets the minimum competitive score: a hit is wanted only if its score times {@code boost} is at
   * least {@code minScore}.
   */
  default void want(float minScore, float boost) {}

  /** The most code points that a value can have, if a match in it is to reach the minimum score. */
  default int longestWanted() {
    return Integer.MAX_VALUE;
  }

  /** False if a text cannot reach the minimum score, as far as that is known without a search. */
  default boolean isWanted(SizedText text) throws IOException {
    return true;
  }

  /** The score of the hit that was read last, below 1. */
  float score() throws IOException;

  Explanation explain() throws IOException;
}
