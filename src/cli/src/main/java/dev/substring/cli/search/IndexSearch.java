package dev.substring.cli.search;

import dev.substring.SubstringQuery;
import dev.substring.cli.output.Found;
import dev.substring.cli.output.InOrder;
import dev.substring.cli.output.MatchRenderer;
import dev.substring.cli.output.Matches;
import dev.substring.cli.output.Request;
import dev.substring.cli.store.Schema;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** One search of an index. Its candidates go to all cores in batches, and come out in order. */
public final class IndexSearch {
  /**
   * A batch has this many documents, less one for every {@link #UNITS_PER_DOCUMENT} units of text.
   */
  private static final int BATCH_DOCUMENTS = 1_024;

  private static final int UNITS_PER_DOCUMENT = 4 << 10;

  private final IndexSearcher searcher;
  private final Request request;
  private final SubstringQuery query;
  private final @Nullable Selection selection;

  /** Readers that no thread is using. Each keeps the pages that it has looked up. */
  private final Queue<DocumentReader> idle = new ConcurrentLinkedQueue<>();

  /** Documents by their numbers in the index. */
  public interface Docs {
    /** The next document's number, or -1 after the last. */
    int next() throws IOException;
  }

  public IndexSearch(IndexSearcher searcher, Request request, @Nullable Selection selection) {
    this.searcher = searcher;
    this.request = request;
    this.selection = selection;
    query = Schema.query(request.pattern());
  }

  void run(Found.Sink sink) throws IOException {
    if (request.rank()) {
      Docs ranked = docs();
      InOrder.run(() -> batch(ranked, () -> 0), sink);
    } else {
      Candidates candidates = candidates();
      InOrder.run(() -> batch(candidates::next, candidates::length), sink);
    }
  }

  /** The documents that may have a result, in the results' order. */
  public Docs docs() throws IOException {
    return request.rank() ? bestFirst() : candidates()::next;
  }

  private Candidates candidates() throws IOException {
    boolean all = request.listing() == Request.Listing.DOCUMENTS_WITHOUT;
    return new Candidates(searcher, all ? null : query, selection, request.isOrdered());
  }

  private interface Length {
    long get() throws IOException;
  }

  private InOrder.@Nullable Task batch(Docs docs, Length length) throws IOException {
    int[] batch = new int[BATCH_DOCUMENTS];
    int count = 0;
    for (long weight = 0; weight < BATCH_DOCUMENTS && (batch[count] = docs.next()) >= 0; count++) {
      weight += 1 + length.get() / UNITS_PER_DOCUMENT;
    }
    int size = count;
    return size == 0 ? null : sink -> render(batch, size, sink);
  }

  private void render(int[] docs, int count, Found.Sink sink) throws IOException {
    DocumentReader reader =
        Objects.requireNonNullElseGet(idle.poll(), () -> new DocumentReader(searcher, request));
    MatchRenderer renderer =
        new MatchRenderer(request, false, new IndexedLines(searcher.getIndexReader()), sink);
    for (int i = 0; i < count && !renderer.stopped(); i++) {
      Matches matches = reader.firstMatch(docs[i]);
      if (matches != null) {
        renderer.addAll(reader.label(docs[i]), matches);
      }
      if (matches != null || request.listing() == Request.Listing.DOCUMENTS_WITHOUT) {
        renderer.endDocument(reader.label(docs[i]), 0);
      }
    }
    idle.add(reader);
  }

  /** Scores every hit, and gives the best first. It keeps 12 bytes for each hit. */
  private Docs bestFirst() throws IOException {
    DocumentReader reader = new DocumentReader(searcher, request);
    Candidates candidates = candidates();
    long[] ranks = new long[0];
    int[] docs = new int[0];
    int hits = 0;
    for (int doc; (doc = candidates.next()) >= 0; ) {
      DocumentReader.Tally tally = reader.tally(doc);
      if (tally.matches() > 0) {
        float score = request.score(tally.matches(), candidates.length(), tally.fewestTypos());
        ranks = ArrayUtil.grow(ranks, hits + 1);
        docs = ArrayUtil.grow(docs, hits + 1);
        // The bits of positive floats sort as the floats do. Equal scores stay in id order.
        ranks[hits] = ((long) -Float.floatToIntBits(score) << Integer.SIZE) | hits;
        docs[hits++] = doc;
      }
    }
    int[] inIdOrder = docs;
    PrimitiveIterator.OfLong best = Arrays.stream(ranks, 0, hits).sorted().iterator();
    return () -> best.hasNext() ? inIdOrder[(int) best.nextLong()] : -1;
  }
}
