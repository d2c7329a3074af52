package dev.substring.copy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Builds one copy at a time, on the caller's thread or in the background. The background thread is
 * never interrupted, because that would close the files of an application's {@code NIOFSDirectory}.
 */
final class Builder {
  /** The wait after a failure doubles from a second up to 2 to this power seconds. */
  private static final int MAX_DOUBLINGS = 8;

  private static final int IDLE_SECONDS = 10;

  /**
   * A build asks whether its copy is still needed only once in this many documents, because asking
   * takes a lock that searches take too.
   */
  private static final int DOCS_PER_QUESTION = 128;

  private final Folder folder;
  private final Consumer<? super IOException> onFailure;
  private final Predicate<Copy> isOutdated;
  private final ReentrantLock turn = new ReentrantLock(true);

  /**
   * Runs the jobs whose file exists and only needs verifying first, and then the smallest segments.
   */
  private final ThreadPoolExecutor background =
      new ThreadPoolExecutor(
          0,
          1,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new PriorityBlockingQueue<>(
              16, Comparator.comparingInt(work -> work instanceof Job job ? job.rank : 0)),
          this::newThread,
          // After close, a rejected Job still runs, only to release its reader. Failure reports are
          // dropped.
          (work, pool) -> {
            if (work instanceof Job) {
              work.run();
            }
          });

  private final Set<Copy> queued = ConcurrentHashMap.newKeySet();
  private final Map<Copy, Failures> failures = Collections.synchronizedMap(new WeakHashMap<>());
  private volatile @Nullable Thread worker;
  private volatile boolean isClosed;

  private record Failures(int count, long lastAt) {}

  Builder(Folder folder, Consumer<? super IOException> onFailure, Predicate<Copy> isOutdated) {
    this.folder = folder;
    this.onFailure = onFailure;
    this.isOutdated = isOutdated;
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "substring-index");
    thread.setDaemon(true);
    worker = thread;
    return thread;
  }

  /**
   * Queues the build of a copy, unless it is queued or has just failed. Returns a message that says
   * why the copy is not ready.
   */
  String buildLater(Copy copy, SegmentReader reader, Original original) {
    if (mayTry(copy) && queued.add(copy)) {
      if (reader.tryIncRef()) {
        int rank = folder.size(copy.name) > 0 ? 0 : reader.maxDoc();
        background.execute(new Job(copy, reader, original, rank));
      } else {
        queued.remove(copy);
      }
    }
    return failures.containsKey(copy)
        ? "building its copy has failed, and will be tried again"
        : "its copy is being built";
  }

  /** False during the pause after a failure. */
  boolean mayTry(Copy copy) {
    Failures failed = failures.get(copy);
    return failed == null
        || TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - failed.lastAt)
            >= 1 << Math.min(failed.count - 1, MAX_DOUBLINGS);
  }

  /** A background build. It holds a reference to its reader until it ends. */
  private final class Job implements Runnable {
    private final Copy copy;
    private final SegmentReader reader;
    private final Original original;
    private final int rank;
    private int asked;

    Job(Copy copy, SegmentReader reader, Original original, int rank) {
      this.copy = copy;
      this.reader = reader;
      this.original = original;
      this.rank = rank;
    }

    @Override
    public void run() {
      try {
        build(copy, reader, original, this::isNeedless);
      } catch (CancellationException stopped) {
        // A search of a reader that needs the copy asks for it again.
      } catch (IOException failure) {
        report(failure);
      } finally {
        queued.remove(copy);
        IOUtils.closeWhileHandlingException(reader::decRef);
      }
    }

    private boolean isNeedless() {
      return asked++ % DOCS_PER_QUESTION == 0 && reader.getRefCount() == 1 && isOutdated.test(copy);
    }
  }

  /**
   * Makes a copy ready, by opening its file if that is intact, and otherwise by writing it.
   *
   * @throws CancellationException if {@code isNeedless} returns true, or this builder is closed
   */
  void build(Copy copy, SegmentReader reader, Original original, BooleanSupplier isNeedless)
      throws IOException {
    Runnable check =
        () -> {
          if (isClosed || isNeedless.getAsBoolean()) {
            throw new CancellationException();
          }
        };
    check.run();
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while another copy was being built");
    }
    try {
      check.run();
      if (!copy.isReady() && !load(copy)) {
        folder.write(copy.name, sink -> original.copy(reader, sink, check));
        copy.offer(folder.open(copy.name));
      }
      failures.remove(copy);
    } catch (CancellationException stopped) {
      throw stopped;
    } catch (IOException | RuntimeException | Error failure) {
      failures.compute(
          copy,
          (same, before) -> new Failures(before == null ? 1 : before.count + 1, System.nanoTime()));
      throw new IOException(
          "could not copy the field \"%s\" of segment %s to %s, so it is scanned: %s"
              .formatted(original.field(), reader.getSegmentName(), folder.path, failure),
          failure);
    } finally {
      turn.unlock();
    }
  }

  private boolean load(Copy copy) throws IOException {
    if (folder.size(copy.name) == 0) {
      return false;
    }
    try {
      copy.offer(folder.open(copy.name));
      return true;
    } catch (IOException unsound) {
      report(new IOException(folder.path.resolve(copy.name) + " is built again", unsound));
      return false;
    }
  }

  /**
   * Passes a failure to the application's handler on the background thread, where no lock is held.
   */
  void report(IOException failure) {
    background.execute(() -> onFailure.accept(failure));
  }

  /** Stops the build that is running, and lets go of all readers. */
  void close() {
    isClosed = true;
    background.shutdown();
    try {
      // Wait for a build on a caller's thread, which holds the lock until it sees isClosed.
      if (turn.tryLock(1, TimeUnit.MINUTES)) {
        turn.unlock();
      }
      // The failure handler may call close on the worker thread, which must not wait for itself.
      if (!Thread.currentThread().equals(worker)) {
        background.awaitTermination(1, TimeUnit.MINUTES);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
