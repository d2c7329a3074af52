package dev.substring.copy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.IndexReaderContext;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.jspecify.annotations.Nullable;

/**
 * Knows which copies there are, and drops those that no reader needs.
 *
 * <p>An open segment keeps its copies. That it closes does not drop them, since all segments close
 * before a restart. They go when the latest reader of the same index lacks the segment, or when
 * another index needs room.
 */
final class Register {
  private final Map<String, Segment> segments = new HashMap<>();
  private final Consumer<Copy> dropper;

  /** Each index makes room once. If it comes back, it is searched in turns with another. */
  private final Set<String> displaced = new HashSet<>();

  /** The ids of the readers that have been seen, and that of the last one to be searched. */
  private final Set<Object> seen = Collections.newSetFromMap(new WeakHashMap<>());

  private volatile @Nullable Object lastReader;
  private boolean isClosed;

  private static final class Segment {
    final Set<CacheKey> openCores = new HashSet<>();
    final List<Copy> copies = new ArrayList<>();

    /** Null while only an earlier run has seen it. */
    @Nullable String index;

    boolean isObsolete;
  }

  Register(List<String> inherited, Consumer<Copy> dropper) {
    this.dropper = dropper;
    for (String name : inherited) {
      segments
          .computeIfAbsent(Folder.segmentOf(name), id -> new Segment())
          .copies
          .add(new Copy(name));
    }
  }

  /** Takes a new reader of whole indexes as the latest of each. Any other costs next to nothing. */
  void see(IndexReaderContext top) {
    if (top.id() != lastReader && !(top instanceof LeafReaderContext)) {
      seeOnce(top);
      lastReader = top.id();
    }
  }

  private synchronized void seeOnce(IndexReaderContext top) {
    if (isClosed || !seen.add(top.id())) {
      return;
    }
    Set<Segment> shown = new HashSet<>();
    Set<@Nullable String> indexes = new HashSet<>();
    for (LeafReaderContext leaf : top.leaves()) {
      SegmentReader reader = Readers.beneath(leaf.reader());
      if (reader != null) {
        Segment segment = open(reader);
        shown.add(segment);
        indexes.add(segment.index);
      }
    }
    for (Segment segment : segments.values()) {
      segment.isObsolete |= indexes.contains(segment.index) && !shown.contains(segment);
    }
    dropClosed(segment -> segment.isObsolete);
  }

  private Segment open(SegmentReader reader) {
    String id = Readers.id(reader);
    Segment segment = segments.computeIfAbsent(id, absent -> new Segment());
    segment.isObsolete = false;
    if (segment.openCores.add(reader.getCoreCacheHelper().getKey())) {
      segment.index = Readers.index(reader);
      reader.getCoreCacheHelper().addClosedListener(core -> closed(id, core));
    }
    return segment;
  }

  private synchronized void closed(String id, CacheKey core) {
    Segment segment = segments.get(id);
    if (segment != null
        && segment.openCores.remove(core)
        && segment.openCores.isEmpty()
        && segment.isObsolete) {
      segments.remove(id);
      segment.copies.forEach(dropper);
    }
  }

  /** The copy of a reader's text, built or not. The caller reports when the reader closes. */
  synchronized Copy attach(SegmentReader reader, Original original) {
    Segment segment = open(reader);
    long generation = original.generation(reader);
    Copy.Lineage lineage =
        new Copy.Lineage(reader.getCoreCacheHelper().getKey(), original.field(), original.source());
    String name = name(reader, original, generation);
    Copy copy = null;
    for (Copy known : segment.copies) {
      if (known.name.equals(name)
          || (lineage.equals(known.lineage) && known.generation == generation)) {
        copy = known;
      }
    }
    if (copy == null) {
      // An earlier run's copy of the field is then of older text, or from another source.
      drop(
          segment,
          old -> old.lineage == null && Folder.fieldOf(old.name).equals(Folder.fieldOf(name)));
      copy = new Copy(name);
      segment.copies.add(copy);
    }
    copy.lineage = lineage;
    copy.generation = generation;
    copy.addReader(reader.getReaderCacheHelper().getKey());
    dropUpdated(segment);
    return copy;
  }

  /**
   * After a rollback, or in a fork of an index, one generation of doc values can stand for other
   * text. So updated text is named by the id that Lucene draws for each change to a segment.
   */
  private static String name(SegmentReader reader, Original original, long generation) {
    byte[] change = reader.getSegmentInfo().getId();
    Object version =
        generation < 0 ? "" : change == null ? UUID.randomUUID() : UUID.nameUUIDFromBytes(change);
    return Folder.name(Readers.id(reader), original.field(), version + " " + original.source());
  }

  synchronized void detach(Copy copy, CacheKey reader) {
    copy.removeReader(reader);
    Segment segment = segments.get(Folder.segmentOf(copy.name));
    if (segment != null) {
      dropUpdated(segment);
    }
  }

  /** Whether only readers that are out of date can need a copy. */
  synchronized boolean isOutdated(Copy copy) {
    Segment segment = segments.get(Folder.segmentOf(copy.name));
    return segment == null || segment.isObsolete || isUpdated(segment, copy);
  }

  private static boolean isUpdated(Segment segment, Copy copy) {
    return segment.copies.stream()
        .anyMatch(
            other ->
                Objects.equals(other.lineage, copy.lineage) && other.generation > copy.generation);
  }

  private void dropUpdated(Segment segment) {
    drop(segment, copy -> !copy.hasReaders() && isUpdated(segment, copy));
  }

  private void drop(Segment segment, Predicate<Copy> unwanted) {
    List<Copy> dropped = segment.copies.stream().filter(unwanted).toList();
    segment.copies.removeAll(dropped);
    dropped.forEach(dropper);
  }

  /** Drops what earlier runs and closed indexes have left, since a new copy is to be written. */
  synchronized void makeRoom() {
    Set<String> spared = Set.copyOf(displaced);
    dropClosed(
        segment -> {
          if (segment.index != null) {
            displaced.add(segment.index);
          }
          return segment.index == null || !spared.contains(segment.index);
        });
  }

  /** Drops the copies of all segments that neither a reader nor another open one has. */
  synchronized void keepOnly(IndexReaderContext top) {
    see(top);
    dropClosed(segment -> !(top instanceof LeafReaderContext));
  }

  private void dropClosed(Predicate<Segment> unwanted) {
    segments
        .values()
        .removeIf(
            segment -> {
              boolean drops = segment.openCores.isEmpty() && unwanted.test(segment);
              if (drops) {
                segment.copies.forEach(dropper);
              }
              return drops;
            });
  }

  /** Forgets all copies, and leaves their files. */
  synchronized void close() {
    isClosed = true;
    segments.values().forEach(segment -> segment.copies.forEach(Copy::drop));
    segments.clear();
  }
}
