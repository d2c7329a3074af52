package dev.substring.format2;

import dev.substring.format2.codec.Chunk;
import dev.substring.plan.SearchPlan;
import dev.substring.text.PageSet;
import dev.substring.text.Pages;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the pages for a search for all of one document's matches. At first it offers the
 * candidate pages. If few of them turn out to have a match, it scans their codes first, and offers
 * only the pages where a match ends.
 */
final class MatchPages implements Pages {
  /**
   * A signal may come at a code point's last byte, which is up to this many bytes after its first.
   */
  private static final int MAX_TRAILING_BYTES = 3;

  /** A longer match is traced back through the text, which may take the page before as well. */
  private static final int MAX_NEAR_BYTES = 256;

  private final ScanChoice choice;
  private final boolean candidatesHoldStarts;

  /**
   * How many bytes to go back from a signal: to the match's start if no match is over {@link
   * #MAX_NEAR_BYTES}, and otherwise to the start of its last code point.
   */
  private final int bytesBack;

  private final Chunk chunk;
  private final PageSet candidates;

  /** The document, as byte offsets in the chunk. */
  private final int from;

  private final int to;

  /** Null while the candidates are offered as they are. */
  private @Nullable CodeScan scan;

  /** The index of the first signal of {@link #scan} that may still be needed. */
  private int signal;

  private int offeredPage = -1;

  MatchPages(
      ScanChoice choice, SearchPlan plan, Chunk chunk, PageSet candidates, int from, int to) {
    this.choice = choice;
    this.candidatesHoldStarts = plan.packedGrams(chunk.spared()).atStart();
    int longest = plan.program().maxBytes();
    this.bytesBack = MAX_TRAILING_BYTES + (longest <= MAX_NEAR_BYTES ? longest : 0);
    this.chunk = chunk;
    this.candidates = candidates;
    this.from = from;
    this.to = to;
  }

  @Override
  public int next(int page) throws IOException {
    int shift = chunk.pageShift();
    if (scan == null) {
      int candidate = candidates.next(page);
      if (candidate > (to - 1) >> shift || !choice.takesCodes(chunk, candidates, candidate)) {
        return candidate;
      }
      scan = choice.start(chunk, candidates, from);
      signal = 0;
    }
    while (true) {
      for (; signal < scan.signalCount(); signal++) {
        int at = scan.signals()[signal];
        if (at >> shift >= page) {
          return offer(Math.max(page, (at - bytesBack) >> shift));
        }
      }
      if (scan.clearTo() >= to) {
        return PageSet.NO_MORE;
      }
      // If the batch is cancelled, the next call starts afresh.
      CodeScan started = scan;
      scan = null;
      if (!choice.scanBatch(started, to, Integer.MAX_VALUE)) {
        return next(page);
      }
      scan = started;
      signal = 0;
    }
  }

  private int offer(int page) {
    if (page > offeredPage) {
      offeredPage = page;
      choice.matched();
    }
    return page;
  }

  @Override
  public int nextGap(int page) {
    return scan == null ? candidates.nextGap(page) : page + 1;
  }

  @Override
  public boolean holdStarts() {
    return scan == null ? candidatesHoldStarts : bytesBack > MAX_TRAILING_BYTES;
  }

  @Override
  public Known known() {
    return new Known(candidates, candidatesHoldStarts);
  }

  @Override
  public void matchedOn(int page) {
    offer(page);
  }
}
