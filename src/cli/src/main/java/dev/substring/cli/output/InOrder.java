package dev.substring.cli.output;

import dev.substring.cli.system.Failure;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs tasks on all cores, and gives their results in the tasks' order. */
public final class InOrder {
  /**
   * A task that is ahead of the printing waits once it holds this many bundles of results. This
   * bounds memory.
   */
  private static final int BUNDLES_AHEAD = 32;

  private static final int TASKS_AHEAD_PER_THREAD = 4;

  /** Interrupted threads stop at once, unless a file system hangs. */
  private static final int STOP_SECONDS = 5;

  /** A part of a search. */
  public interface Task {
    void run(Found.Sink sink) throws IOException;
  }

  /** Makes the tasks, on the caller's thread. */
  public interface Tasks {
    /** The next task, or null after the last. */
    @Nullable Task next() throws IOException;
  }

  private InOrder() {}

  public static void run(Tasks tasks, Found.Sink sink) throws IOException {
    int threads = Runtime.getRuntime().availableProcessors();
    Task first = tasks.next();
    Task next = first == null ? null : tasks.next();
    if (first == null || next == null) {
      if (first != null) {
        first.run(sink);
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Queue<Running> started = new ArrayDeque<>(List.of(new Running(first)));
      pool.execute(started.element());
      do {
        for (;
            next != null && started.size() < threads * TASKS_AHEAD_PER_THREAD;
            next = tasks.next()) {
          Running running = new Running(next);
          started.add(running);
          pool.execute(running);
        }
      } while (!started.isEmpty() && started.remove().drainTo(sink));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new Failure("the search was interrupted");
    } finally {
      stop(pool);
    }
  }

  /**
   * Stops the pool. It waits even when interrupted, since the caller may close what the tasks read.
   */
  private static void stop(ExecutorService pool) {
    pool.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      pool.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException again) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * A started task and its queue of results. Tasks start in order, so none waits for ever. Results
   * are handed over in bundles, to save thread wake-ups.
   */
  private static final class Running implements Runnable, Found.Sink {
    private static final int BUNDLE_ENTRIES = 512;

    private final Task task;

    /** An empty bundle marks the end. */
    private final BlockingQueue<List<Found>> bundles = new ArrayBlockingQueue<>(BUNDLES_AHEAD);

    private List<Found> bundle = new ArrayList<>();
    private int bundled;
    private volatile @Nullable Throwable error;

    Running(Task task) {
      this.task = task;
    }

    @Override
    public void run() {
      try {
        task.run(this);
      } catch (IOException | RuntimeException | Error thrown) {
        error = thrown;
      }
      if (bundle.isEmpty() || handOver()) {
        handOver();
      }
    }

    @Override
    public boolean accept(Found found) {
      bundle.add(found);
      bundled += 1 + found.entries().size();
      // A part that is not its document's first means a long document, whose entries may be long
      // too, so hand it over at once.
      return (bundled < BUNDLE_ENTRIES && found.first()) || handOver();
    }

    private boolean handOver() {
      try {
        bundles.put(bundle);
        bundle = new ArrayList<>();
        bundled = 0;
        return true;
      } catch (InterruptedException stopped) {
        Thread.currentThread().interrupt();
        return false;
      }
    }

    boolean drainTo(Found.Sink sink) throws IOException, InterruptedException {
      for (List<Found> parts = bundles.take(); !parts.isEmpty(); parts = bundles.take()) {
        for (Found part : parts) {
          if (!sink.accept(part)) {
            return false;
          }
        }
      }
      Throwable thrown = error;
      if (thrown != null) {
        throw Failure.rethrow(thrown);
      }
      return true;
    }
  }
}
