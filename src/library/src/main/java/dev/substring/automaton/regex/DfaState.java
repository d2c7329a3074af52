package dev.substring.automaton.regex;

import dev.substring.syntax.Context;
import java.util.Arrays;

/**
 * One state of the lazy DFA: its <i>threads</i>, which are the NFA states that the text so far
 * leads to, most preferred first, before their ε-transitions are followed. The ε-transitions are
 * followed only at the next code point, because assertions need to see it.
 *
 * <p>The first {@link #doomed} threads are known from an earlier search never to reach a match.
 * They run along only to keep other threads out of their states, which ends a search as soon as all
 * that it could still try has failed before.
 */
public final class DfaState {
  public static final int NO_MATCH = -1;

  final int[] states;
  final int doomed;

  /** The context of the code point read last. */
  final Context context;

  /** Whether a new thread starts at every place, as it does until the first match. */
  final boolean seeking;

  /** The pattern that matched just before the code point read last, or {@link #NO_MATCH}. */
  public final int matched;

  private final int hash;

  DfaState(int[] states, int doomed, Context context, boolean seeking, int matched) {
    this.states = states;
    this.doomed = doomed;
    this.context = context;
    this.seeking = seeking;
    this.matched = matched;
    this.hash =
        (Arrays.hashCode(states) * 31 + doomed) * 961
            + matched * 31
            + context.hashCode()
            + (seeking ? 1 : 0);
  }

  /** Whether no further match can be reached from this state. */
  public boolean isFinished() {
    return !seeking && doomed == states.length;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DfaState state
        && doomed == state.doomed
        && context == state.context
        && seeking == state.seeking
        && matched == state.matched
        && Arrays.equals(states, state.states);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
