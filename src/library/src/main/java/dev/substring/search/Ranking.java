package dev.substring.search;

import dev.substring.text.Finder;
import dev.substring.text.SizedText;
import java.io.IOException;
import org.apache.lucene.search.Explanation;

/** Scores one hit at a time by its matches. It serves one thread. */
public interface Ranking {
  /**
   * Reads the matches of a search that has just been restarted on a document's text, and says
   * whether there are any. The text stays valid for as long as the document is the current one.
   */
  boolean read(Finder search, SizedText text) throws IOException;

  /** Says that a hit is not wanted unless its score, times a boost, is at least so much. */
  default void want(float minScore, float boost) {}

  /** The most code points in a value whose match can score what is wanted. */
  default int longestWanted() {
    return Integer.MAX_VALUE;
  }

  /** False if it is plain without a search that a text cannot score what is wanted. */
  default boolean isWanted(SizedText text) throws IOException {
    return true;
  }

  /** The score of the hit that was read last, below 1. */
  float score() throws IOException;

  Explanation explain() throws IOException;
}
