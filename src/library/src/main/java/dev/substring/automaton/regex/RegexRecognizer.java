package dev.substring.automaton.regex;

import dev.substring.automaton.Recognizer;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Context;
import dev.substring.unicode.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The subset construction of an NFA, as far as the text needs it. No thread is preferred or cut
 * off, so it has fewer states than a {@link LazyDfa}, and it keeps them all.
 */
final class RegexRecognizer extends Recognizer {
  private static final int UNKNOWN = -2;

  /** The state that has not yet seen a code point, which assertions need. */
  private static final int BLIND = 1;

  /** The memory of a state beside its moves and its threads. */
  private static final int STATE_OVERHEAD = 160;

  /** The memory that even the smallest budget allows. */
  private static final int MIN_BYTES = 4 << 10;

  private final RegexProgram program;
  private final Signals signals;
  private final NfaSimulator simulator;
  private final List<DfaState> states = new ArrayList<>();
  private final List<int[]> moves = new ArrayList<>();
  private final Map<DfaState, Integer> numbers = new HashMap<>();
  private long freeBytes;

  RegexRecognizer(RegexProgram program, Signals signals, int budgetBytes, WorkMeter work) {
    super(program.alphabet);
    this.program = program;
    this.signals = signals;
    this.simulator = new NfaSimulator(program.forward, work);
    DfaState start = state(new int[0], program.contexts[alphabet.symbolOf(Utf8.EDGE)]);
    numbers.put(start, add(start));
    add(start);
    freeBytes = Math.max(budgetBytes, MIN_BYTES);
  }

  @Override
  protected int blindStart() {
    return program.looksBehind() ? BLIND : 0;
  }

  @Override
  protected int move(int state, int codePoint) {
    int symbol = alphabet.symbolInText(codePoint);
    int[] own = moves.get(state);
    if (own[symbol] == UNKNOWN) {
      own[symbol] = compute(state, symbol);
    }
    return own[symbol];
  }

  private int compute(int state, int symbol) {
    Context context = program.contexts[symbol];
    DfaState stepped =
        state == BLIND
            ? state(new int[0], context)
            : simulator.stepAll(states.get(state), alphabet.sample(symbol), context);
    DfaState next = state(stepped.states, context);
    Integer number = numbers.get(next);
    if (number == null) {
      if (freeBytes < 0) {
        return UNDECIDED;
      }
      number = add(next);
      numbers.put(next, number);
    }
    // That a match has ended is certain only one code point later, when its assertions have held.
    boolean signal =
        signals == Signals.VALUES ? stepped.matched != DfaState.NO_MATCH : mayMatch(next);
    return number << 1 | (signal ? 1 : 0);
  }

  /** Whether a match ends in a state, given the right code point after it. */
  private boolean mayMatch(DfaState state) {
    for (Context after : program.looksBehind() ? Context.values() : new Context[] {Context.OTHER}) {
      if (simulator.stepAll(state, Utf8.EDGE, after).matched != DfaState.NO_MATCH) {
        return true;
      }
    }
    return false;
  }

  private static DfaState state(int[] threads, Context context) {
    return new DfaState(threads, 0, context, true, DfaState.NO_MATCH);
  }

  private int add(DfaState state) {
    int[] own = new int[alphabet.size()];
    Arrays.fill(own, UNKNOWN);
    moves.add(own);
    states.add(state);
    freeBytes -= 4L * (own.length + state.states.length) + STATE_OVERHEAD;
    return states.size() - 1;
  }

  @Override
  protected boolean isIdle(int state) {
    return states.get(state).states.length == 0;
  }
}
