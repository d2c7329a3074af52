package dev.substring.cli.search;

import dev.substring.TextSource;
import dev.substring.cli.input.Label;
import dev.substring.cli.output.Neighbours;
import dev.substring.cli.store.Schema;
import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/** Finds a file's lines in an index, by the order that each segment is sorted in. One thread. */
public final class IndexedLines implements Neighbours {
  /** Extra lines to read beyond the requested range, so that the next matches need no lookup. */
  private static final int LINES_AHEAD = 32;

  private final IndexReader reader;

  /**
   * The lines last read, by number. The next fields give the file and range that the read covered.
   */
  private final NavigableMap<Long, String> lines = new TreeMap<>();

  private String lastFile = "";
  private long lastFrom;
  private long lastTo;

  public IndexedLines(IndexReader reader) {
    this.reader = reader;
  }

  @Override
  public List<String> lines(String file, long from, long to) throws IOException {
    if (!file.equals(lastFile) || from < lastFrom || to > lastTo) {
      lastFile = file;
      lastFrom = Math.max(1, from - 1 - (to - from));
      lastTo = to + (to - from) + LINES_AHEAD;
      read(file, lastFrom, lastTo);
    }
    return List.copyOf(lines.subMap(from, to).values());
  }

  private void read(String file, long from, long to) throws IOException {
    lines.clear();
    for (LeafReaderContext segment : reader.leaves()) {
      LeafReader leaf = segment.reader();
      int name = DocValues.getSorted(leaf, Schema.NAME).lookupTerm(new BytesRef(file));
      TextSource.Values texts =
          name < 0 ? null : TextSource.substringField().open(segment, Schema.TEXT);
      if (texts == null) {
        continue;
      }
      SegmentLabels labels = new SegmentLabels(leaf);
      Bits live = leaf.getLiveDocs();
      for (int doc = firstAt(leaf, name, from); doc < leaf.maxDoc(); doc++) {
        Label label = labels.label(doc);
        if (!label.id().name().equals(file)
            || label.id().file() != null
            || label.id().number() >= to) {
          break;
        } else if (label.isLine() && (live == null || live.get(doc))) {
          lines.put(label.id().number(), texts.get(doc).get(0));
        }
      }
    }
  }

  /** The first document that does not sort before a line. */
  private static int firstAt(LeafReader leaf, int name, long number) throws IOException {
    int low = 0;
    for (int high = leaf.maxDoc(); low < high; ) {
      int doc = (low + high) >>> 1;
      // Doc values only move forward, so each step of the binary search opens them afresh.
      SortedDocValues names = DocValues.getSorted(leaf, Schema.NAME);
      int own = names.advanceExact(doc) ? names.ordValue() : -1;
      boolean isBefore = own < name;
      if (own == name && !DocValues.getSorted(leaf, Schema.FILE).advanceExact(doc)) {
        NumericDocValues numbers = DocValues.getNumeric(leaf, Schema.NUMBER);
        isBefore = !numbers.advanceExact(doc) || numbers.longValue() < number;
      }
      low = isBefore ? doc + 1 : low;
      high = isBefore ? high : doc;
    }
    return low;
  }
}
