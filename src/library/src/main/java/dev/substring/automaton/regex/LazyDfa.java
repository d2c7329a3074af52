package dev.substring.automaton.regex;

import dev.substring.automaton.Alphabet;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * A DFA whose transitions are worked out from the NFA when the text first needs them.
 *
 * <p>A state is known by its row: the index of its first entry in {@link #table}. The first rows
 * are the start states, one for each context, and then comes a scratch row. When the cache is full
 * it is emptied, which invalidates all other rows. If few bytes were scanned for each cached state,
 * the DFA stops caching for a while and every step goes through the scratch row: that is NFA
 * simulation.
 */
public final class LazyDfa {
  /** An entry that has not been worked out. */
  static final int UNKNOWN = -1;

  private static final int MATCH = 1;
  private static final int FINISHED = 2;

  /** The memory of a cached state beside its row and its threads. */
  private static final int STATE_OVERHEAD = 120;

  /**
   * If fewer bytes than this are scanned for each cached state, the cache costs more than it saves.
   */
  private static final int MIN_BYTES_PER_STATE = 8;

  /** Simulation lasts this many steps for each state that the cache held. */
  private static final int SIMULATED_STEPS_PER_STATE = 16;

  /**
   * {@link #peakBytes} stops exploring at these two limits, which take some milliseconds to reach.
   */
  private static final int MAX_MEASURED_BYTES = 256 << 10;

  private static final int MAX_MEASURED_STEPS = 1 << 20;

  /**
   * {@link #countStates} gives up at this much memory: such states have so many symbols or threads
   * that counting is slow.
   */
  private static final int MAX_COUNTED_BYTES = 16 << 10;

  /**
   * At {@code row + symbol}: the next row, or {@link #UNKNOWN}, or a negative entry that holds the
   * next row with flags, so that the inner loop has one test for all that is out of the ordinary.
   */
  int[] table;

  /** The rows below this one are start states. */
  final int scratchRow;

  /** Whether the cache has ever filled up with few bytes scanned for each state. */
  boolean hasThrashed;

  private final Alphabet alphabet;
  private final Context[] contexts;
  private final NfaSimulator simulator;
  private final int stride;
  private final int budget;

  private final List<DfaState> states = new ArrayList<>();
  private final Map<DfaState, Integer> rows = new HashMap<>();
  private final int startStates;
  private long usedBytes;
  private long servedBytes;
  private long stepsToSimulate;

  /** {@code contexts} gives each symbol's context. */
  LazyDfa(Nfa nfa, Alphabet alphabet, Context[] contexts, int budget, WorkMeter work) {
    this.alphabet = alphabet;
    this.contexts = contexts;
    this.budget = budget;
    simulator = new NfaSimulator(nfa, work);
    stride = alphabet.size();
    startStates = nfa.assertions.isEmpty() ? 1 : Context.values().length;
    int[] initial = nfa.reverse ? new int[] {nfa.start} : new int[0];
    for (Context context : Arrays.copyOf(Context.values(), startStates)) {
      states.add(new DfaState(initial, 0, context, !nfa.reverse, DfaState.NO_MATCH));
    }
    states.add(states.get(0));
    scratchRow = startStates * stride;
    table = new int[scratchRow + 2 * stride];
    empty();
  }

  static boolean isMatch(int entry) {
    return entry < 0 && (~entry & MATCH) != 0;
  }

  static boolean isFinished(int entry) {
    return entry < 0 && (~entry & FINISHED) != 0;
  }

  public static int row(int entry) {
    return entry < 0 ? ~entry >>> 2 : entry;
  }

  /** The row to start from, when this code point is the one just passed. */
  @SuppressWarnings("EnumOrdinal") // The start rows are in the order of Context's constants.
  public int startRow(int codePoint) {
    if (startStates == 1) {
      return 0;
    }
    return contexts[codePoint < 0x80 ? alphabet.ascii[codePoint] : alphabet.symbolOf(codePoint)]
            .ordinal()
        * stride;
  }

  public DfaState state(int row) {
    return states.get(row / stride);
  }

  /**
   * About the most memory that the cache can come to. A small DFA is worked out whole to learn its
   * size, and any other is taken to fill the budget. Use the DFA for nothing else afterwards.
   */
  long peakBytes(WorkMeter work) {
    long fixed = 4L * table.length;
    boolean isSmall = exploreWhile(MAX_MEASURED_BYTES, () -> work.steps() <= MAX_MEASURED_STEPS);
    // The table doubles as it grows.
    return fixed + 2 * (isSmall ? usedBytes : budget);
  }

  /**
   * The number of the DFA's states, or {@code most + 1} if there are too many to count. Use the DFA
   * for nothing else afterwards.
   */
  int countStates(int most) {
    return exploreWhile(MAX_COUNTED_BYTES, () -> states.size() <= most) ? states.size() : most + 1;
  }

  /** Works out every transition, or returns false at a limit. */
  private boolean exploreWhile(int maxBytes, BooleanSupplier goesOn) {
    for (int row = 0; row < states.size() * stride; row += stride) {
      for (int symbol = 0; row != scratchRow && symbol < stride; symbol++) {
        if (usedBytes > Math.min(budget, maxBytes) || !goesOn.getAsBoolean()) {
          return false;
        }
        compute(row, symbol);
      }
    }
    return true;
  }

  /** Notes that this many bytes were scanned. */
  void served(int bytes) {
    servedBytes += bytes;
  }

  /**
   * Works out an unknown entry. The call may invalidate earlier rows, and replace {@link #table}.
   */
  public int compute(int row, int symbol) {
    if (symbol == alphabet.hidden) {
      table[row + symbol] = row;
      return row;
    }
    DfaState next = simulator.step(state(row), alphabet.sample(symbol), contexts[symbol]);
    boolean emptied = makeRoom();
    int nextRow = rowOf(next);
    int flags =
        (next.matched == DfaState.NO_MATCH ? 0 : MATCH) | (next.isFinished() ? FINISHED : 0);
    int entry = flags == 0 ? nextRow : ~(nextRow << 2 | flags);
    if (!emptied && row != scratchRow && nextRow != scratchRow) {
      table[row + symbol] = entry;
    }
    return entry;
  }

  /**
   * The row for a state's threads, with those of {@code failed} added as doomed. May invalidate
   * rows, as {@link #compute} does.
   */
  int withDoomed(int row, DfaState failed) {
    DfaState merged = simulator.withDoomed(state(row), failed);
    makeRoom();
    return rowOf(merged);
  }

  private int rowOf(DfaState threads) {
    boolean simulating = stepsToSimulate > 0;
    Integer known = simulating && threads.states.length > 0 ? null : rows.get(threads);
    if (known != null) {
      return known;
    }
    if (simulating) {
      stepsToSimulate--;
      servedBytes = 0;
      states.set(startStates, threads);
      return scratchRow;
    }
    int row = states.size() * stride;
    if (row + stride > table.length) {
      table =
          Arrays.copyOf(
              table, Math.max(row + stride, Math.min(2 * table.length, scratchRow + budget / 4)));
    }
    Arrays.fill(table, row, row + stride, UNKNOWN);
    states.add(threads);
    rows.put(threads, row);
    usedBytes += 4L * (stride + threads.states.length) + STATE_OVERHEAD;
    return row;
  }

  private boolean makeRoom() {
    if (usedBytes <= budget) {
      return false;
    }
    if (servedBytes < (long) MIN_BYTES_PER_STATE * states.size()) {
      hasThrashed = true;
      stepsToSimulate = (long) SIMULATED_STEPS_PER_STATE * states.size();
    }
    empty();
    return true;
  }

  private void empty() {
    states.subList(startStates + 1, states.size()).clear();
    rows.clear();
    for (int i = 0; i < startStates; i++) {
      rows.put(states.get(i), i * stride);
    }
    Arrays.fill(table, 0, scratchRow + stride, UNKNOWN);
    usedBytes = 0;
    servedBytes = 0;
  }
}
