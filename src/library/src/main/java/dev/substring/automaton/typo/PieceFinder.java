package dev.substring.automaton.typo;

import dev.substring.automaton.Alphabet;
import dev.substring.automaton.Window;
import dev.substring.automaton.letters.Pieces;
import dev.substring.automaton.literal.LiteralDfa;
import dev.substring.scan.Stops;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Reach;
import dev.substring.unicode.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the skip loop when there are many literals. It runs ahead of the matcher with one DFA
 * for all their {@link Pieces}, and wakes a literal's group only near one of that literal's pieces.
 * So a letter costs a step of a few groups, however many there are. For one thread.
 */
final class PieceFinder {
  private final TypoProgram program;
  private final LiteralDfa dfa;
  private final @Nullable Stops stops;
  private final Reach reach;
  private final Window window;
  private final Automata automata;
  private final WorkMeter work;

  /** The DFA has read up to here. Unless that is the window's end, a piece or a stop ends here. */
  private int at;

  private int state;

  /** Where the next stop starts, which may hide a piece of any literal. */
  private int stop;

  /**
   * The earliest start of a hit that contains the piece that ends at {@link #at}, or {@code
   * Integer.MAX_VALUE} if there is none.
   */
  private int wakeAt;

  PieceFinder(
      TypoProgram program, LiteralDfa dfa, Window window, Automata automata, WorkMeter work) {
    this.program = program;
    this.dfa = dfa;
    this.stops = program.stops();
    this.reach = program.skipReach();
    this.window = window;
    this.automata = automata;
    this.work = work;
  }

  void restart() {
    automata.sleep();
    at = window.from;
    wakeAt = at;
    state = 0;
    stop = -1;
    findNext();
  }

  /**
   * Readies the groups for the letter at a place. Returns that place, or a later one to skip to if
   * no hit is under way or can start before it.
   */
  int lead(int place) {
    wakeFor(place);
    return automata.sleepAt(place) ? Math.min(wakeAt, window.to) : place;
  }

  private void wakeFor(int place) {
    for (; wakeAt <= place; findNext()) {
      boolean all = stop < at;
      for (int word = dfa.word[state]; word != LiteralDfa.NONE; word = dfa.suffixWord[word]) {
        for (int literal : dfa.patterns[word]) {
          all |= literal == Pieces.ANY_LITERAL;
          automata.wake(program.groupOf[Math.max(0, literal)], at);
        }
      }
      for (int group = 0; all && group < program.groups.size(); group++) {
        automata.wake(group, at);
      }
    }
  }

  private void findNext() {
    if (at >= window.to) {
      wakeAt = Integer.MAX_VALUE;
      return;
    }
    if (stop < at) {
      stop = stops == null ? window.to : stops.find(window.bytes, at, window.to);
    }
    // Bound the step back: a long run of code points that do not count toward a hit's length may be
    // full of stops.
    int floor = Math.max(wakeAt, at - 4 * program.hitLength());
    int limit = Math.min(stop + 1, window.to);
    do {
      run(at + Math.min(limit - at, WorkMeter.SLICE));
    } while (at < limit && dfa.word[state] == LiteralDfa.NONE);
    if (stop >= at && dfa.word[state] == LiteralDfa.NONE) {
      wakeAt = Integer.MAX_VALUE;
      return;
    }
    int start = reach.back(window.bytes, floor, Utf8.previous(window.bytes, at));
    wakeAt = start > floor ? start : wakeAt;
  }

  /**
   * Reads on to the end of a piece, or up to {@code limit}. A multi-byte code point may take it
   * past the limit.
   */
  private void run(int limit) {
    byte[] bytes = window.bytes;
    Alphabet alphabet = dfa.alphabet;
    int state = this.state;
    int at = this.at;
    do {
      byte lead = bytes[at];
      int symbol = lead >= 0 ? alphabet.ascii[lead] : alphabet.symbolAt(bytes, at);
      at += lead >= 0 ? 1 : Utf8.length(lead);
      state = symbol == alphabet.hidden ? state : dfa.next(state, symbol);
    } while (at < limit && dfa.word[state] == LiteralDfa.NONE);
    work.step(at - this.at);
    this.state = state;
    this.at = at;
  }
}
