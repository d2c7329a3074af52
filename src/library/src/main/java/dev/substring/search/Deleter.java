package dev.substring.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.RoaringDocIdSet;

/** Deletes by query without letting the query run inside the writer, where a failure is fatal. */
public final class Deleter {
  private Deleter() {}

  public static long delete(IndexWriter writer, Query query) throws IOException {
    long deleted = 0;
    // A merge that ends after the search invalidates a segment's document numbers. The loop then
    // searches again.
    for (boolean outrun = true; outrun; ) {
      outrun = false;
      if (Thread.currentThread().isInterrupted()) {
        // Opening the reader flushes, and an interrupt during a flush closes the writer.
        throw new CancellationException("the deletion was interrupted");
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        List<DocIdSet> hits = search(reader, query);
        for (LeafReaderContext segment : reader.leaves()) {
          DocIdSetIterator docs = hits.get(segment.ord).iterator();
          while (docs != null && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
            if (writer.tryDeleteDocument(segment.reader(), docs.docID()) < 0) {
              outrun = true;
              break;
            }
            deleted++;
          }
        }
      }
    }
    return deleted;
  }

  /** The live hits of each segment. */
  private static List<DocIdSet> search(DirectoryReader reader, Query query) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    List<DocIdSet> hits = new ArrayList<>();
    for (LeafReaderContext segment : reader.leaves()) {
      RoaringDocIdSet.Builder docs = new RoaringDocIdSet.Builder(segment.reader().maxDoc());
      Bits live = segment.reader().getLiveDocs();
      Scorer scorer = weight.scorer(segment);
      DocIdSetIterator found = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      while (found.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(found.docID())) {
          docs.add(found.docID());
        }
      }
      hits.add(docs.build());
    }
    return hits;
  }
}
