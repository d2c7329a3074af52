package dev.substring;

import dev.substring.index.Cancellation;
import dev.substring.index.SearchPlan;
import dev.substring.index.SegmentSearch;
import dev.substring.packed.PackedText;
import dev.substring.scan.WorkMeter;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Bits;

/** Runs a query to its end and reads its counters. */
final class Profiler {
  private Profiler() {}

  static SearchProfile profile(SubstringQuery query, IndexSearcher searcher) throws IOException {
    SearchPlan plan = query.plan();
    int candidates = 0;
    int matching = 0;
    long matches = 0;
    long pagesRead = 0;
    long pages = 0;
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      Bits live = segment.reader().getLiveDocs();
      Cancellation cancellation = new Cancellation(searcher, segment.reader(), false);
      WorkMeter work = new WorkMeter(cancellation);
      SegmentSearch search =
          SegmentSearch.open(
              plan,
              query.texts(segment, PackedText.Blocks.REUSED, work),
              true,
              SegmentSearch.Demand.MANY,
              work);
      while (search.approximation().nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(search.approximation().docID())) {
          candidates++;
          if (search.matches()) {
            matching++;
            matches += search.matchCount();
          }
        }
      }
      pagesRead += work.loadedPages();
      pages += query.texts(segment, PackedText.Blocks.REUSED, new WorkMeter(cancellation)).pages();
    }
    return new SearchProfile(
        searcher.getIndexReader().numDocs(), candidates, matching, matches, pagesRead, pages);
  }
}
