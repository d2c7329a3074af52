package dev.substring.automaton.typo;

import static dev.substring.automaton.typo.EditAutomaton.NO_HIT;

import dev.substring.automaton.letters.LetterRules;
import dev.substring.scan.WorkMeter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An {@link EditAutomaton} for each {@link LiteralGroup} and direction, which all step together.
 * Only the groups that are <i>awake</i> take part. For one thread.
 */
final class Automata {
  /** The way in which the text is read. */
  enum Way {
    FORWARD,
    BACK
  }

  private final LiteralGroup[] groups;
  private final EditAutomaton[] forward;
  private final EditAutomaton[] reverse;
  private final WorkMeter work;

  /** The numbers of the groups that are awake, in no order. */
  private final int[] awake;

  private int awakeCount;

  /**
   * For each group, the index in the window before which its hits may start, or -1 if the group is
   * asleep.
   */
  private final int[] awakeTo;

  private int hitGroup;

  /** All the groups start awake, and stay so until {@link #sleep} is called. */
  Automata(TypoProgram program, WorkMeter work) {
    this.work = work;
    groups = program.groups.toArray(LiteralGroup[]::new);
    forward = new EditAutomaton[groups.length];
    reverse = new EditAutomaton[groups.length];
    Arrays.setAll(forward, i -> new EditAutomaton(groups[i].forward, program.typos));
    Arrays.setAll(reverse, i -> new EditAutomaton(groups[i].reverse, program.typos));
    awake = IntStream.range(0, groups.length).toArray();
    awakeCount = awake.length;
    awakeTo = new int[groups.length];
    Arrays.fill(awakeTo, Integer.MAX_VALUE);
  }

  void wake(int group, int upTo) {
    if (awakeTo[group] < 0) {
      awake[awakeCount++] = group;
      forward[group].clear();
    }
    awakeTo[group] = upTo;
  }

  void sleep() {
    for (; awakeCount > 0; awakeCount--) {
      awakeTo[awake[awakeCount - 1]] = -1;
    }
  }

  /**
   * Puts each group to sleep that can start no hit from {@code place} on, and has no hit under way.
   * Returns whether all the groups are asleep.
   */
  boolean sleepAt(int place) {
    for (int i = awakeCount - 1; i >= 0; i--) {
      if (awakeTo[awake[i]] <= place && !forward[awake[i]].isAlive()) {
        awakeTo[awake[i]] = -1;
        awake[i] = awake[--awakeCount];
      }
    }
    return awakeCount == 0;
  }

  private EditAutomaton automaton(Way way, int group) {
    return way == Way.FORWARD ? forward[group] : reverse[group];
  }

  void clear(Way way) {
    for (int i = 0; i < awakeCount; i++) {
      automaton(way, awake[i]).clear();
    }
  }

  /** Whether further letters could still give a hit, with no new start. */
  boolean isAlive(Way way) {
    for (int i = 0; i < awakeCount; i++) {
      if (automaton(way, awake[i]).isAlive()) {
        return true;
      }
    }
    return false;
  }

  /** As {@link EditAutomaton#step}, for a letter at a place in the window. */
  int step(Way way, int letter, int place, boolean starts) {
    int fewest = NO_HIT;
    for (int i = 0; i < awakeCount; i++) {
      int group = awake[i];
      EditAutomaton automaton = automaton(way, group);
      work.step(automaton.stepCost());
      int symbol = groups[group].symbolOf(letter);
      boolean fresh = starts && (way == Way.BACK || place < awakeTo[group]);
      int typos =
          letter == LetterRules.BREAK
              ? automaton.stepOrPass(symbol, fresh)
              : automaton.step(symbol, fresh);
      if (typos != NO_HIT && (typos < fewest || (typos == fewest && group < hitGroup))) {
        fewest = typos;
        hitGroup = group;
      }
    }
    return fewest;
  }

  /** The first literal that has the best hit of the last step forward. */
  int hitLiteral() {
    return groups[hitGroup].first + forward[hitGroup].hitLiteral();
  }
}
