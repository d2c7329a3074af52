package dev.substring.automaton.regex;

import dev.substring.automaton.Alphabet;
import dev.substring.automaton.Matcher;
import dev.substring.scan.WorkMeter;
import dev.substring.unicode.Utf8;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds a match's end with the forward DFA, then its start with the reverse one.
 *
 * <p>To be sure of an end, the forward DFA reads on until all preferred threads have failed, which
 * can be far: {@code .*z|a} reads to the end of the line for every {@code a}. The threads that
 * failed are therefore handed to the next search as doomed (see {@link DfaState}). A place is then
 * overrun once for each NFA state at most, and listing all matches is linear.
 */
final class RegexMatcher extends Matcher {
  /** An overrun of up to this many bytes past a match is cheaper to repeat than to remember. */
  private static final int CHEAP_OVERRUN = 16;

  private static final int NONE = -1;

  private final RegexProgram program;
  private final Alphabet alphabet;
  private final LazyDfa forward;
  private @Nullable LazyDfa reverse;

  /** Leads the forward search once its DFA has thrashed, if the NFA allows. */
  private @Nullable Guide guide;

  private boolean hasAskedForGuide;

  /**
   * The index where the guide has found that a match may end. The guide is not asked again before
   * it.
   */
  private int guidedTo;

  /** Where the next search starts. */
  private int from;

  private int previousEnd;

  /**
   * Threads that are known to fail, by the index from which they fail. Overlapping matches can
   * leave several entries.
   */
  private final TreeMap<Integer, DfaState> failures = new TreeMap<>();

  /**
   * The next of the {@link #failures} that the forward search will reach, at the index {@link
   * #doomedAt}.
   */
  private @Nullable DfaState doomed;

  private int doomedAt;

  /** The state of the forward search: its index, its row, and whether it can find no more. */
  private int at;

  private int row;
  private boolean finished;

  /**
   * The forward search's last match so far: its end, and the DFA's state one code point later, as a
   * row or as threads.
   */
  private int matchEnd;

  private int matchRow;
  private @Nullable DfaState matchState;

  RegexMatcher(RegexProgram program, WorkMeter work) {
    super(program.skipPlan(), program.reach(), work);
    this.program = program;
    this.alphabet = program.alphabet;
    this.forward = program.forwardDfa(work);
  }

  @Override
  public void restart() {
    skipper.reset();
    from = window.from;
    previousEnd = window.previousEnd;
    failures.clear();
    guidedTo = window.from;
    if (guide != null) {
      guide.reset();
    }
  }

  @Override
  public boolean any() {
    searchForward(true);
    end = matchEnd;
    return matchEnd != NONE;
  }

  @Override
  public boolean next() {
    while (from < window.startLimit) {
      int earliest = searchForward(false);
      DfaState threads = keepMatch();
      if (threads == null) {
        break;
      }
      if (at - matchEnd > CHEAP_OVERRUN || threads.doomed > 0) {
        failures.put(after(matchEnd), threads);
      }
      end = matchEnd;
      start = searchBack(earliest);
      pattern = threads.matched;
      if (start >= window.startLimit) {
        break;
      }
      from = program.overlapping() || start == end ? after(start) : end;
      if (start < end || end != previousEnd) {
        previousEnd = end;
        return true;
      }
    }
    from = window.startLimit;
    return false;
  }

  /** Finds the end of the next match. Returns a place before which that match does not start. */
  private int searchForward(boolean anyWillDo) {
    at = pastHidden(from);
    int earliest = at;
    row = startRow();
    finished = false;
    matchEnd = NONE;
    matchRow = NONE;
    matchState = null;
    while (!failures.isEmpty() && failures.firstKey() < at) {
      failures.pollFirstEntry();
    }
    awaitFailure(at);
    while (!finished && at < window.to && !(anyWillDo && matchEnd != NONE)) {
      if (doomed != null && at >= doomedAt) {
        addDoomed(doomed);
        continue;
      }
      if (forward.hasThrashed && !hasAskedForGuide) {
        hasAskedForGuide = true;
        guide = Guide.of(program, work);
        if (guide != null) {
          // Start again with the guide: in prose, such a DFA may never return to a start state,
          // where it could skip.
          return searchForward(anyWillDo);
        }
      }
      if (doomed == null && row < forward.scratchRow && at >= busyUntil()) {
        at = pastHidden(skip());
        row = startRow();
        earliest = at;
      }
      int runStart = at;
      int symbol = run(doomed == null ? sliceEnd(at) : Math.min(sliceEnd(at), doomedAt), anyWillDo);
      forward.served(at - runStart);
      work.step(at - runStart);
      if (symbol != NONE) {
        keepMatch();
        follow(forward.compute(row, symbol));
      }
    }
    return earliest;
  }

  private int busyUntil() {
    return guide == null ? skipper.busyUntil() : guidedTo;
  }

  /** The first place, from the current one on, where a match may start. */
  private int skip() {
    int next =
        guide != null && at < skipper.busyUntil() ? at : skipper.skip(window.bytes, at, window.to);
    if (guide == null) {
      return next;
    }
    guidedTo = guide.firstEnd(window, next);
    return guidedTo == BitNfa.NONE ? window.to : reach.back(window.bytes, next, guidedTo);
  }

  private int startRow() {
    return program.looksBehind() ? forward.startRow(visibleBefore(at)) : 0;
  }

  private void awaitFailure(int place) {
    Map.Entry<Integer, DfaState> next = failures.isEmpty() ? null : failures.ceilingEntry(place);
    doomed = next == null ? null : next.getValue();
    doomedAt = next == null ? 0 : next.getKey();
  }

  private void addDoomed(DfaState failed) {
    if (at == doomedAt) {
      keepMatch();
      row = forward.withDoomed(row, failed);
      DfaState merged = forward.state(row);
      matchState = matchEnd != NONE && after(matchEnd) == at ? merged : matchState;
      finished = merged.isFinished();
    }
    awaitFailure(at + 1);
  }

  /** The inner loop. Returns the symbol whose transition is unknown, or NONE for any other stop. */
  private int run(int limit, boolean anyWillDo) {
    byte[] bytes = window.bytes;
    int[] ascii = alphabet.ascii;
    int[] table = forward.table;
    int busyUntil = doomed == null ? busyUntil() : Integer.MAX_VALUE;
    int startRows = forward.scratchRow;
    int at = this.at;
    int row = this.row;
    int unknown = NONE;
    while (at < limit) {
      byte lead = bytes[at];
      int symbol;
      int length;
      if (lead >= 0) {
        symbol = ascii[lead];
        length = 1;
      } else {
        symbol = alphabet.symbolAt(bytes, at);
        length = Utf8.length(lead);
      }
      int entry = table[row + symbol];
      if (entry >= 0) {
        row = entry;
        at += length;
        if (at >= busyUntil && row < startRows) {
          break;
        }
      } else if (entry == LazyDfa.UNKNOWN) {
        unknown = symbol;
        break;
      } else {
        this.at = at;
        follow(entry);
        row = this.row;
        at += length;
        if (finished || anyWillDo) {
          break;
        }
      }
    }
    this.at = at;
    this.row = row;
    return unknown;
  }

  /** Takes a transition over the code point at the current place. */
  private void follow(int entry) {
    row = LazyDfa.row(entry);
    finished = LazyDfa.isFinished(entry);
    if (LazyDfa.isMatch(entry)) {
      matchEnd = at;
      matchRow = row;
    }
    at += Utf8.length(window.bytes[at]);
  }

  /** The threads after the last match, in a form that outlives the DFA's rows. */
  private @Nullable DfaState keepMatch() {
    if (matchRow != NONE) {
      matchState = forward.state(matchRow);
      matchRow = NONE;
    }
    return matchState;
  }

  /** The earliest start, from {@code earliest} on, of a match that ends at {@link #end}. */
  private int searchBack(int earliest) {
    if (reverse == null) {
      reverse = program.reverseDfa(work);
    }
    LazyDfa dfa = reverse;
    byte[] bytes = window.bytes;
    int row = dfa.startRow(Utf8.codePointAt(bytes, end));
    int found = end;
    int at = end;
    for (int reported = end; ; ) {
      int previous = at > earliest ? Utf8.previous(bytes, at) : NONE;
      int symbol;
      if (previous == NONE) {
        symbol = alphabet.symbolOf(program.looksBehind() ? visibleBefore(at) : Utf8.EDGE);
      } else {
        symbol =
            bytes[previous] >= 0
                ? alphabet.ascii[bytes[previous]]
                : alphabet.symbolAt(bytes, previous);
      }
      int entry = dfa.table[row + symbol];
      entry = entry == LazyDfa.UNKNOWN ? dfa.compute(row, symbol) : entry;
      found = LazyDfa.isMatch(entry) ? at : found;
      boolean done = previous == NONE || LazyDfa.isFinished(entry);
      if (done || reported - at > WorkMeter.SLICE) {
        dfa.served(reported - at);
        work.step(reported - at);
        reported = at;
        if (done) {
          return pastHidden(found);
        }
      }
      row = LazyDfa.row(entry);
      at = previous;
    }
  }

  /** The place of the next visible code point after the one here. */
  private int after(int place) {
    return pastHidden(place + Utf8.length(window.bytes[place]));
  }

  private int pastHidden(int place) {
    byte[] bytes = window.bytes;
    while (alphabet.hidden >= 0
        && place < window.to
        && reach.hides(Utf8.codePointAt(bytes, place))) {
      place += Utf8.length(bytes[place]);
    }
    return place;
  }
}
