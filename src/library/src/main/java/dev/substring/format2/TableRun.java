package dev.substring.format2;

import static dev.substring.format2.CodeTable.BY_BYTES;
import static dev.substring.format2.CodeTable.EVENT_SHIFT;
import static dev.substring.format2.CodeTable.LENGTH;
import static dev.substring.format2.CodeTable.LENGTH_SHIFT;
import static dev.substring.format2.CodeTable.SIGNAL;
import static dev.substring.format2.CodeTable.UNKNOWN;

import dev.substring.automaton.ByteDfa;
import dev.substring.automaton.Program;
import dev.substring.automaton.Recognizer;
import dev.substring.automaton.TableBudget;
import dev.substring.format2.codec.Dictionary;
import dev.substring.scan.WorkMeter;
import dev.substring.unicode.Utf8;

/**
 * Runs a DFA, which serves any pattern that has a {@link Recognizer}.
 *
 * <p>{@link CodeLanes} leaves a trace that is mostly right. This class reads the trace in order.
 * Where the trace may be wrong, it steps through the codes one by one, until the true state agrees
 * with the trace, which is right from there on. So no code is read more than twice.
 */
public final class TableRun extends CodeRun {
  private final ByteDfa dfa;
  private final CodeTable table;
  private final WorkMeter work;
  private final int blindStart;
  private Dictionary dictionary = Dictionary.BYTES;
  private int[] trace = {};

  /** The DFA's true state, as opposed to the trace's guess. */
  private int state;

  private long unknownTokens;

  public TableRun(Program program, Recognizer.Signals kind, WorkMeter work) {
    TableBudget budget = program.tableBudget();
    this.work = work;
    dfa = new ByteDfa(program.recognizer(kind, work), kind, budget.byteDfa());
    blindStart = dfa.blindStart();
    table = new CodeTable(dfa, budget.codeTable(), work);
  }

  static long ramBytes(Program program) {
    TableBudget budget = program.tableBudget();
    return budget.recognizer()
        + ByteDfa.ramBytes(budget.byteDfa())
        + CodeTable.ramBytes(budget.codeTable());
  }

  @Override
  public void moveTo(Dictionary other) {
    dictionary = other;
    table.moveTo(other);
  }

  @Override
  void count(int pages) {
    work.scanByDfa(pages);
  }

  @Override
  void startValue() {
    state = ByteDfa.VALUE_START;
  }

  @Override
  void startBlind() {
    state = blindStart;
  }

  @Override
  boolean isIdle() {
    return dfa.isIdle(state);
  }

  @Override
  boolean isUndecided() {
    return state == ByteDfa.UNDECIDED;
  }

  @Override
  long unknownTokens() {
    return unknownTokens;
  }

  @Override
  public void prepare(byte[] codes, int groups) {
    if (trace.length <= groups + CodeLanes.LANES) {
      trace = new int[2 * (groups + CodeLanes.LANES)];
    }
    // A state that lasts, as after the a of a.*b, is the best guess for every lane.
    CodeLanes.run(table.entries, Math.max(0, table.rowOf(state)), codes, groups, trace);
    for (int lane = 0; lane < CodeLanes.LANES; lane++) {
      trace[lane * CodeLanes.laneLength(groups)] |= BY_BYTES;
    }
  }

  @Override
  public void read(byte[] codes, int from, int to, int at) {
    int afterLast = trace[to];
    trace[to] = BY_BYTES;
    for (int group = from; group < to && signalCount < maxSignals; group++) {
      if (group > 0 && state == table.stateAfter(trace[group - 1])) {
        long stop = trust(group, at);
        group = (int) (stop >>> Integer.SIZE);
        at = (int) stop;
        state = table.stateAfter(trace[group - 1]);
      }
      if (group < to) {
        long four = Utf8.word(codes, GROUP_BYTES * group);
        for (int i = 0; i < GROUP_CODES; i++, four >>>= Dictionary.CODE_BITS) {
          at += step((int) four & CODE, at);
        }
      }
    }
    trace[to] = afterLast;
  }

  /**
   * Reads the trace for as long as it is right and tells where the signals are. Returns the group
   * at which it stops in the high 32 bits, and that group's byte offset in the low 32.
   */
  private long trust(int group, int at) {
    int[] trace = this.trace;
    int signalled = SIGNAL | table.rowOf(ByteDfa.SIGNALLED) << Dictionary.CODE_BITS;
    for (; signalCount < maxSignals; group++) {
      int sum;
      for (; (sum = trace[group]) >>> EVENT_SHIFT == 0; group++) {
        at += sum >>> LENGTH_SHIFT;
      }
      if ((sum & ~(LENGTH << LENGTH_SHIFT)) != signalled) {
        break;
      }
      // One signal, and no value has ended since: the group's last byte is in the same value.
      at += (sum >>> LENGTH_SHIFT) & LENGTH;
      signal(at - 1);
    }
    return (long) group << Integer.SIZE | at;
  }

  @Override
  int step(int code, int at) {
    int entry = table.entry(state, code);
    if (entry >>> EVENT_SHIFT != 0) {
      if (entry >>> EVENT_SHIFT != 1) {
        return stepByBytes(code, at, entry);
      }
      signal(at);
    }
    state = table.stateAfter(entry);
    return (entry >> LENGTH_SHIFT) & LENGTH;
  }

  private int stepByBytes(int code, int at, int entry) {
    long token = dictionary.tokens[code];
    int length = dictionary.lengths[code];
    int next = state;
    int moves = 0;
    for (int i = 0; i < length; i++, token >>>= Byte.SIZE) {
      int move = dfa.move(next, (int) token & 0xFF);
      if ((move & 1) != 0) {
        signal(at + i);
      }
      moves |= move;
      next = move >> 1;
    }
    if (entry == UNKNOWN) {
      unknownTokens++;
      table.learn(state, code, next, moves & 1);
    }
    work.step(length);
    state = next;
    return length;
  }
}
