package dev.substring.copy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Comparator;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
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
 * Builds one copy at a time, for a caller who waits or in the background. Its thread is never
 * interrupted, because that would close the files of an application's {@code NIOFSDirectory}.
 */
final class Builder {
  /** The wait after a failure doubles from a second up to 2 to this power seconds. */
  private static final int MAX_DOUBLINGS = 8;

  private static final int IDLE_SECONDS = 10;

  private final Folder folder;
  private final Consumer<? super IOException> onFailure;
  private final Predicate<Copy> isOutdated;
  private final ReentrantLock turn = new ReentrantLock(true);

  /** A file that only needs checking goes first, and then the smallest segment. */
  private final ThreadPoolExecutor background =
      new ThreadPoolExecutor(
          0,
          1,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new PriorityBlockingQueue<>(
              16, Comparator.comparingInt(work -> work instanceof Job job ? job.rank : 0)),
          this::newThread,
          // After closing, a job only lets go of its reader.
          (work, pool) -> work.run());

  private final Map<Copy, Attempts> attempts = new WeakHashMap<>();
  private volatile @Nullable Thread worker;
  private volatile boolean isClosed;

  private static final class Attempts {
    boolean isQueued;
    int failures;
    long failedAt;
  }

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

  /** Queues a copy, unless it is queued or has just failed. Returns why it is not there yet. */
  String buildLater(Copy copy, SegmentReader reader, Original original) {
    boolean queues;
    boolean hasFailed;
    synchronized (attempts) {
      Attempts tried = attempts.computeIfAbsent(copy, absent -> new Attempts());
      hasFailed = tried.failures > 0;
      long waited = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - tried.failedAt);
      queues =
          !tried.isQueued
              && (!hasFailed || waited >= 1 << Math.min(tried.failures - 1, MAX_DOUBLINGS))
              && reader.tryIncRef();
      tried.isQueued |= queues;
    }
    if (queues) {
      int rank = folder.size(copy.name) > 0 ? 0 : reader.maxDoc();
      background.execute(new Job(copy, reader, original, rank));
    }
    return hasFailed
        ? "building its copy has failed, and will be tried again"
        : "its copy is being built";
  }

  /** It holds its reader open. */
  private final class Job implements Runnable {
    private final Copy copy;
    private final SegmentReader reader;
    private final Original original;
    private final int rank;

    Job(Copy copy, SegmentReader reader, Original original, int rank) {
      this.copy = copy;
      this.reader = reader;
      this.original = original;
      this.rank = rank;
    }

    @Override
    public void run() {
      IOException failure = null;
      try {
        build(copy, reader, original, () -> reader.getRefCount() == 1 && isOutdated.test(copy));
      } catch (CancellationException stopped) {
        // A search of a reader that needs the copy asks for it again.
      } catch (IOException failed) {
        failure = failed;
      } finally {
        ended(failure != null);
        IOUtils.closeWhileHandlingException(reader::decRef);
      }
      if (failure != null) {
        onFailure.accept(failure);
      }
    }

    private void ended(boolean failed) {
      synchronized (attempts) {
        Attempts tried = attempts.computeIfAbsent(copy, absent -> new Attempts());
        tried.isQueued = false;
        tried.failures = failed ? tried.failures + 1 : 0;
        tried.failedAt = System.nanoTime();
      }
    }
  }

  /**
   * Makes a copy ready, from its file if that is sound.
   *
   * @throws CancellationException if it is needless, or this builder is closed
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
    } catch (CancellationException stopped) {
      throw stopped;
    } catch (IOException | RuntimeException | Error failure) {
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

  /** The application is told on the builder's thread, where no lock is held. */
  void report(IOException failure) {
    background.execute(() -> onFailure.accept(failure));
  }

  /** Stops the build that is running, and lets go of all readers. */
  void close() {
    isClosed = true;
    background.shutdown();
    turn.lock();
    turn.unlock();
    try {
      // The handler of failures may be the one who closes.
      if (!Thread.currentThread().equals(worker)) {
        background.awaitTermination(1, TimeUnit.MINUTES);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
