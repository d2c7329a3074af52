package dev.substring.compat;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Sort;

/**
 * Sets {@link IndexSearcher#timedOut}, by which a search says that its hits are not all. Lucene has
 * no setter, and checks a timeout only between documents, which is too late for a scan that has
 * been cut short in the last one. So a trivial search is made to run into Lucene's own check.
 */
public final class TimedOutFlag {
  private TimedOutFlag() {}

  /** For a searcher whose time is up. Returns whether the flag is now set. */
  public static boolean raise(IndexSearcher searcher) throws IOException {
    if (!searcher.timedOut()) {
      searcher.search(new MatchAllDocsQuery(), 1, Sort.INDEXORDER);
    }
    return searcher.timedOut();
  }
}
