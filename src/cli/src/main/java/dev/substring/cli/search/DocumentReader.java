package dev.substring.cli.search;

import dev.substring.MatchCursor;
import dev.substring.MatchReader;
import dev.substring.SubstringPattern;
import dev.substring.cli.input.Label;
import dev.substring.cli.output.Request;
import dev.substring.cli.store.Schema;
import java.io.IOException;
import java.util.ArrayList;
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
  private final MatchReader matches;
  private final List<MatchReader> required = new ArrayList<>();

  /** For each segment: its labels, the last document read there, and that one's label. */
  private final @Nullable SegmentLabels[] labels;

  private final int[] lastDocs;
  private final Label[] lastLabels;

  public DocumentReader(IndexSearcher searcher, Request request) {
    this.request = request;
    segments = searcher.getIndexReader().leaves();
    matches = new MatchReader(searcher, Schema.query(request.pattern()));
    for (SubstringPattern pattern : request.required()) {
      required.add(new MatchReader(searcher, Schema.query(pattern)));
    }
    labels = new SegmentLabels[segments.size()];
    lastDocs = new int[segments.size()];
    lastLabels = new Label[segments.size()];
  }

  /** A cursor that is on a document's first match, or null if the document does not count. */
  public @Nullable MatchCursor firstMatch(int doc) throws IOException {
    MatchCursor cursor = matches.cursor(doc);
    return cursor.next()
            && (required.isEmpty()
                || request.hasRequired(label(doc), i -> required.get(i).cursor(doc)))
        ? cursor
        : null;
  }

  public Tally tally(int doc) throws IOException {
    long count = 0;
    int fewestTypos = Integer.MAX_VALUE;
    for (MatchCursor cursor = firstMatch(doc);
        cursor != null;
        cursor = cursor.next() ? cursor : null) {
      if (request.searches(label(doc), cursor)) {
        count++;
        fewestTypos = Math.min(fewestTypos, cursor.typos());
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
