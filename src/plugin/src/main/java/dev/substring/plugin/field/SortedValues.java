package dev.substring.plugin.field;

import dev.substring.TextSource;
import dev.substring.plugin.shard.Comparison;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;

/**
 * A field's values in one segment in the form of a {@code keyword} field's doc values: normalized,
 * in byte order, and without duplicates. They are read from the index for each document, so nothing
 * is cached.
 */
public final class SortedValues {
  /** A circuit breaker check inspects the heap, so there is only one for every this many bytes. */
  public static final int BYTES_BETWEEN_CHECKS = 1 << 20;

  /** Opens a segment's values. {@code breaker} is as described at the constructor. */
  public interface Opener {
    SortedValues open(LeafReaderContext segment, LongConsumer breaker) throws IOException;
  }

  private final TextSource.Values values;
  private final Comparison comparison;
  private final LongConsumer breaker;
  private long uncheckedBytes;
  private List<BytesRef> current = List.of();
  private int next;

  /**
   * Opens a field for one thread.
   *
   * @param breaker throws if the heap has no room for the given number of bytes. A value may be far
   *     longer than a keyword, and a host that sorts keeps copies without counting them
   */
  public SortedValues(
      LeafReaderContext segment, String field, Comparison comparison, LongConsumer breaker)
      throws IOException {
    this(Access.SHOW.open(segment, field), comparison, breaker);
  }

  /** Opens values from any source, for one thread. */
  public SortedValues(TextSource.Values values, Comparison comparison, LongConsumer breaker) {
    this.values = values;
    this.comparison = comparison;
    this.breaker = breaker;
  }

  /**
   * Moves to a document, and returns whether it has values. This method and the next two mirror the
   * hosts' {@code SortedBinaryDocValues}.
   */
  public boolean advanceExact(int doc) throws IOException {
    current = get(doc);
    next = 0;
    return !current.isEmpty();
  }

  /** How many values the current document has. */
  public int docValueCount() {
    return current.size();
  }

  /** The current document's next value. */
  public BytesRef nextValue() {
    return current.get(next++);
  }

  /** A document's values, which the caller may keep. Documents come in rising order. */
  public List<BytesRef> get(int doc) throws IOException {
    List<String> given = values.get(doc);
    for (String value : given) {
      uncheckedBytes += value.length();
    }
    if (uncheckedBytes >= BYTES_BETWEEN_CHECKS) {
      breaker.accept(uncheckedBytes);
      uncheckedBytes = 0;
    }
    return given.size() == 1
        ? List.of(encode(given.get(0)))
        : given.stream().map(this::encode).sorted().distinct().toList();
  }

  /**
   * Encodes into an array of the exact size, unlike {@code new BytesRef(String)}. The index has no
   * lone surrogates.
   */
  private BytesRef encode(String value) {
    return new BytesRef(comparison.normalize(value).getBytes(StandardCharsets.UTF_8));
  }
}
