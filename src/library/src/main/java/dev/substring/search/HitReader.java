package dev.substring.search;

import dev.substring.scan.WorkMeter;
import dev.substring.source.Damage;
import dev.substring.text.Blocks;
import dev.substring.text.Finder;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** Runs a query's pattern over the candidate pages of one hit after another. Not thread-safe. */
public final class HitReader {
  /** Each open segment holds buffers, so beyond this many the least recently used is dropped. */
  private static final int MAX_OPEN_SEGMENTS = 64;

  private final IndexSearcher searcher;
  private final Job job;
  private final WorkMeter work = new WorkMeter();
  private final Finder search;
  private final Map<LeafReaderContext, OpenSegment> segments = new LinkedHashMap<>(8, 0.75f, true);
  private @Nullable OpenSegment current;

  private record OpenSegment(
      LeafReaderContext segment, SegmentText texts, Cancellation cancellation) {}

  public HitReader(IndexSearcher searcher, Job job) {
    this.searcher = Objects.requireNonNull(searcher, "searcher");
    this.job = job;
    this.search = job.plan().programs().finder(work);
  }

  /** A search of one document. It is valid until the next call. */
  public Finder start(int doc) throws IOException {
    Objects.checkIndex(doc, searcher.getIndexReader().maxDoc());
    List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
    LeafReaderContext segment = leaves.get(ReaderUtil.subIndex(doc, leaves));
    return start(segment, doc - segment.docBase);
  }

  /** The damage check for the segment of the document that was started last. */
  public Damage damage() {
    return current == null ? Damage.NONE : current.texts.damage;
  }

  public WorkMeter work() {
    return work;
  }

  Finder start(LeafReaderContext segment, int segmentDoc) throws IOException {
    if (current == null || current.segment != segment) {
      if (current != null) {
        current.texts.rest();
      }
      current = open(segment);
      work.cancelWith(current.cancellation);
    }
    return current.texts.start(job.plan(), search, segmentDoc);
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
              job.texts(segment, Blocks.KEPT, work),
              new Cancellation(searcher, segment.reader(), false));
      segments.put(segment, open);
    }
    return open;
  }
}
