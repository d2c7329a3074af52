package dev.substring.plugin.engine;

import dev.substring.plugin.field.SortedValues;
import dev.substring.plugin.query.StockQueries;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Enumerates the wanted values of a field in byte order. The text is stored in document order, so
 * each pass over it collects the next <i>batch</i> of terms. Batches grow, so that a caller that
 * stops early uses little heap, and a caller that reads on causes few passes.
 */
final class ValueTermsEnum extends BaseTermsEnum {
  private static final long FIRST_BATCH_BYTES = Runtime.getRuntime().maxMemory() / 64;
  private static final int BATCH_GROWTH = 8;

  /** The heap overhead of a term, besides its bytes and documents: a map entry and four objects. */
  private static final int TERM_BYTES = 128;

  private final ValueTerms terms;
  private final Function<StockQueries, Query> narrowing;
  private final Predicate<BytesRef> wanted;
  private Deque<Map.Entry<BytesRef, TermDocs>> batch = new ArrayDeque<>();
  private final long firstBatchBytes;
  private long batchBytes;
  private boolean isLastBatch;

  /** The current term; enumeration resumes after it. Null before the first term. */
  private @Nullable BytesRef term;

  private TermDocs docs = new TermDocs();

  /**
   * Starts after a term, or at the first.
   *
   * @param narrowing makes a query that finds every document with a wanted term, and maybe more
   */
  ValueTermsEnum(
      ValueTerms terms,
      Function<StockQueries, Query> narrowing,
      Predicate<BytesRef> wanted,
      @Nullable BytesRef after) {
    this(terms, narrowing, wanted, after, FIRST_BATCH_BYTES);
  }

  ValueTermsEnum(
      ValueTerms terms,
      Function<StockQueries, Query> narrowing,
      Predicate<BytesRef> wanted,
      @Nullable BytesRef after,
      long firstBatchBytes) {
    this.terms = terms;
    this.narrowing = narrowing;
    this.wanted = wanted;
    this.term = after == null ? null : BytesRef.deepCopyOf(after);
    this.firstBatchBytes = firstBatchBytes;
    this.batchBytes = firstBatchBytes;
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    if (batch.isEmpty() && !isLastBatch) {
      readBatch();
    }
    Map.Entry<BytesRef, TermDocs> next = batch.poll();
    if (next == null) {
      return null;
    }
    term = next.getKey();
    docs = next.getValue();
    return term;
  }

  private void readBatch() throws IOException {
    Map<BytesRef, TermDocs> found = new HashMap<>();
    // The least term that did not fit.
    BytesRef end = null;
    long bytes = 0;
    long checkedBytes = 0;
    SortedValues values = terms.values();
    DocIdSetIterator candidates = terms.find(narrowing);
    while (candidates.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      for (BytesRef value : values.get(candidates.docID())) {
        if ((term == null || value.compareTo(term) > 0)
            && (end == null || value.compareTo(end) < 0)
            && wanted.test(value)) {
          TermDocs its = found.computeIfAbsent(value, unused -> new TermDocs());
          bytes += Integer.BYTES + (its.count() == 0 ? TERM_BYTES + value.length : 0);
          its.add(candidates.docID());
        }
      }
      if (bytes > checkedBytes + firstBatchBytes) {
        terms.breaker.accept(bytes);
        checkedBytes = bytes;
      }
      if (bytes > 2 * batchBytes && found.size() > 1) {
        for (Deque<Map.Entry<BytesRef, TermDocs>> all = sorted(found);
            bytes > batchBytes && all.size() > 1; ) {
          end = all.removeLast().getKey();
          bytes -=
              TERM_BYTES
                  + end.length
                  + (long) Integer.BYTES * Objects.requireNonNull(found.remove(end)).count();
        }
      }
    }
    batch = sorted(found);
    isLastBatch = end == null;
    batchBytes *= isLastBatch ? 1 : BATCH_GROWTH;
  }

  private static Deque<Map.Entry<BytesRef, TermDocs>> sorted(Map<BytesRef, TermDocs> found) {
    return found.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /** Like a {@code term} query, this ignores case or accents if the field does. */
  @Override
  public boolean seekExact(BytesRef text) throws IOException {
    TermDocs found = new TermDocs();
    DocIdSetIterator hits = terms.find(queries -> queries.terms(List.of(text)));
    while (hits.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      found.add(hits.docID());
    }
    seekExact(text, found);
    return found.count() > 0;
  }

  @Override
  public void seekExact(BytesRef text, TermState state) {
    term = BytesRef.deepCopyOf(text);
    docs = (TermDocs) state;
    batch.clear();
    batchBytes = firstBatchBytes;
    isLastBatch = false;
  }

  @Override
  public SeekStatus seekCeil(BytesRef text) throws IOException {
    if (seekExact(text)) {
      return SeekStatus.FOUND;
    }
    return next() == null ? SeekStatus.END : SeekStatus.NOT_FOUND;
  }

  @Override
  public BytesRef term() {
    return Objects.requireNonNull(term);
  }

  @Override
  public TermState termState() {
    return docs;
  }

  @Override
  public int docFreq() {
    return docs.count();
  }

  @Override
  public long totalTermFreq() {
    return docs.count();
  }

  @Override
  public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) {
    return docs.postings();
  }

  @Override
  public ImpactsEnum impacts(int flags) {
    return new SlowImpactsEnum(docs.postings());
  }

  @Override
  public void seekExact(long ord) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long ord() {
    throw new UnsupportedOperationException();
  }
}
