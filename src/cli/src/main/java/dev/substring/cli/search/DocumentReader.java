package dev.substring.cli.search;

import dev.substring.MatchCursor;
import dev.substring.MatchReader;
import dev.substring.SubstringPattern;
import dev.substring.cli.input.Label;
import dev.substring.cli.output.Matches;
import dev.substring.cli.output.Request;
import dev.substring.cli.store.Schema;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** Reads documents' matches and labels for one request and one thread, fastest in rising order. */
public final class DocumentReader {
  public record Tally(long matches, int fewestTypos) {}

  private final Request request;
  private final List<LeafReaderContext> segments;
  private final IndexSearcher searcher;
  private final IdentityHashMap<SubstringPattern, MatchReader> readers = new IdentityHashMap<>();

  /** For each segment: its labels, the last document read there, and that document's label. */
  private final @Nullable SegmentLabels[] labels;

  private final int[] lastDocs;
  private final Label[] lastLabels;

  public DocumentReader(IndexSearcher searcher, Request request) {
    this.request = request;
    segments = searcher.getIndexReader().leaves();
    this.searcher = searcher;
    labels = new SegmentLabels[segments.size()];
    lastDocs = new int[segments.size()];
    lastLabels = new Label[segments.size()];
  }

  /** A document's matches, positioned on the first; null if the document does not match. */
  public @Nullable Matches firstMatch(int doc) throws IOException {
    if (request.sought().dependsOnDocument()) {
      return request.firstMatch(label(doc), pattern -> cursor(pattern, doc));
    }
    MatchCursor cursor = cursor(request.pattern(), doc);
    return cursor.next() ? new Matches(cursor) : null;
  }

  private MatchCursor cursor(SubstringPattern pattern, int doc) throws IOException {
    MatchReader reader = readers.get(pattern);
    if (reader == null) {
      reader = new MatchReader(searcher, Schema.query(pattern));
      readers.put(pattern, reader);
    }
    return reader.cursor(doc);
  }

  public Tally tally(int doc) throws IOException {
    long count = 0;
    int fewestTypos = Integer.MAX_VALUE;
    for (Matches all = firstMatch(doc); all != null; all = all.next() ? all : null) {
      if (request.searches(label(doc), all.cursor())) {
        count++;
        fewestTypos = Math.min(fewestTypos, all.cursor().typos());
      }
    }
    return new Tally(count, fewestTypos);
  }

  public Label label(int doc) throws IOException {
    int i = ReaderUtil.subIndex(doc, segments);
    SegmentLabels own = labels[i];
    if (own == null || doc != lastDocs[i]) {
      own = own == null || doc < lastDocs[i] ? new SegmentLabels(segments.get(i).reader()) : own;
      labels[i] = own;
      lastDocs[i] = doc;
      lastLabels[i] = own.label(doc - segments.get(i).docBase);
    }
    return lastLabels[i];
  }
}
