package dev.substring.cli.indexing;

import dev.substring.cli.indexing.UpdatePlan.Job;
import dev.substring.cli.input.Document;
import dev.substring.cli.input.Notes;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.SourceFile;
import dev.substring.cli.input.Unpacker;
import dev.substring.cli.input.Walk;
import dev.substring.cli.store.FileEntry;
import dev.substring.cli.store.FileStamp;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.store.IndexRun;
import dev.substring.cli.store.LeftOut;
import dev.substring.cli.store.MeasuredInput;
import dev.substring.cli.store.Schema;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.FileNames;
import dev.substring.cli.system.ProgressBar;
import dev.substring.cli.system.Unsuitable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.SleepingLockWrapper;
import org.jspecify.annotations.Nullable;

/**
 * One run of indexing: it makes the index agree with the files of some walks. It commits only
 * between files, so a commit has each file whole, in either its old form or its new one.
 */
public final class Update {
  /**
   * The time until the first commit. Later commits come ever less often, since each cuts a segment
   * short.
   */
  private static final Duration FIRST_COMMIT = Duration.ofSeconds(2);

  /**
   * What a run did. {@code documents} and {@code bytes} count the added and replaced files, and
   * {@code generation} is that of the run's last commit.
   */
  public record Summary(
      int added,
      int replaced,
      int removed,
      int unchanged,
      long documents,
      long bytes,
      long generation) {}

  /** Some files, and how to read them. */
  public record Pass(Walk walk, ReadOptions options) {}

  /**
   * How long to wait for a server's write lock. A server holds it only briefly, except while it
   * catches up at its start.
   */
  private static final Duration WAIT_FOR_SERVER = Duration.ofMinutes(10);

  private static final int LOCK_POLL_MILLIS = 20;

  private final WritableIndex store;
  private final Console console;
  private final Notes notes;
  private int added;
  private int replaced;
  private int removed;

  private long documents;
  private long bytesIndexed;
  private long bytesPassed;

  /** The documents read from the current file so far, and their length in UTF-16 units. */
  private long fileDocuments;

  private long fileLength;

  private Update(WritableIndex store, Console console, Notes notes) {
    this.store = store;
    this.console = console;
    this.notes = notes;
  }

  /**
   * The settings of one update.
   *
   * @param run the command to remember, or null if earlier runs are being repeated
   * @param repeated the earlier runs that are being repeated
   * @param retries the retry schedule of a server that is following changes, or null
   */
  public record Settings(
      IndexFolder folder,
      Duration commitInterval,
      @Nullable IndexRun run,
      List<IndexRun> repeated,
      @Nullable Retries retries) {
    /** Whether a server runs this update, as it does often. */
    boolean watching() {
      return retries != null;
    }
  }

  /** Another run has ended since the runs to repeat were read. Nothing has been changed. */
  public static final class Overtaken extends IOException {
    private static final long serialVersionUID = 1L;
  }

  /** Runs an update. If it throws, the index is as its last commit left it. */
  public static Summary run(List<Pass> passes, Settings settings, Console console, Notes notes)
      throws IOException {
    Path folder = settings.folder.path();
    try (Directory plain = FSDirectory.open(folder)) {
      boolean waits = !settings.watching() && settings.folder.isServed();
      Directory directory =
          waits
              ? new SleepingLockWrapper(plain, WAIT_FOR_SERVER.toMillis(), LOCK_POLL_MILLIS)
              : plain;
      Summary done = run(directory, passes, settings, console, notes);
      settings.folder.hideFromGit();
      // The commit's time is the index's age, even if this run found nothing to change.
      folder
          .resolve(SegmentInfos.getLastCommitSegmentsFileName(plain))
          .toFile()
          .setLastModified(System.currentTimeMillis());
      return done;
    }
  }

  /** Runs an update in a {@code Directory} that the caller has opened. */
  public static Summary run(
      Directory directory, List<Pass> passes, Settings settings, Console console, Notes notes)
      throws IOException {
    try (WritableIndex store = new WritableIndex(directory, settings, console)) {
      return new Update(store, console, notes).run(passes, settings);
    } finally {
      console.status("");
    }
  }

  private Summary run(List<Pass> passes, Settings settings) throws IOException {
    Duration commitInterval = settings.commitInterval;
    store.followMove();
    if (settings.run == null && !store.runs().equals(settings.repeated)) {
      throw new Overtaken();
    } else if (settings.run == null && !settings.watching()) {
      noteFilesOfNoRun();
    } else if (settings.run != null) {
      store.remember(settings.run, notes);
      passes
          .get(0)
          .walk
          .removals()
          .forEach(
              (given, covers) -> {
                if (store.entries().values().stream()
                    .noneMatch(entry -> covers.test(entry.real(), entry.route()))) {
                  notes.say(given, "not in the index, so nothing was removed");
                }
              });
    }
    List<String> roots = passes.stream().flatMap(pass -> pass.walk.roots().stream()).toList();
    UpdatePlan plan = new UpdatePlan(passes, store, settings.retries, notes);
    List<Job> jobs = plan.jobs;
    long toRead = jobs.stream().mapToLong(job -> Math.max(0, job.file().size())).sum();
    long held = store.entries().values().stream().mapToLong(entry -> entry.stamp().size()).sum();
    // Rewriting the whole index is worth it when the run writes a fair share of it anyway.
    boolean bulk = !jobs.isEmpty() && 2 * toRead >= held;
    if (bulk) {
      store.beginBulk();
    }
    if (store.entries().isEmpty() && !jobs.isEmpty()) {
      // Mark the new index as unfinished, so that it is not mistaken for a finished, empty index.
      store.commitUnfinished(roots);
    }
    long interval = Math.min(FIRST_COMMIT.toNanos(), commitInterval.toNanos());
    long lastCommit = System.nanoTime();
    try (ProgressBar bar = new ProgressBar(console, toRead)) {
      for (Job job : jobs) {
        if (System.nanoTime() - lastCommit >= interval) {
          store.commitUnfinished(roots);
          lastCommit = System.nanoTime();
          interval = Math.min(2 * interval, commitInterval.toNanos());
        }
        bar.show(bytesPassed);
        String version = LeftOut.version(job.file(), job.options());
        notes.record();
        Outcome outcome = index(job, bar);
        if (settings.retries != null && outcome == Outcome.LACKING) {
          settings.retries.failed(job.file().real(), version);
        } else if (settings.retries != null) {
          settings.retries.forget(job.file().real());
        }
        store.put(
            new LeftOut(
                job.file().real(),
                job.file().route(),
                outcome == Outcome.FINAL ? version : "",
                notes.takeLeftOut(job.file().id())));
        bytesPassed += Math.max(0, job.file().size());
      }
    }
    // Remove files last, so that a file that has moved is in every commit.
    for (FileEntry entry : store.entries().values()) {
      if (plan.isGone(entry.real(), entry.route())) {
        store.remove(entry);
        removed++;
      }
    }
    for (LeftOut omission : List.copyOf(store.omissions().values())) {
      if (plan.isGone(omission.real(), omission.route())) {
        store.put(new LeftOut(omission.real(), omission.route(), "", List.of()));
      }
    }
    console.status("saving…");
    store.commitFinished(roots);
    console.status("merging segments…");
    store.compact(bulk && added + replaced > 0);
    return new Summary(
        added, replaced, removed, plan.unchanged, documents, bytesIndexed, store.generation());
  }

  private void noteFilesOfNoRun() {
    Set<String> places = new HashSet<>();
    store.runs().forEach(run -> run.roots().forEach(root -> places.add(root.place())));
    store.entries().values().stream()
        .filter(
            entry ->
                entry.rules() == FileEntry.FIRST_RULES
                    && entry.stamp().size() >= 0
                    && !FileNames.isUnderAny(entry.route(), places))
        .map(FileEntry::id)
        .min(Comparator.naturalOrder())
        .ifPresent(
            id ->
                notes.say(
                    id,
                    "no run that is remembered covers it, and maybe others; index its path once more"));
  }

  /**
   * How reading a file ended. Only after {@code FINAL} is reading the same bytes again sure to give
   * the same result.
   */
  private enum Outcome {
    FINAL,
    UNREADABLE,

    /** There was too little time or memory for the file, or for a file inside it. */
    LACKING
  }

  private Outcome index(Job job, ProgressBar bar) throws IOException {
    long reading = store.newReading();
    fileDocuments = 0;
    fileLength = 0;
    FileEntry old = job.old();
    FileEntry entry;
    try {
      entry = read(job.file(), job.options(), reading, bar);
    } catch (UncheckedIOException ofIndex) {
      throw ofIndex.getCause();
    } catch (IOException ofFile) {
      notes.fault(job.file(), ofFile, false);
      Outcome outcome =
          Unsuitable.isForNow(ofFile)
              ? Outcome.LACKING
              : ofFile instanceof Unsuitable ? Outcome.FINAL : Outcome.UNREADABLE;
      giveUp(job, reading, outcome);
      return outcome;
    }
    Outcome outcome = entry.rules() == FileEntry.LACKING ? Outcome.LACKING : Outcome.FINAL;
    if (outcome == Outcome.LACKING && old != null && old.rules() != FileEntry.LACKING) {
      giveUp(job, reading, outcome);
      return outcome;
    }
    store.put(entry);
    documents += entry.documents();
    if (old == null) {
      added++;
    } else {
      store.remove(old);
      replaced++;
    }
    return outcome;
  }

  /**
   * Discards a failed reading. The file's earlier text is removed too only if the file has changed
   * and no longer has text.
   */
  private void giveUp(Job job, long reading, Outcome outcome) throws IOException {
    if (fileDocuments > 0) {
      store.discard(reading);
    }
    FileEntry old = job.old();
    if (old == null) {
      return;
    }
    boolean same = isAsItWasRead(job, old);
    if (outcome == Outcome.FINAL && !same) {
      store.remove(old);
      removed++;
    } else {
      notes.keep(job.file().id(), outcome == Outcome.LACKING && !same);
    }
  }

  /**
   * Whether a file's bytes and flags are unchanged, so that it is read again only because {@link
   * FileEntry#RULES} has changed or its entry is {@link FileEntry#LACKING}.
   */
  private static boolean isAsItWasRead(Job job, FileEntry old) {
    Path path = job.file().path();
    try {
      return path != null
          && job.file().size() >= 0
          && job.file().size() == old.stamp().size()
          && old.flags().equals(job.options().flags())
          && MeasuredInput.digest(path).equals(old.digest());
    } catch (IOException unreadable) {
      return false;
    }
  }

  /**
   * Adds a file's documents. An error in the index, as opposed to the file, is thrown unchecked.
   */
  private FileEntry read(SourceFile file, ReadOptions options, long reading, ProgressBar bar)
      throws IOException {
    Path path = file.path();
    FileStamp stamp = path == null || file.isPipe() ? FileStamp.NONE : FileStamp.of(path);
    try (InputStream raw = Unpacker.bytes(file, console.in());
        MeasuredInput bytes = new MeasuredInput(raw)) {
      Unpacker.Visitor adder =
          text -> {
            Document.Sequence sequence = text.documents();
            for (Encoded next; (next = encode(sequence.next(), reading)) != null; ) {
              add(next);
              bar.show(bytesPassed + bytes.count());
            }
            return true;
          };
      Unpacker unpacker = new Unpacker(file, options, notes, adder);
      unpacker.read(bytes);
      String digest = bytes.finish();
      bytesIndexed += bytes.count();
      return new FileEntry(
          file.real(),
          file.route(),
          file.id(),
          options.flags(),
          digest,
          stamp,
          reading,
          fileDocuments,
          fileLength,
          unpacker.isLacking() ? FileEntry.LACKING : FileEntry.RULES);
    }
  }

  private void add(Encoded document) {
    fileDocuments++;
    fileLength += document.length;
    try {
      store.add(document.fields);
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  /**
   * A document as Lucene fields only. Dropping its strings halves the memory that a huge document
   * holds.
   */
  private record Encoded(List<Field> fields, long length) {}

  private static @Nullable Encoded encode(@Nullable Document document, long reading)
      throws IOException {
    try {
      return document == null
          ? null
          : new Encoded(Schema.fields(document, reading), document.length());
    } catch (IllegalArgumentException overLimit) {
      throw new Unsuitable(String.valueOf(overLimit.getMessage()));
    }
  }
}
