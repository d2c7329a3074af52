package dev.substring;

import java.io.IOException;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * A document's matches in Lucene's terms. Offsets run on through a field's values with a gap of one
 * between them, as an analyzer's do by default. There are no positions.
 */
final class OffsetsIterator implements MatchesIterator {
  private final Query query;
  private final MatchCursor cursor;
  private boolean started;

  private OffsetsIterator(Query query, MatchCursor cursor) {
    this.query = query;
    this.cursor = cursor;
  }

  /** Null if there is no match. */
  static @Nullable MatchesIterator of(Query query, MatchCursor cursor) throws IOException {
    return cursor.next() ? new OffsetsIterator(query, cursor) : null;
  }

  @Override
  public boolean next() throws IOException {
    boolean first = !started;
    started = true;
    return first || cursor.next();
  }

  @Override
  public int startPosition() {
    return -1;
  }

  @Override
  public int endPosition() {
    return -1;
  }

  @Override
  public int startOffset() throws IOException {
    return (int) (cursor.valueStart() + cursor.start());
  }

  @Override
  public int endOffset() throws IOException {
    return (int) (cursor.valueStart() + cursor.end());
  }

  @Override
  public @Nullable MatchesIterator getSubMatches() {
    return null;
  }

  @Override
  public Query getQuery() {
    return query;
  }
}
