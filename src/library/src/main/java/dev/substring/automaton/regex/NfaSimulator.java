package dev.substring.automaton.regex;

import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Context;
import java.util.Arrays;

/** Moves all of an NFA's threads over one code point, visiting each NFA state once at most. */
final class NfaSimulator {
  private final Nfa nfa;
  private final WorkMeter work;

  /** For each NFA state, the last step that followed it, and the last that led to it. */
  private final int[] visited;

  private final int[] reached;
  private int step;

  private final int[] stack;
  private final int[] out;
  private int outCount;

  /** Whether the current step goes on after a match. */
  private boolean keepsAll;

  NfaSimulator(Nfa nfa, WorkMeter work) {
    this.nfa = nfa;
    this.work = work;
    visited = new int[nfa.size];
    reached = new int[nfa.size];
    stack = new int[nfa.size + 1];
    out = new int[nfa.size];
  }

  /** Going forward, a match cuts off the threads that are less preferred. */
  DfaState step(DfaState from, int codePoint, Context context) {
    // In reverse the earliest start is wanted, so preference plays no part.
    keepsAll = nfa.reverse;
    return advance(from, codePoint, context);
  }

  /** As {@link #step}, but keeps every thread, sorted by state. */
  DfaState stepAll(DfaState from, int codePoint, Context context) {
    keepsAll = true;
    return advance(from, codePoint, context);
  }

  private DfaState advance(DfaState from, int codePoint, Context context) {
    begin();
    Context before = nfa.reverse ? context : from.context;
    Context after = nfa.reverse ? from.context : context;
    int matched = DfaState.NO_MATCH;
    int doomed = 0;
    int count = from.states.length + (from.seeking ? 1 : 0);
    for (int i = 0; i < count && (matched == DfaState.NO_MATCH || keepsAll); i++) {
      int state = i < from.states.length ? from.states[i] : nfa.start;
      matched = Math.max(matched, follow(state, codePoint, before, after));
      doomed = i < from.doomed ? outCount : doomed;
    }
    if (keepsAll) {
      Arrays.sort(out, 0, outCount);
    }
    boolean seeking = from.seeking && matched == DfaState.NO_MATCH;
    return new DfaState(Arrays.copyOf(out, outCount), doomed, context, seeking, matched);
  }

  /**
   * Adds the threads of {@code failed} as doomed. They are at the same place in the text, and none
   * can reach a match.
   */
  DfaState withDoomed(DfaState threads, DfaState failed) {
    begin();
    for (int state : failed.states) {
      reach(state);
    }
    for (int i = 0; i < threads.doomed; i++) {
      reach(threads.states[i]);
    }
    int doomed = outCount;
    for (int state : threads.states) {
      reach(state);
    }
    work.step(outCount);
    return new DfaState(
        Arrays.copyOf(out, outCount), doomed, threads.context, threads.seeking, threads.matched);
  }

  private void begin() {
    outCount = 0;
    if (++step == Integer.MAX_VALUE) {
      Arrays.fill(visited, 0);
      Arrays.fill(reached, 0);
      step = 1;
    }
  }

  /** Follows ε-transitions in order of preference. */
  private int follow(int first, int codePoint, Context before, Context after) {
    int matched = DfaState.NO_MATCH;
    int steps = 0;
    int top = 0;
    stack[top++] = first;
    while (top > 0) {
      int state = stack[--top];
      if (visited[state] == step) {
        continue;
      }
      visited[state] = step;
      steps++;
      int argument = nfa.argument[state];
      Nfa.Kind kind = nfa.kinds[state];
      if (kind == Nfa.Kind.READ) {
        if (nfa.sets.get(argument).contains(codePoint)) {
          reach(nfa.next[state]);
        }
      } else if (kind == Nfa.Kind.SPLIT) {
        Nfa.Fan fan = nfa.fans[state];
        if (fan == null) {
          stack[top++] = argument;
          stack[top++] = nfa.next[state];
          continue;
        }
        Integer target = fan.targets().get(codePoint);
        if (target != null) {
          reach(target);
        }
        stack[top++] = fan.rest();
      } else if (kind == Nfa.Kind.MATCH) {
        matched = argument;
        top = keepsAll ? top : 0;
      } else if (nfa.assertions.get(argument).holds(before, after)) {
        stack[top++] = nfa.next[state];
      }
    }
    work.step(steps);
    return matched;
  }

  private void reach(int state) {
    if (reached[state] != step) {
      reached[state] = step;
      out[outCount++] = state;
    }
  }
}
