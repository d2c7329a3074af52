package dev.substring.automaton.regex;

import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Context;
import dev.substring.syntax.Node;
import dev.substring.unicode.Folding;
import dev.substring.unicode.Utf8;
import java.util.Arrays;
import java.util.List;

/**
 * Finds where a regex's groups are in a match that is known. It moves the NFA's threads over the
 * match in their order of preference, each with the marks that it has passed. For one thread.
 */
public final class GroupMatcher {
  /** One run tracks this many groups. A thread copies its marks to add one, so they must be few. */
  public static final int GROUPS_PER_RUN = 8;

  private static final int SLOTS = 2 * GROUPS_PER_RUN;

  private final Nfa nfa;
  private final Folding folding;
  private final WorkMeter work;

  /** For each state, the last step that reached it. */
  private final long[] visited;

  private long step;
  private Threads current;
  private Threads next;
  private final Threads stack;

  private static final class Threads {
    final int[] states;
    final int[][] marks;
    int size;

    Threads(int capacity) {
      states = new int[capacity];
      marks = new int[capacity][];
    }

    void add(int state, int[] itsMarks) {
      states[size] = state;
      marks[size++] = itsMarks;
    }
  }

  /** The tree has a {@link Node.Mark} at each edge of a group. */
  public GroupMatcher(Node tree, Folding folding, WorkMeter work) {
    this.nfa = new Nfa(List.of(tree), false);
    this.folding = folding;
    this.work = work;
    visited = new long[nfa.size];
    current = new Threads(nfa.size);
    next = new Threads(nfa.size);
    stack = new Threads(nfa.size + 1);
  }

  /**
   * The start and end of each group of one run, as indexes into the match, or -1 for both if it
   * took no part.
   *
   * @param before the visible code point before the match, as {@code after} is the one after it
   * @param run 0 for the first {@link #GROUPS_PER_RUN} groups, and so on
   */
  public int[] find(byte[] match, int before, int after, int run) {
    int[] none = new int[SLOTS];
    Arrays.fill(none, -1);
    next.size = 0;
    next.add(nfa.start, none);
    Context behind = Context.of(before);
    for (int at = 0; ; at += Utf8.length(match[at])) {
      int codePoint = at < match.length ? Utf8.codePointAt(match, at) : after;
      if (at == match.length || !folding.hides(codePoint)) {
        Context ahead = nfa.assertions.isEmpty() ? behind : Context.of(codePoint);
        int[] found = step(at, at == match.length, codePoint, behind, ahead, run * SLOTS, none);
        if (at == match.length) {
          return found;
        }
        behind = ahead;
      }
    }
  }

  /** At the match's end, returns the marks of the first thread that accepts. */
  private int[] step(
      int at, boolean isEnd, int codePoint, Context behind, Context ahead, int slot0, int[] none) {
    Threads from = next;
    next = current;
    current = from;
    next.size = 0;
    step++;
    int steps = 0;
    for (int i = 0; i < from.size; i++) {
      stack.size = 0;
      stack.add(from.states[i], from.marks[i]);
      while (stack.size > 0) {
        int[] marks = stack.marks[--stack.size];
        for (int state = stack.states[stack.size];
            state >= 0 && visited[state] != step;
            state = nfa.next[state]) {
          visited[state] = step;
          steps++;
          int argument = nfa.argument[state];
          Nfa.Kind kind = nfa.kinds[state];
          if (kind == Nfa.Kind.READ) {
            if (nfa.sets.get(argument).contains(codePoint)) {
              next.add(nfa.next[state], marks);
            }
            break;
          } else if (kind == Nfa.Kind.SPLIT) {
            stack.add(argument, marks);
          } else if (kind == Nfa.Kind.MARK && argument >= slot0 && argument < slot0 + SLOTS) {
            marks = marks.clone();
            marks[argument - slot0] = at;
          } else if (kind == Nfa.Kind.MATCH && isEnd) {
            return marks;
          } else if (kind == Nfa.Kind.LOOK && !nfa.assertions.get(argument).holds(behind, ahead)) {
            break;
          }
        }
      }
    }
    work.step(steps);
    return none;
  }
}
