package dev.substring.cli.indexing;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * Schedules a server's retries of the files that it had too little time or memory for. A retry
 * holds up other changes, so the pauses double. The schedule is not saved: a new server retries at
 * once.
 */
public final class Retries {
  private static final long MAX_PAUSE_NANOS = Duration.ofHours(1).toNanos();

  private record Try(String version, long at, long pause) {}

  private final long firstPause;
  private final Map<String, Try> last = new HashMap<>();

  public Retries(Duration firstPause) {
    this.firstPause = firstPause.toNanos();
  }

  /** A file that has changed is due at once. */
  boolean isDue(String real, String version) {
    Try tried = last.get(real);
    return tried == null
        || !tried.version.equals(version)
        || System.nanoTime() - tried.at >= tried.pause;
  }

  void failed(String real, String version) {
    Try tried = last.get(real);
    long pause =
        tried != null && tried.version.equals(version)
            ? Math.min(MAX_PAUSE_NANOS, 2 * tried.pause)
            : firstPause;
    last.put(real, new Try(version, System.nanoTime(), pause));
  }

  void forget(String real) {
    last.remove(real);
  }
}
