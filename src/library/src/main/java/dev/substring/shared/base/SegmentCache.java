package dev.substring.shared.base;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;

/** Results that are kept for each segment until it closes. Thread-safe. */
public final class SegmentCache<K, V> {
  private final Map<IndexReader.CacheKey, Map<K, V>> bySegment = new ConcurrentHashMap<>();

  /** The results for an open segment, to read and to add to. */
  public Map<K, V> of(IndexReader.CacheHelper segment) {
    Map<K, V> known = bySegment.get(segment.getKey());
    if (known != null) {
      return known;
    }
    // Outside the map's lock: a closing reader calls its listeners under a lock of its own.
    segment.addClosedListener(bySegment::remove);
    return bySegment.computeIfAbsent(segment.getKey(), key -> new ConcurrentHashMap<>());
  }
}
