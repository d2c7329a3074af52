package dev.substring.cli.search;

import dev.substring.SubstringField;
import dev.substring.SubstringQuery;
import dev.substring.cli.input.Label;
import dev.substring.cli.store.Schema;
import dev.substring.cli.text.Outline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * The candidate documents that the grams let through; only reading a document's matches confirms
 * it. Each segment is sorted by id, so merging the segments' candidates gives id order, with one
 * document from each segment in memory.
 */
final class Candidates {
  /**
   * Documents below this average size share pages, and the index scans a page once for all that
   * share it.
   */
  private static final int SHORT_DOCUMENT_BYTES = 1 << 10;

  private static final Label UNREAD = Label.plain("", 0, Outline.NONE);

  private final PriorityQueue<InSegment> queue = new PriorityQueue<>();
  private final @Nullable Selection selection;
  private final boolean labelled;
  private @Nullable InSegment current;

  /**
   * Starts before the first document.
   *
   * @param query null for all documents
   * @param selection null for all
   */
  Candidates(
      IndexSearcher searcher,
      @Nullable SubstringQuery query,
      @Nullable Selection selection,
      boolean ordered)
      throws IOException {
    this.selection = selection;
    Weight weight =
        query == null ? null : query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    List<InSegment> segments = new ArrayList<>();
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      DocIdSetIterator docs =
          weight == null ? DocIdSetIterator.all(segment.reader().maxDoc()) : docs(weight, segment);
      if (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        segments.add(new InSegment(segment, docs));
      }
    }
    labelled = selection != null || (ordered && segments.size() > 1);
    for (InSegment segment : segments) {
      if (segment.settle()) {
        queue.add(segment);
      }
    }
  }

  /** Long documents are left unscanned, for the threads that read their matches. */
  private static DocIdSetIterator docs(Weight weight, LeafReaderContext segment)
      throws IOException {
    ScorerSupplier supplier = weight.scorerSupplier(segment);
    if (supplier == null) {
      return DocIdSetIterator.empty();
    }
    boolean leads =
        OpenIndex.size(segment) < (long) SHORT_DOCUMENT_BYTES * segment.reader().maxDoc()
            || SubstringField.formatVersion(segment.reader(), Schema.TEXT).orElse(0) == 1;
    Scorer scorer = supplier.get(leads ? Long.MAX_VALUE : 0);
    TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
    return twoPhase == null ? scorer.iterator() : twoPhase.approximation();
  }

  /** The next document's number in the index, or -1. */
  int next() throws IOException {
    if (current != null) {
      current.docs.nextDoc();
      if (current.settle()) {
        queue.add(current);
      }
    }
    current = queue.poll();
    return current == null ? -1 : current.segment.docBase + current.docs.docID();
  }

  /** The current document's length, in UTF-16 units. */
  long length() throws IOException {
    return current == null ? 0 : current.labels.length(current.docs.docID());
  }

  private final class InSegment implements Comparable<InSegment> {
    final LeafReaderContext segment;
    final DocIdSetIterator docs;
    final SegmentLabels labels;
    Label label = UNREAD;

    InSegment(LeafReaderContext segment, DocIdSetIterator docs) throws IOException {
      this.segment = segment;
      this.docs = docs;
      labels = new SegmentLabels(segment.reader());
    }

    /** Moves to the first live, selected document at or after the current one. */
    boolean settle() throws IOException {
      Bits live = segment.reader().getLiveDocs();
      for (int doc = docs.docID(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
        if ((live == null || live.get(doc)) && labels.hasText(doc)) {
          label = labelled ? labels.label(doc) : UNREAD;
          if (selection == null || selection.accepts(label.id())) {
            return true;
          }
        }
      }
      return false;
    }

    @Override
    public int compareTo(InSegment other) {
      int order = label.id().compareTo(other.label.id());
      return order == 0 ? Integer.compare(segment.ord, other.segment.ord) : order;
    }
  }
}
