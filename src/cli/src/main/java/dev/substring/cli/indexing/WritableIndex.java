package dev.substring.cli.indexing;

import dev.substring.SubstringCodec;
import dev.substring.SubstringField;
import dev.substring.cli.input.Notes;
import dev.substring.cli.search.OpenIndex;
import dev.substring.cli.store.CommitData;
import dev.substring.cli.store.FileEntry;
import dev.substring.cli.store.IndexRun;
import dev.substring.cli.store.LeftOut;
import dev.substring.cli.store.Relocation;
import dev.substring.cli.store.Schema;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.FileNames;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/**
 * An index that is open for writing. Changes are neither visible nor durable until committed, and
 * closing does not commit. One thread calls it.
 */
final class WritableIndex implements Closeable {
  private static final int MAX_BUFFER_MB = 256;

  /** The buffer's share of the heap. Flushing a sorted segment needs as much again. */
  private static final int BUFFER_HEAP_SHARE = 6;

  /** A search opens every segment, so small updates keep the number of segments low. */
  private static final int SEGMENTS_PER_TIER = 4;

  /** A bulk run merges once, at its end, unless it has made this many segments. */
  private static final int BULK_SEGMENTS_PER_TIER = 40;

  /** Merging to one segment needs its size in free disk, so a huge index keeps several. */
  private static final long MAX_SEGMENT_BYTES = 5L << 30;

  /** An index up to this size has its checksums verified first, in a fraction of a second. */
  private static final long CHECKED_BYTES = 256 << 20;

  private final Directory directory;
  private final String location;
  private final IndexWriter writer;
  private final TieredMergePolicy merges = new TieredMergePolicy();
  private final DocumentPipeline pipeline;
  private final Map<String, FileEntry> entries;
  private final Map<String, LeftOut> omissions;
  private CommitData committed;
  private List<IndexRun> runs;
  private long readings;
  private boolean changed;

  WritableIndex(Directory directory, Update.Settings settings, Console console) throws IOException {
    String name = settings.folder().name();
    this.location = settings.folder().location();
    this.directory = directory;
    boolean exists = DirectoryReader.indexExists(directory);
    if (exists) {
      // Check the index before opening a writer, which would delete files from someone else's
      // index.
      CommitData.of(SegmentInfos.readLatestCommit(directory).getUserData(), name);
      int format;
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        OpenIndex.check(reader, settings.watching() ? -1 : CHECKED_BYTES);
        format = SubstringField.formatVersion(reader, Schema.TEXT).orElse(0);
      }
      // The layout version is raised at this run's first commit, or else at the next run's.
      if (format == 1) {
        console.note("upgrading the index at " + name + " to a smaller and faster format, once");
        SubstringCodec.upgrade(directory, configure(), Schema.TEXT);
      }
    }
    writer = new IndexWriter(directory, configure());
    boolean opened = false;
    try {
      // Check again under the lock, since another run may have ended in between.
      if (!DirectoryReader.indexExists(directory)) {
        writer.setLiveCommitData(CommitData.EMPTY.toMap().entrySet());
        writer.commit();
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        committed = CommitData.of(reader.getIndexCommit().getUserData(), name);
        entries = FileEntry.readAll(reader);
        omissions = LeftOut.readAll(reader);
        Relocation move = Relocation.between(committed.location(), location).withFiles(reader);
        runs = committed.runs().stream().map(run -> run.after(move)).toList();
      }
      opened = true;
    } finally {
      if (!opened) {
        IOUtils.closeWhileHandlingException(writer);
      }
    }
    readings = committed.readings();
    changed = committed.version() < Schema.VERSION;
    pipeline = new DocumentPipeline(writer);
  }

  private IndexWriterConfig configure() {
    merges.setNoCFSRatio(0);
    merges.setSegmentsPerTier(SEGMENTS_PER_TIER);
    ConcurrentMergeScheduler scheduler =
        new ConcurrentMergeScheduler() {
          /** The writer keeps the error and throws it to its caller. The default prints a trace. */
          @Override
          protected void handleMergeException(Throwable error) {}
        };
    scheduler.disableAutoIOThrottle();
    long heapMb = Runtime.getRuntime().maxMemory() >> 20;
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(SubstringCodec.wrap(config.getCodec()));
    config.setIndexSort(Schema.sort());
    config.setCommitOnClose(false);
    config.setUseCompoundFile(false);
    config.setMergePolicy(merges);
    config.setMergeScheduler(scheduler);
    config.setRAMBufferSizeMB((double) Math.min(MAX_BUFFER_MB, heapMb / BUFFER_HEAP_SHARE));
    return config;
  }

  /** The files that the index held when it was opened, by real path. */
  Map<String, FileEntry> entries() {
    return entries;
  }

  /**
   * If the index has been moved or copied together with its files, points the entries at the files'
   * new paths.
   */
  void followMove() throws IOException {
    Relocation move = Relocation.between(committed.location(), location);
    List<FileEntry> moved = move.filesThatMoved(entries.values());
    moved.forEach(entry -> entries.remove(entry.real()));
    for (FileEntry old : moved) {
      FileEntry entry = old.at(move.apply(old.real()), move.apply(old.route()));
      FileEntry twin = entries.put(entry.real(), entry);
      put(entry);
      if (twin != null) {
        remove(twin);
      }
    }
  }

  List<IndexRun> runs() {
    return runs;
  }

  /** Records a run for {@code update} to repeat. The next commit saves it. */
  void remember(IndexRun run, Notes notes) {
    runs = run.following(runs, notes);
  }

  long newReading() {
    return readings++;
  }

  void add(List<Field> document) throws IOException {
    changed = true;
    pipeline.add(document);
  }

  /** Deletes the documents of a reading that failed. */
  void discard(long reading) throws IOException {
    writer.deleteDocuments(Schema.reading(reading));
  }

  /** Adds an entry, or replaces the entry with the same reading number. */
  void put(FileEntry entry) throws IOException {
    changed = true;
    writer.updateDocument(entry.term(), entry.fields());
  }

  /** Removes a file that was in the index when it was opened, with its documents. */
  void remove(FileEntry entry) throws IOException {
    changed = true;
    writer.deleteDocuments(entry.term(), Schema.reading(entry.reading()));
  }

  /** Replaces the record of what was left out of a file. A record with no lines deletes it. */
  void put(LeftOut omission) throws IOException {
    boolean none = omission.lines().isEmpty();
    LeftOut old =
        none ? omissions.remove(omission.real()) : omissions.put(omission.real(), omission);
    if (none && old != null) {
      changed = true;
      writer.deleteDocuments(omission.term());
    } else if (!none && !omission.equals(old)) {
      changed = true;
      writer.updateDocument(omission.term(), omission.fields());
    }
  }

  Map<String, LeftOut> omissions() {
    return omissions;
  }

  long generation() throws IOException {
    return SegmentInfos.getLastCommitGeneration(directory);
  }

  /** Puts off merging until {@link #compact}. */
  void beginBulk() {
    merges.setSegmentsPerTier(BULK_SEGMENTS_PER_TIER);
  }

  /**
   * Commits part of a run over some paths. Searches warn of that until a run over the paths
   * finishes.
   */
  void commitUnfinished(List<String> roots) throws IOException {
    List<String> unfinished = unfinishedBesides(roots);
    unfinished.addAll(roots);
    commit(unfinished);
  }

  void commitFinished(List<String> roots) throws IOException {
    commit(unfinishedBesides(roots));
  }

  private List<String> unfinishedBesides(List<String> roots) {
    List<String> others = new ArrayList<>();
    Set<String> same = new HashSet<>(roots);
    for (String path : committed.unfinished()) {
      boolean covered =
          same.contains(path) || roots.stream().anyMatch(root -> FileNames.isUnder(path, root));
      // No run could ever finish a path that is gone.
      if (!covered && new File(path).exists()) {
        others.add(path);
      }
    }
    return others;
  }

  private void commit(List<String> unfinished) throws IOException {
    pipeline.drain();
    if (changed
        || !location.equals(committed.location())
        || !unfinished.equals(committed.unfinished())
        || !runs.equals(committed.runs())) {
      committed = new CommitData(Schema.VERSION, readings, location, unfinished, runs);
      writer.setLiveCommitData(committed.toMap().entrySet());
      writer.commit();
      changed = false;
    }
  }

  /**
   * Merges the committed segments: all of them after a bulk run, otherwise as the merge policy
   * decides.
   */
  void compact(boolean bulk) throws IOException {
    if (bulk) {
      long bytes = 0;
      for (var segment : SegmentInfos.readLatestCommit(directory)) {
        bytes += segment.sizeInBytes();
      }
      writer.forceMerge((int) (bytes / MAX_SEGMENT_BYTES) + 1);
    } else {
      // Also finishes what a run that was killed while merging left undone.
      writer.maybeMerge();
    }
    ((ConcurrentMergeScheduler) writer.getConfig().getMergeScheduler()).sync();
    if (writer.hasUncommittedChanges()) {
      writer.commit();
    }
  }

  @Override
  public void close() throws IOException {
    pipeline.close();
    writer.rollback();
  }
}
