package dev.substring.scan;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Counts what one search does on one thread, and now and then gives it the chance to be cancelled.
 * Tests assert these counters instead of times.
 */
public final class WorkMeter {
  /**
   * Loops report their work at least once in this many bytes, which is well under a millisecond of
   * work.
   */
  public static final int SLICE = 1 << 16;

  private @Nullable Runnable cancellation;
  private boolean ignoresInterrupts;
  private long sinceCheck;
  private long beforeCheck;
  private long steps;
  private long skippedBytes;
  private long loadedPages;
  private long shiftOrPages;
  private long dfaPages;

  /** Work that stops when the thread is interrupted. */
  public WorkMeter() {
    this(null);
  }

  /** Work that also stops when {@code cancellation} throws. */
  public WorkMeter(@Nullable Runnable cancellation) {
    this.cancellation = cancellation;
  }

  /** From now on, the work also stops when {@code cancellation} throws. */
  public void cancelWith(Runnable cancellation) {
    this.cancellation = cancellation;
  }

  /** Counts bytes read by a DFA, or NFA states visited. */
  public void step(int count) {
    steps += count;
    spend(count);
  }

  /** Counts bytes passed by a skip loop. */
  public void skip(int bytes) {
    skippedBytes += bytes;
    spend(bytes >> 3);
  }

  /** Counts pages of text fetched from an index. */
  public void load(int pages) {
    loadedPages += pages;
    spend(16 + 128 * pages);
  }

  /** Counts pages that Shift-Or scans as codes, and that so are not loaded as text. */
  public void scanByShiftOr(int pages) {
    shiftOrPages += pages;
    spend(pages << 10);
  }

  /** Counts pages that a DFA scans as codes. */
  public void scanByDfa(int pages) {
    dfaPages += pages;
    spend(pages << 10);
  }

  /** Notes work that has no counter of its own, so that it can be cancelled too. */
  public void spend(int effort) {
    sinceCheck += effort;
    if (sinceCheck >= SLICE) {
      check();
    }
  }

  private void check() {
    beforeCheck += sinceCheck;
    sinceCheck = 0;
    if (!ignoresInterrupts && Thread.currentThread().isInterrupted()) {
      ignoresInterrupts = isInIndexWriter();
      if (!ignoresInterrupts) {
        throw new CancellationException("the search was interrupted");
      }
    }
    if (cancellation != null) {
      cancellation.run();
    }
  }

  /**
   * Whether an {@code IndexWriter} is running this search, for a delete by query. If the query
   * throws, the writer closes itself and drops its uncommitted changes. It gives the query an
   * ordinary searcher, so only the call stack shows this case. {@code DeletionTest} fails if the
   * class name changes.
   */
  public static boolean isInIndexWriter() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame -> frame.getClassName().equals("org.apache.lucene.index.IndexWriter")));
  }

  /** All the work, of any kind. */
  public long effort() {
    return beforeCheck + sinceCheck;
  }

  public long steps() {
    return steps;
  }

  public long skippedBytes() {
    return skippedBytes;
  }

  public long loadedPages() {
    return loadedPages;
  }

  public long shiftOrPages() {
    return shiftOrPages;
  }

  public long dfaPages() {
    return dfaPages;
  }
}
