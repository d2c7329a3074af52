package dev.substring.scan;

import dev.substring.unicode.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Moves an idle automaton on to where a match could start. Each probe only moves forward, and when
 * probes pass too close together the automaton is left to run alone for a while. So a scan stays
 * linear, and is never much slower than the automaton.
 */
public final class Skipper {
  /** The probes take turns over a stretch of this many bytes, which then stays in the L1 cache. */
  private static final int CHUNK = 16 << 10;

  /**
   * Stopping where a probe passes costs about as much as running the automaton over this many
   * bytes.
   */
  private static final int STOP_BYTES = 10;

  private static final int MAX_CREDIT = 512;

  /** How many bytes the automaton runs without skipping, once {@link #credit} is used up. */
  private static final int PAUSE = 4 << 10;

  private final SkipPlan plan;
  private final @Nullable ScanLoop loop;
  private final WorkMeter work;

  /**
   * For each probe, an index such that the probe passes nowhere between the automaton and there.
   */
  private final int[] clearTo;

  /** For each probe, a moving average of the bytes that it skipped per search. */
  private final int[] gaps;

  /** Bytes saved by recent skips, less the cost of the stops. */
  private int credit = MAX_CREDIT;

  private int busyUntil;

  /** None of the {@link Stops} is between the automaton and this index. */
  private int stopsClearTo;

  public Skipper(SkipPlan plan, WorkMeter work) {
    this.plan = plan;
    this.loop = plan.loop == null ? null : plan.loop.forOneThread();
    this.work = work;
    this.gaps = new int[plan.probes.length];
    this.clearTo = new int[plan.probes.length];
  }

  /** Starts on another stretch of text. */
  public void reset() {
    for (int i = 0; i < clearTo.length; i++) {
      clearTo[i] = 0;
    }
    stopsClearTo = 0;
    busyUntil = loop == null ? Integer.MAX_VALUE : 0;
  }

  /** The index that the automaton must reach before it asks to skip again. */
  public int busyUntil() {
    return busyUntil;
  }

  /**
   * Returns an index to skip to: no match that ends by {@code to} starts between {@code from} and
   * that index.
   */
  public int skip(byte[] bytes, int from, int to) {

    if (loop == null) {
      return from;
    }
    if (credit < 0) {
      credit = MAX_CREDIT / 8;
      busyUntil = (int) Math.min((long) from + PAUSE, to);
      return from;
    }
    int place = from;
    int chunkEnd;
    do {
      int chunkStart = place;
      chunkEnd = to - place > CHUNK ? place + CHUNK : to;
      place = chunkEnd;
      for (int i = 0; i < clearTo.length; i++) {
        Probe probe = plan.probes[i];
        int end = Math.min(chunkEnd, to - probe.span + 1);
        int at = Math.max(clearTo[i], chunkStart);
        if (at < end && (at == chunkStart || !probe.passes(bytes, at))) {
          clearTo[i] = loop.find(probe, bytes, at, end, gaps[i]);
          gaps[i] = (gaps[i] + clearTo[i] - at) / 2;
          at = clearTo[i];
        }
        place = at < end ? Math.min(place, at) : place;
      }
      if (plan.stops != null && stopsClearTo < place) {
        stopsClearTo = plan.stops.find(bytes, Math.max(stopsClearTo, chunkStart), place);
        place = stopsClearTo;
      }
      work.skip(place - chunkStart);
    } while (place == chunkEnd && place < to);
    if (place == to) {
      return to;
    }
    busyUntil = place + 1;
    // A probe may pass by chance in the middle of a code point.
    int start = Utf8.isContinuation(bytes[place]) ? Utf8.previous(bytes, place) : place;
    start = plan.atStart ? start : plan.reach.back(bytes, from, start);
    credit = Math.min(MAX_CREDIT, credit + Math.min(start - from, MAX_CREDIT) - STOP_BYTES);
    return start;
  }
}
