package dev.substring.automaton.loose;

import static dev.substring.automaton.literal.LiteralDfa.NONE;

import dev.substring.automaton.letters.LetterMatcher;
import dev.substring.automaton.letters.LetterRules;
import dev.substring.automaton.literal.LiteralDfa;
import dev.substring.scan.WorkMeter;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link LooseProgram}. The DFA finds matches by their end, so each match waits until no
 * match with an earlier start can follow. A <i>step</i> is a letter that is not a gap.
 */
final class LooseMatcher extends LetterMatcher {
  private record Found(int start, int end, int pattern) {}

  private final LooseProgram program;
  private final LiteralDfa dfa;
  private final PriorityQueue<Found> waiting;
  private final int ringMask;

  /** For each recent step, its letter's number. */
  private final int[] numbers;

  /** For each recent step, how many gaps before it cannot be a break in a word. */
  private final int[] firmGapsBefore;

  private int next;
  private int steps;
  private int firmGaps;
  private int state;

  /** No match that is yet to be found starts before this place. */
  private int settled;

  private @Nullable Found last;

  LooseMatcher(LooseProgram program, WorkMeter work) {
    super(program, 2 * program.dfa.maxLength + 1, work);
    this.program = program;
    dfa = program.dfa;
    int longestFirst = program.overlapping() ? 1 : -1;
    waiting =
        new PriorityQueue<>(
            (a, b) ->
                a.start != b.start
                    ? a.start - b.start
                    : a.end != b.end ? longestFirst * (a.end - b.end) : a.pattern - b.pattern);
    ringMask = Integer.highestOneBit(dfa.maxLength) * 2 - 1;
    numbers = new int[ringMask + 1];
    firmGapsBefore = new int[ringMask + 1];
  }

  @Override
  public void restart() {
    skipper.reset();
    waiting.clear();
    last = null;
    jumpTo(window.from);
  }

  private void jumpTo(int place) {
    letters.restart(place);
    next = 0;
    state = 0;
    settled = place;
  }

  @Override
  public boolean next() {
    while (true) {
      Found found = waiting.peek();
      if (found == null || found.start >= settled) {
        if (settled > window.to) {
          return false;
        }
        run();
      } else if (found.start >= window.startLimit) {
        return false;
      } else {
        waiting.remove();
        // Both halves of a ligature can give the same match.
        if (last == null
            || (program.overlapping() ? !found.equals(last) : found.start >= last.end)) {
          last = found;
          start = found.start;
          end = found.end;
          pattern = found.pattern;
          return true;
        }
      }
    }
  }

  /** Skips if the DFA is idle, and reads on until it is idle again or a match waits. */
  private void run() {
    if (state == 0 && waiting.isEmpty() && letters.has(next) && !letters.continues(next)) {
      int here = letters.start(next);
      int place = here >= skipper.busyUntil() ? skipper.skip(window.bytes, here, window.to) : here;
      if (place > here) {
        jumpTo(place);
      }
    }
    int busyUntil = skipper.busyUntil();
    int first = next;
    while (letters.has(next)) {
      int letter = letters.get(next++);
      if (letter < 0) {
        firmGaps += letter == LetterRules.GAP ? 1 : 0;
        continue;
      }
      numbers[steps & ringMask] = next - 1;
      firmGapsBefore[steps++ & ringMask] = firmGaps;
      state = dfa.next(state, dfa.alphabet.symbolInText(letter));
      for (int word = dfa.word[state]; word != NONE; word = dfa.suffixWord[word]) {
        noteMatches(word);
      }
      if (!waiting.isEmpty()
          || (state == 0 && letters.end(next - 1) >= busyUntil)
          || next - first >= WorkMeter.SLICE) {
        settled = letters.start(numbers[(steps - Math.max(1, dfa.depth(state))) & ringMask]);
        work.step(next - first);
        return;
      }
    }
    settled = Integer.MAX_VALUE;
    work.step(next - first);
  }

  /** Notes the literals with the letters that were just read, if their gaps are there too. */
  private void noteMatches(int word) {
    int firstStep = steps - dfa.wordLength[word];
    int first = numbers[firstStep & ringMask];
    work.spend(1);
    if (mayStart(first) && mayEnd(next - 1)) {
      for (int literal : dfa.patterns[word]) {
        if (hasGaps(program.gaps[literal], firstStep)) {
          waiting.add(new Found(letters.start(first), letters.end(next - 1), literal));
        }
      }
    }
  }

  /** Whether the text has each of a literal's gaps, and besides them only breaks. */
  private boolean hasGaps(int[] gaps, int firstStep) {
    work.spend(1 + gaps.length);
    int unexplained = firmGaps - firmGapsBefore[firstStep & ringMask];
    for (int gap : gaps) {
      int before = letters.get(numbers[(firstStep + gap) & ringMask] - 1);
      if (before >= 0) {
        return false;
      }
      unexplained -= before == LetterRules.GAP ? 1 : 0;
    }
    return unexplained == 0;
  }
}
