package dev.substring;

import dev.substring.combine.Groups;
import dev.substring.scan.WorkMeter;
import dev.substring.search.HitReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;

/**
 * Reads the matches of a query's hits. Only the pages that can hold a match are read, however long
 * the document is. Keep one reader for all the hits of a search: it is fastest for documents in
 * rising order. Not thread-safe.
 */
public final class MatchReader {
  private final HitReader hits;
  private final Groups groups;

  /** A reader for the documents of a searcher. */
  public MatchReader(IndexSearcher searcher, SubstringQuery query) {
    hits = new HitReader(searcher, query.job());
    groups = new Groups(query.pattern().definition(), hits.work());
  }

  /** All the matches in a document, such as {@code ScoreDoc.doc}, in order. */
  public List<Match> findAll(int doc) throws IOException {
    List<Match> matches = new ArrayList<>();
    for (MatchCursor cursor = cursor(doc); cursor.next(); ) {
      matches.add(cursor.match());
    }
    return matches;
  }

  /** The matches in a document, one by one. The cursor is valid until this reader is used again. */
  public MatchCursor cursor(int doc) throws IOException {
    return new MatchCursor(hits.start(doc), groups, hits.damage());
  }

  WorkMeter work() {
    return hits.work();
  }
}
