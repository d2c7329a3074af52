package dev.substring.copy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.IndexReaderContext;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/**
 * Knows which copies there are, and drops those that no reader needs.
 *
 * <p>An open segment keeps its copies. Closing the segment does not drop them, since all segments
 * close before a restart. They are dropped once a newer reader that lacks the segment is open, or
 * the segment's files are gone, or another index needs room.
 */
final class Register {
  private static final long NEVER_SHOWN = -1;

  private final Map<String, Segment> segments = new HashMap<>();
  private final Consumer<Copy> dropper;

  /**
   * The indexes that have already lost their copies to {@link #makeRoom}. Each loses them only
   * once: an index that comes back is being searched in turns with another.
   */
  private final Set<String> displaced = new HashSet<>();

  /** The ids of the readers that have been seen. {@link #lastReader} is the id of the latest. */
  private final Set<Object> seen = Collections.newSetFromMap(new WeakHashMap<>());

  private volatile @Nullable Object lastReader;
  private boolean isClosed;

  private static final class Segment {
    final String id;
    final Set<CacheKey> openCores = new HashSet<>();

    /** The segment's copies. The most recently requested is last. */
    final List<Copy> copies = new ArrayList<>();

    /**
     * The segment's index and name. Both are empty while only an earlier run has seen the segment.
     */
    String index = "";

    String name = "";

    /** The version of the newest {@code DirectoryReader} that has had the segment. */
    long shownIn = NEVER_SHOWN;

    Segment(String id) {
      this.id = id;
    }
  }

  Register(List<String> inherited, Consumer<Copy> dropper) {
    this.dropper = dropper;
    for (String name : inherited) {
      segments.computeIfAbsent(Folder.segmentOf(name), Segment::new).copies.add(new Copy(name));
    }
  }

  /**
   * Records a reader's segments, and drops the copies of the segments that they have replaced. Only
   * the first call for a reader costs much.
   */
  void see(IndexReaderContext top) {
    if (top.id() != lastReader) {
      seeOnce(top);
      lastReader = top.id();
    }
  }

  private synchronized void seeOnce(IndexReaderContext top) {
    if (isClosed || !seen.add(top.id())) {
      return;
    }
    Map<String, Directory> directories = new HashMap<>();
    if (top.reader() instanceof DirectoryReader whole) {
      directories.put(Readers.index(whole.directory()), whole.directory());
    }
    for (LeafReaderContext leaf : top.leaves()) {
      SegmentReader reader = Readers.beneath(leaf.reader());
      if (reader != null) {
        Segment segment = open(reader);
        directories.put(segment.index, reader.directory());
        if (leaf.parent != null && leaf.parent.reader() instanceof DirectoryReader whole) {
          segment.shownIn = Math.max(segment.shownIn, whole.getVersion());
        }
      }
    }
    dropClosed(
        segment -> {
          Directory directory = directories.get(segment.index);
          return directory != null
              && (isReplaced(segment) || Readers.isGone(directory, segment.name, segment.id));
        });
  }

  private boolean isReplaced(Segment segment) {
    return segment.shownIn != NEVER_SHOWN
        && segments.values().stream()
            .anyMatch(
                other ->
                    other.shownIn > segment.shownIn
                        && !other.openCores.isEmpty()
                        && other.index.equals(segment.index));
  }

  private Segment open(SegmentReader reader) {
    Segment segment = segments.computeIfAbsent(Readers.id(reader), Segment::new);
    if (segment.openCores.add(reader.getCoreCacheHelper().getKey())) {
      String index = Readers.index(reader.directory());
      segment.shownIn = index.equals(segment.index) ? segment.shownIn : NEVER_SHOWN;
      segment.index = index;
      segment.name = reader.getSegmentName();
      reader.getCoreCacheHelper().addClosedListener(core -> closed(segment, core));
    }
    return segment;
  }

  private synchronized void closed(Segment segment, CacheKey core) {
    segment.openCores.remove(core);
    if (segment.openCores.isEmpty() && isReplaced(segment)) {
      dropClosed(segment::equals);
    }
  }

  /** The copy of a reader's text, built or not. Call {@link #detach} when the reader closes. */
  synchronized Copy attach(SegmentReader reader, Original original, Original.Updates updates) {
    Segment segment = open(reader);
    Copy.Text text =
        new Copy.Text(
            original.field(), original.source(), reader.getCoreCacheHelper().getKey(), updates);
    String name = name(reader, text);
    Copy copy =
        segment.copies.stream()
            .filter(known -> known.name.equals(name) || text.equals(known.text))
            .findAny()
            .orElseGet(() -> new Copy(name));
    if (!segment.copies.remove(copy)) {
      // The copy is new, so any copy of this field from an earlier run has older text or another
      // source.
      drop(segment, old -> old.text == null && old.name.startsWith(Folder.fieldOf(name)));
    }
    segment.copies.add(copy);
    copy.text = text;
    copy.addReader(reader.getReaderCacheHelper().getKey());
    dropUpdated(segment);
    return copy;
  }

  /**
   * After a rollback, or in a fork of an index, one generation of doc values can stand for other
   * text. So updated text is named by the id that Lucene draws for each change to a segment.
   */
  private static String name(SegmentReader reader, Copy.Text text) {
    byte[] change = reader.getSegmentInfo().getId();
    Object version =
        text.updates().generation() < 0
            ? ""
            : change == null ? UUID.randomUUID() : UUID.nameUUIDFromBytes(change);
    return Folder.name(Readers.id(reader), text.field(), version + " " + text.source());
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
    return segment == null || isReplaced(segment) || isUpdated(segment, copy);
  }

  private static boolean isUpdated(Segment segment, Copy copy) {
    Copy.Text text = copy.text;
    return text != null
        && segment.copies.stream()
            .skip(segment.copies.indexOf(copy) + 1)
            .anyMatch(later -> later.text != null && later.text.follows(text));
  }

  private void dropUpdated(Segment segment) {
    drop(segment, copy -> !copy.hasReaders() && isUpdated(segment, copy));
  }

  private void drop(Segment segment, Predicate<Copy> unwanted) {
    List<Copy> dropped = segment.copies.stream().filter(unwanted).toList();
    segment.copies.removeAll(dropped);
    dropped.forEach(dropper);
  }

  /**
   * Drops the copies that earlier runs and closed indexes have left, before a new copy is written.
   */
  synchronized void makeRoom() {
    Set<String> spared = Set.copyOf(displaced);
    dropClosed(
        segment -> {
          displaced.add(segment.index);
          return segment.index.isEmpty() || !spared.contains(segment.index);
        });
  }

  /**
   * Drops the copies of all segments that are in neither this reader nor another open reader. A
   * leaf reader on its own drops nothing more than {@link #see} does.
   */
  synchronized void keepOnly(IndexReaderContext top) {
    see(top);
    if (!(top instanceof LeafReaderContext)) {
      dropClosed(segment -> true);
    }
  }

  private void dropClosed(Predicate<Segment> unwanted) {
    for (Segment segment : List.copyOf(segments.values())) {
      if (segment.openCores.isEmpty() && unwanted.test(segment)) {
        segments.remove(segment.id);
        segment.copies.forEach(dropper);
      }
    }
  }

  /** Forgets all copies, and leaves their files. */
  synchronized void close() {
    isClosed = true;
    segments.values().forEach(segment -> segment.copies.forEach(Copy::drop));
    segments.clear();
  }
}
