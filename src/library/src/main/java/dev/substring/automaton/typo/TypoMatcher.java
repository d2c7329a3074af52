package dev.substring.automaton.typo;

import static dev.substring.automaton.typo.EditAutomaton.NO_HIT;

import dev.substring.automaton.letters.LetterMatcher;
import dev.substring.automaton.letters.LetterRules;
import dev.substring.automaton.typo.Automata.Way;
import dev.substring.scan.WorkMeter;
import dev.substring.unicode.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link TypoProgram}. It reads on to the first end of a hit. Of the hits that start before
 * that place, one more pass forward finds the fewest typos, a pass backward finds the earliest
 * start, and a last pass finds the longest match. None of the three goes further than a hit's
 * length.
 */
final class TypoMatcher extends LetterMatcher {
  private final TypoProgram program;
  private final Automata automata;

  /** Null if the skip loop is used instead. */
  private final @Nullable PieceFinder finder;

  /** The number of the next letter to read. */
  private int next;

  /** No hit starts before the letter with this number. */
  private int floor;

  private boolean finished;

  TypoMatcher(TypoProgram program, WorkMeter work) {
    // Keep enough letters for two hits, each with a break after every letter.
    super(program, 4 * (program.hitLength() + 2), work);
    this.program = program;
    automata = new Automata(program, work);
    finder =
        program.pieceDfa == null
            ? null
            : new PieceFinder(program, program.pieceDfa, window, automata, work);
  }

  @Override
  public void restart() {
    skipper.reset();
    if (finder != null) {
      finder.restart();
    }
    finished = false;
    jumpTo(window.from);
  }

  private void jumpTo(int place) {
    letters.restart(place);
    next = 0;
    floor = 0;
    automata.clear(Way.FORWARD);
  }

  @Override
  public boolean next() {
    typos = finished ? NO_HIT : findFirstEnd();
    finished = typos == NO_HIT;
    if (finished) {
      return false;
    }
    int first = findStart(findLastEnd());
    finished = first < 0;
    if (!finished) {
      findLongest(first);
    }
    return !finished;
  }

  /** Reads up to the end of a hit, and returns the fewest typos of those that end there. */
  private int findFirstEnd() {
    // The automaton is never idle. But once it is a hit's length past a place, it has finished all
    // the hits that start before it, and the skipper can be asked about the rest.
    int askFrom = letters.has(next) ? letters.start(next) : window.to;
    int sinceAskFrom = askFrom >= skipper.busyUntil() ? Integer.MAX_VALUE : 0;
    for (; letters.has(next); ) {
      int place = 0;
      if (finder != null) {
        place = finder.lead(letters.start(next));
      } else if (sinceAskFrom > program.hitLength()) {
        place = skipper.skip(window.bytes, askFrom, window.to);
        sinceAskFrom = 0;
      }
      if (place > letters.start(next)) {
        jumpTo(place);
        continue;
      }
      int letter = letters.get(next);
      if (letter != LetterRules.BREAK
          && letters.start(next) >= skipper.busyUntil()
          && sinceAskFrom++ == 0) {
        askFrom = letters.start(next);
      }
      if (letter == Utf8.EDGE) {
        automata.clear(Way.FORWARD);
        floor = ++next;
      } else {
        int fewest = step(Way.FORWARD, next, mayStart(next));
        if (fewest != NO_HIT && mayEnd(next)) {
          next++;
          return fewest;
        }
        next++;
      }
    }
    return NO_HIT;
  }

  /**
   * Follows the hits that have started, and notes the fewest typos. Returns the number of the last
   * letter at which one of them ends.
   */
  private int findLastEnd() {
    int last = next - 1;
    for (int i = next; continuesValue(i); i++) {
      int fewest = step(Way.FORWARD, i, false);
      if (fewest != NO_HIT && mayEnd(i)) {
        last = i;
        typos = Math.min(typos, fewest);
      }
    }
    return last;
  }

  /** The number of the match's first letter, or -1 if all these hits start in the next window. */
  private int findStart(int last) {
    automata.clear(Way.BACK);
    int firstEnd = next - 1;
    int earliest = firstEnd;
    int first = firstEnd;
    for (int i = last; i >= floor && (i >= firstEnd || automata.isAlive(Way.BACK)); i--) {
      int fewest = step(Way.BACK, i, i >= firstEnd && mayEnd(i));
      if (fewest != NO_HIT && i <= firstEnd && mayStart(i)) {
        earliest = i;
        first = fewest == typos ? i : first;
      }
    }
    return letters.start(earliest) < window.startLimit ? first : -1;
  }

  private void findLongest(int first) {
    automata.clear(Way.FORWARD);
    int last = first;
    for (int i = first; i == first || continuesValue(i); i++) {
      if (step(Way.FORWARD, i, i == first) == typos && mayEnd(i)) {
        last = i;
        pattern = automata.hitLiteral();
      }
    }
    start = letters.start(first);
    end = letters.end(last);
    for (next = last + 1; letters.continues(next); ) {
      next++;
    }
    floor = next;
    automata.clear(Way.FORWARD);
  }

  private boolean continuesValue(int letter) {
    return automata.isAlive(Way.FORWARD) && letters.has(letter) && letters.get(letter) != Utf8.EDGE;
  }

  private int step(Way way, int number, boolean starts) {
    return automata.step(way, letters.get(number), letters.start(number), starts);
  }
}
