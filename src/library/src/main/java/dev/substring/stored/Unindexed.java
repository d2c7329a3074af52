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
 * The documents of a segment that no indexed source has, and for which the <i>fallback</i> (stored
 * values, doc values or the application's source) may have text. Listing them takes a walk through
 * all documents, so the list is kept while the segment is open. Lucene does not record which
 * documents store a field, so searches remove the documents that they find to have no text.
 */
final class Unindexed {
  private static final SegmentCache<View, Unindexed> KNOWN = new SegmentCache<>();

  /**
   * The cache key within a segment: the parts of a field that a search can see, since readers with
   * the same Lucene cache key may hide different parts. The key has the source's class, so only the
   * last source of each class is kept, and sources that are never equal do not pile up. Enum
   * constants are few, so each is its own key.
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
   * The list for a segment, or null if {@link ValueReader#docs} of the fallback is as good.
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
    // A doc-values update can give a document text without changing the core cache key.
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

  /**
   * Removes a live document that has no text from the list. Other threads may still read it once
   * more.
   */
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
