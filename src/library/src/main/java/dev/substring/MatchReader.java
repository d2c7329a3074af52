package dev.substring;

import dev.substring.plan.QueryPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.search.Cancellation;
import dev.substring.search.SegmentText;
import dev.substring.source.Damage;
import dev.substring.text.Blocks;
import dev.substring.text.Finder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Reads the matches of a query's hits. Only the pages that can hold one are read, however long the
 * document is. Keep one reader for all the hits of a search: it is fastest for documents in rising
 * order. Not thread-safe.
 */
public final class MatchReader {
  /** Each open segment holds buffers, so the one used longest ago is let go. */
  private static final int MAX_OPEN_SEGMENTS = 64;

  private final IndexSearcher searcher;
  private final SubstringQuery query;
  private final QueryPlan plan;
  private final WorkMeter work = new WorkMeter();
  private final Finder search;
  private final Groups groups;
  private final Map<LeafReaderContext, OpenSegment> segments = new LinkedHashMap<>(8, 0.75f, true);
  private @Nullable OpenSegment current;

  private record OpenSegment(
      LeafReaderContext segment, SegmentText texts, Cancellation cancellation) {}

  /** A reader for the documents of a searcher. */
  public MatchReader(IndexSearcher searcher, SubstringQuery query) {
    this.searcher = Objects.requireNonNull(searcher, "searcher");
    this.query = query;
    this.plan = query.plan();
    this.search = query.pattern().newFinder(work);
    this.groups = new Groups(query.pattern(), work);
  }

  /** All the matches in a document, such as {@code ScoreDoc.doc}, in order. */
  public List<Match> findAll(int doc) throws IOException {
    List<Match> matches = new ArrayList<>();
    for (MatchCursor cursor = cursor(doc); cursor.next(); ) {
      matches.add(cursor.match());
    }
    return matches;
  }

  /** The matches in a document, one by one. The cursor is valid until this reader is used again. */
  public MatchCursor cursor(int doc) throws IOException {
    return new MatchCursor(start(doc), groups, damage());
  }

  MatchCursor cursor(LeafReaderContext segment, int segmentDoc) throws IOException {
    return new MatchCursor(start(segment, segmentDoc), groups, damage());
  }

  Finder start(int doc) throws IOException {
    Objects.checkIndex(doc, searcher.getIndexReader().maxDoc());
    List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
    LeafReaderContext segment = leaves.get(ReaderUtil.subIndex(doc, leaves));
    return start(segment, doc - segment.docBase);
  }

  /** That of the segment in which a search was started last. */
  Damage damage() {
    return current == null ? Damage.NONE : current.texts.damage;
  }

  WorkMeter work() {
    return work;
  }

  private Finder start(LeafReaderContext segment, int segmentDoc) throws IOException {
    if (current == null || current.segment != segment) {
      if (current != null) {
        current.texts.rest();
      }
      current = open(segment);
      work.cancelWith(current.cancellation);
    }
    return current.texts.start(plan, search, segmentDoc);
  }

  private OpenSegment open(LeafReaderContext segment) throws IOException {
    OpenSegment open = segments.get(segment);
    if (open == null) {
      if (segments.size() == MAX_OPEN_SEGMENTS) {
        segments.remove(segments.keySet().iterator().next());
      }
      open =
          new OpenSegment(
              segment,
              query.texts(segment, Blocks.KEPT, work),
              new Cancellation(searcher, segment.reader(), false));
      segments.put(segment, open);
    }
    return open;
  }
}
