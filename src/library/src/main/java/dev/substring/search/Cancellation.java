package dev.substring.search;

import dev.substring.compat.TimedOutFlag;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.CollectionTerminatedException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * Stops a scan inside a document. Lucene checks for timeouts only between documents, and one value
 * can take long by itself. A scan always stops by an exception, so no cache keeps half a result.
 */
public final class Cancellation implements Runnable {
  /**
   * {@code IndexSearcher.getTimeout} exists since Lucene 9.11. Before that, only Lucene itself can
   * check a searcher's timeout.
   */
  private static final boolean HAS_GET_TIMEOUT =
      Version.LATEST.major > 9 || Version.LATEST.minor >= 11;

  private static final Probe NO_PROBE = () -> {};

  private final IndexSearcher searcher;
  private final LeafReader reader;
  private final boolean collecting;
  private @Nullable Probe probe;

  /** A cheap read that makes a cancellable reader check for cancellation. */
  private interface Probe {
    void run() throws IOException;
  }

  /** {@code collecting} says that the scan runs within one of the searcher's search methods. */
  public Cancellation(IndexSearcher searcher, LeafReader reader, boolean collecting) {
    this.searcher = searcher;
    this.reader = reader;
    this.collecting = collecting;
  }

  /** The searcher's timeout. Null if it has none, or before Lucene 9.11. */
  public static @Nullable QueryTimeout timeoutOf(IndexSearcher searcher) {
    return HAS_GET_TIMEOUT ? searcher.getTimeout() : null;
  }

  @Override
  public void run() {
    try {
      QueryTimeout timeout = timeoutOf(searcher);
      boolean isLate = timeout != null && timeout.shouldExit();
      if (probe == null) {
        probe = probe(reader);
      }
      // Probe first: a reader that checks the same timeout throws the exception that its
      // application expects.
      probe.run();
      if (isLate) {
        throw timedOut();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The exception that stops a scan. A search may end with partial hits only if the searcher's
   * {@code timedOut} flag can be set; otherwise the caller must see a failure.
   */
  private RuntimeException timedOut() throws IOException {
    return collecting && TimedOutFlag.raise(searcher)
        ? new CollectionTerminatedException()
        : new ExitingReaderException("the search timed out while scanning text");
  }

  /**
   * Lucene's {@code ExitableDirectoryReader}, and those of OpenSearch and Elasticsearch, check for
   * cancellation when a terms iterator is made, and throw what their callers expect.
   */
  private static Probe probe(LeafReader reader) throws IOException {
    Probe found = NO_PROBE;
    if (reader instanceof FilterLeafReader) {
      for (FieldInfo info : reader.getFieldInfos()) {
        Terms terms = info.getIndexOptions() == IndexOptions.NONE ? null : reader.terms(info.name);
        if (terms != null) {
          return terms::iterator;
        }
        Probe other = probeWithoutTerms(reader, info);
        if (other == null && found == NO_PROBE && Sources.isPacked(info)) {
          other = () -> DocValues.getBinary(reader, info.name).advanceExact(0);
        }
        found = other == null ? found : other;
      }
    }
    return found;
  }

  /**
   * A probe that reads doc values or points, or null if the field has none that serve. Binary doc
   * values are left as the caller's last resort: in a stock format, each new iterator allocates
   * room for the longest value.
   */
  private static @Nullable Probe probeWithoutTerms(LeafReader reader, FieldInfo info) {
    return switch (info.getDocValuesType()) {
      case NUMERIC, SORTED_NUMERIC ->
          () -> DocValues.getSortedNumeric(reader, info.name).advanceExact(0);
      case SORTED, SORTED_SET -> () -> DocValues.getSortedSet(reader, info.name).advanceExact(0);
      case BINARY, NONE ->
          info.getPointDimensionCount() > 0 ? () -> reader.getPointValues(info.name) : null;
    };
  }
}
