package dev.substring.search;

import dev.substring.plan.QueryPlan;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.shared.base.Scoring;
import dev.substring.source.CopyUse;
import dev.substring.source.Demand;
import dev.substring.source.Goal;
import dev.substring.text.Blocks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Bits;

/** Runs a query to its end and reads its counters. */
public final class Profiler {
  private Profiler() {}

  /** The counters of a search that has found all its matches. */
  public record Counts(
      int candidates,
      int matching,
      long matches,
      long pagesRead,
      long pages,
      List<String> copied) {}

  public static Counts profile(Job job, IndexSearcher searcher) throws IOException {
    QueryPlan plan = job.plan();
    int candidates = 0;
    int matching = 0;
    long matches = 0;
    long pagesRead = 0;
    long pages = 0;
    List<String> copied = new ArrayList<>();
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      Bits live = segment.reader().getLiveDocs();
      WorkMeter work = new WorkMeter(new Cancellation(searcher, segment.reader(), false));
      SegmentText texts = job.texts(segment, Blocks.REUSED, work);
      SegmentSearch search = SegmentSearch.open(plan, texts, Goal.PROFILE, Demand.MANY, work);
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
      pages += texts.pages();
      if (texts.copy != null && texts.copy.source() != null) {
        copied.add(texts.copy.segment());
      }
    }
    return new Counts(candidates, matching, matches, pagesRead, pages, copied);
  }

  public static String explain(Job job, IndexSearcher searcher) throws IOException {
    WorkMeter work = new WorkMeter();
    Goal goal = job.scoring() != Scoring.CONSTANT ? Goal.MATCHES : Goal.HITS;
    long withoutGrams = 0;
    Map<String, List<String>> segmentsByCopy = new LinkedHashMap<>();
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      Bits live = segment.reader().getLiveDocs();
      work.cancelWith(new Cancellation(searcher, segment.reader(), false));
      SegmentText texts = job.texts(segment, Blocks.REUSED, work);
      long most = 0;
      for (SearchPlan part : job.plan().parts()) {
        most = Math.max(most, texts.pagesWithoutGrams(part));
      }
      withoutGrams += most;
      CopyUse copy = texts.copy;
      if (copy != null) {
        segmentsByCopy
            .computeIfAbsent(
                copy.source() != null ? "read from its copy" : "scanned, as " + copy.whyNone(),
                how -> new ArrayList<>())
            .add(copy.segment());
      }
      SegmentSearch search = SegmentSearch.open(job.plan(), texts, goal, Demand.MANY, work);
      while (search.approximation().nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(search.approximation().docID())) {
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
            : "; " + withoutGrams + " pages are not narrowed, as they were " + Sources.NOT_FOLDED)
        + segmentsByCopy.entrySet().stream()
            .map(how -> "; segment " + String.join(", ", how.getValue()) + ": " + how.getKey())
            .collect(Collectors.joining());
  }
}
