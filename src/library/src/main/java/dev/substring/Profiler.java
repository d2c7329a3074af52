package dev.substring;

import dev.substring.format2.Format2Source;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.search.Cancellation;
import dev.substring.search.SegmentSearch;
import dev.substring.search.SegmentText;
import dev.substring.source.Demand;
import dev.substring.source.Goal;
import dev.substring.text.Blocks;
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
              plan, query.texts(segment, Blocks.REUSED, work), Goal.PROFILE, Demand.MANY, work);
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
      pages += query.texts(segment, Blocks.REUSED, new WorkMeter(cancellation)).pages();
    }
    return new SearchProfile(
        searcher.getIndexReader().numDocs(), candidates, matching, matches, pagesRead, pages);
  }

  static String explain(SubstringQuery query, IndexSearcher searcher) throws IOException {
    WorkMeter work = new WorkMeter();
    Goal goal = query.isScored() ? Goal.MATCHES : Goal.HITS;
    long withoutGrams = 0;
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      Bits live = segment.reader().getLiveDocs();
      work.cancelWith(new Cancellation(searcher, segment.reader(), false));
      SegmentText texts = query.texts(segment, Blocks.REUSED, work);
      withoutGrams += texts.pagesWithoutGrams(query.plan());
      SegmentSearch search = SegmentSearch.open(query.plan(), texts, goal, Demand.MANY, work);
      search.scanAheadTo(DocIdSetIterator.NO_MORE_DOCS);
      boolean proven = search.isProven();
      while (search.approximation().nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (!proven && (live == null || live.get(search.approximation().docID()))) {
          search.matches();
        }
      }
    }
    return "pages scanned for hits: "
        + work.loadedPages()
        + " as text"
        + (work.shiftOrPages() == 0 ? "" : ", " + work.shiftOrPages() + " as codes by Shift-Or")
        + (work.dfaPages() == 0 ? "" : ", " + work.dfaPages() + " as codes by a DFA")
        + (withoutGrams == 0
            ? ""
            : "; "
                + withoutGrams
                + " pages are not narrowed, as they were "
                + Format2Source.NOT_FOLDED);
  }
}
