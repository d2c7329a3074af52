package dev.substring.copy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.jspecify.annotations.Nullable;

/**
 * The copy of one field's text in one segment: its mapped file, if open, and the readers that have
 * searched it.
 */
final class Copy {
  /**
   * Identifies the copied text. Within one run of the application, equal records mean the same
   * text, even if documents have been deleted in between.
   */
  record Text(String field, String source, CacheKey core, Original.Updates updates) {
    boolean follows(Text other) {
      return field.equals(other.field)
          && source.equals(other.source)
          && updates.generation() >= other.updates.generation();
    }
  }

  final String name;

  /** Null while only an earlier run has used the copy. Guarded by the lock of {@link Register}. */
  @Nullable Text text;

  /** The searches that have scanned a small segment for lack of this copy. */
  final AtomicInteger scans = new AtomicInteger();

  /** True until {@code Copies.makeRoom} has been tried for this copy. */
  final AtomicBoolean wantsRoom = new AtomicBoolean(true);

  /** Each open reader that has searched the text, and the mappings that it has been given. */
  private final Map<CacheKey, List<Mapping>> readers = new HashMap<>();

  private @Nullable Mapping mapping;
  private boolean isDropped;

  Copy(String name) {
    this.name = name;
  }

  synchronized void addReader(CacheKey reader) {
    readers.putIfAbsent(reader, new ArrayList<>(1));
  }

  synchronized void removeReader(CacheKey reader) {
    List<Mapping> held = readers.remove(reader);
    if (held != null) {
      held.forEach(Mapping::release);
    }
  }

  synchronized boolean hasReaders() {
    return !readers.isEmpty();
  }

  /** The mapping, which now stays valid while the reader is open. Null if there is none. */
  synchronized @Nullable Mapping mappingFor(CacheKey reader) {
    List<Mapping> held = readers.get(reader);
    if (mapping != null && held != null && !held.contains(mapping)) {
      mapping.hold();
      held.add(mapping);
    }
    return held == null ? null : mapping;
  }

  synchronized boolean isReady() {
    return mapping != null && mapping.isSound();
  }

  /**
   * Takes ownership of a mapping. Releases it at once if this copy is dropped or already has a
   * sound mapping.
   */
  synchronized void offer(Mapping other) {
    if (isDropped || isReady()) {
      other.release();
    } else {
      unmap();
      mapping = other;
    }
  }

  synchronized void drop() {
    isDropped = true;
    unmap();
  }

  private void unmap() {
    if (mapping != null) {
      mapping.release();
      mapping = null;
    }
  }
}
