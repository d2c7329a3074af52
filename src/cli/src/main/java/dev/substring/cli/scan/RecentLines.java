package dev.substring.cli.scan;

import dev.substring.cli.input.Document;
import dev.substring.cli.output.Context;
import dev.substring.cli.output.Neighbours;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The lines of the file that is being scanned, from the first that a match may still show. */
final class RecentLines implements Neighbours {
  private final NavigableMap<Long, Document> lines = new TreeMap<>();
  private final Context context;

  /** The number of the last line that has been given out to be searched. */
  private long given;

  RecentLines(Context context) {
    this.context = context;
  }

  /** The same lines, each given out only once its following context lines have been read. */
  Document.Sequence ahead(Document.Sequence all) {
    lines.clear();
    given = 0;
    return () -> {
      for (Document line;
          !lines.containsKey(given + 1 + context.after()) && (line = all.next()) != null; ) {
        lines.put(line.label().id().number(), line);
      }
      return lines.get(++given);
    };
  }

  /**
   * Drops the lines that no later match can show. Call it once all lines given out have been
   * searched.
   */
  void forget() {
    lines.headMap(given - context.before(), true).clear();
  }

  @Override
  public List<String> lines(String file, long from, long to) {
    return lines.subMap(from, to).values().stream().map(line -> line.values().get(0)).toList();
  }
}
