package dev.substring.stored;

import dev.substring.shared.base.SegmentCache;
import dev.substring.source.SegmentSource;
import dev.substring.source.ValueReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment that no index has, and for which a fallback may have text. Listing
 * them takes a walk through all documents, so the list is kept while the segment is open. Lucene
 * does not record which documents store a field, so searches strike off those that they find to
 * have no text.
 */
final class Unindexed {
  private static final SegmentCache<View, Unindexed> KNOWN = new SegmentCache<>();

  /**
   * What a search sees of a field. Readers with the same cache key may hide different parts of it.
   * Only the last source of each class is kept, so that sources that are never equal do not pile
   * up. The constants of an enum are few, and are all kept.
   */
  private record View(
      String field, boolean own, List<Object> indexes, @Nullable Object sourceKind) {}

  private final @Nullable Object source;
  private final FixedBitSet docs;
  private volatile int count;

  private Unindexed(
      int maxDoc, List<SegmentSource> indexes, ValueReader fallback, @Nullable Object source)
      throws IOException {
    this.source = source;
    docs = new FixedBitSet(maxDoc);
    docs.or(fallback.docs(maxDoc));
    for (SegmentSource index : indexes) {
      for (DocIdSetIterator indexed = index.docs();
          indexed.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; ) {
        docs.clear(indexed.docID());
      }
    }
    count = docs.cardinality();
  }

  /**
   * Null if the fallback's own list is as good.
   *
   * @param source as from {@link ValueReader.Opener#identity}
   */
  static @Nullable Unindexed of(
      LeafReader reader,
      String field,
      List<SegmentSource> indexes,
      ValueReader fallback,
      @Nullable Object source)
      throws IOException {
    // An update of doc values can give a document text, and leaves the segment's core as it is.
    boolean updated = !DocValues.isCacheable(reader.getContext(), field);
    List<Object> kinds = new ArrayList<>();
    for (SegmentSource index : indexes) {
      updated |= index.isUpdated();
      kinds.add(index.identity());
    }
    IndexReader.CacheHelper helper =
        updated ? reader.getReaderCacheHelper() : reader.getCoreCacheHelper();
    if (indexes.isEmpty() && (helper == null || source == null)) {
      return null;
    } else if (helper == null) {
      return new Unindexed(reader.maxDoc(), indexes, fallback, null);
    }
    View view =
        new View(
            field,
            reader.getFieldInfos().fieldInfo(field) != null,
            kinds,
            source == null || source instanceof Enum ? source : source.getClass());
    Map<View, Unindexed> views = KNOWN.of(helper);
    Unindexed known = views.get(view);
    if (known == null || !Objects.equals(known.source, source)) {
      known = new Unindexed(reader.maxDoc(), indexes, fallback, source);
      views.put(view, known);
    }
    return known;
  }

  /** Notes that a live document has no text. Other threads may read it once more meanwhile. */
  void strikeOff(int doc) {
    if (source != null) {
      synchronized (this) {
        count -= docs.getAndClear(doc) ? 1 : 0;
      }
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  DocIdSetIterator iterator() {
    return new BitSetIterator(docs, count);
  }
}
