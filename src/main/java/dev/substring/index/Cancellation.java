package dev.substring.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.CollectionTerminatedException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Sort;
import org.jspecify.annotations.Nullable;

/**
 * Stops a scan inside a document. Lucene checks for timeouts only between documents, and one value
 * can take long by itself. A scan always stops by an exception, so no cache keeps half a result.
 */
public final class Cancellation implements Runnable {
  private final IndexSearcher searcher;
  private final LeafReader reader;
  private final boolean collecting;
  private @Nullable Terms anyTerms;
  private boolean lookedForTerms;

  /** {@code collecting} says that the scan runs within one of the searcher's search methods. */
  public Cancellation(IndexSearcher searcher, LeafReader reader, boolean collecting) {
    this.searcher = searcher;
    this.reader = reader;
    this.collecting = collecting;
  }

  @Override
  public void run() {
    try {
      QueryTimeout timeout = searcher.getTimeout();
      if (timeout != null && timeout.shouldExit()) {
        throw timedOut();
      }
      askReader();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A search that times out returns what it has, and sets {@link IndexSearcher#timedOut}. Only
   * Lucene's own check can set that flag, so a trivial search is made to run into it.
   */
  private RuntimeException timedOut() throws IOException {
    if (collecting && !searcher.timedOut()) {
      searcher.search(new MatchAllDocsQuery(), 1, Sort.INDEXORDER);
    }
    return collecting && searcher.timedOut()
        ? new CollectionTerminatedException()
        : new ExitingReaderException("the search timed out while scanning text");
  }

  /**
   * Lucene's {@code ExitableDirectoryReader}, and those of OpenSearch and Elasticsearch, check for
   * cancellation when a terms iterator is made, and throw what their callers expect.
   */
  private void askReader() throws IOException {
    if (!lookedForTerms && reader instanceof FilterLeafReader) {
      for (FieldInfo info : reader.getFieldInfos()) {
        if (anyTerms == null && info.getIndexOptions() != IndexOptions.NONE) {
          anyTerms = reader.terms(info.name);
        }
      }
    }
    lookedForTerms = true;
    if (anyTerms != null) {
      anyTerms.iterator();
    }
  }
}
