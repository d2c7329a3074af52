package dev.substring.cli.output;

import dev.substring.MatchCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One document's matches in order, from one cursor or several. It starts on the first match. */
public final class Matches {
  /**
   * A cursor that is on a match, and the number of its first pattern among all the search's
   * patterns.
   */
  private record Source(MatchCursor cursor, int firstPattern) {}

  private final List<Source> sources = new ArrayList<>(1);
  private int current;

  /** The cursor must be on a match. */
  public Matches(MatchCursor cursor) {
    sources.add(new Source(cursor, 0));
  }

  /** Adds a cursor that is on a match, for patterns with higher numbers. */
  void add(MatchCursor cursor, int firstPattern) throws IOException {
    sources.add(new Source(cursor, firstPattern));
    choose();
  }

  public MatchCursor cursor() {
    return sources.get(current).cursor;
  }

  /** The number of the pattern that matched. */
  int pattern() {
    return sources.get(current).firstPattern + cursor().pattern();
  }

  public boolean next() throws IOException {
    if (!cursor().next()) {
      sources.remove(current);
    }
    choose();
    return !sources.isEmpty();
  }

  private void choose() throws IOException {
    current = 0;
    for (int i = 1; i < sources.size(); i++) {
      MatchCursor other = sources.get(i).cursor;
      long order = (long) other.value() - cursor().value();
      order = order != 0 ? order : other.start() - cursor().start();
      current = (order != 0 ? order : other.end() - cursor().end()) < 0 ? i : current;
    }
  }
}
