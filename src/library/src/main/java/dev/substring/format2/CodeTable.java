package dev.substring.format2;

import static dev.substring.format2.codec.Dictionary.CODE_BITS;
import static dev.substring.format2.codec.Dictionary.MAX_TOKENS;

import dev.substring.automaton.ByteDfa;
import dev.substring.format2.codec.Dictionary;
import dev.substring.scan.WorkMeter;
import dev.substring.unicode.Utf8;
import java.util.Arrays;

/**
 * A DFA's moves over whole tokens, for one dictionary at a time. Only the first states that are met
 * between two tokens get a <i>row</i>, with an <i>entry</i> for each code. From any other state a
 * token is read byte by byte.
 */
final class CodeTable {
  /**
   * The most rows, as the layout of an entry allows. That layout lets a code be added to an entry,
   * and four entries to each other. From the lowest bit: 12 zero bits, 7 for the next state's row,
   * 2 for the carry from adding rows, 6 for the token's length in bytes, and 5 for {@link #SIGNAL}
   * or {@link #BY_BYTES}.
   */
  static final int MAX_ROWS = 1 << 7;

  static final int ROW_BITS = (MAX_ROWS - 1) << CODE_BITS;
  static final int LENGTH_SHIFT = 21;
  static final int LENGTH = 0x3F;
  static final int EVENT_SHIFT = 27;

  /** The DFA gives a signal within the token. */
  static final int SIGNAL = 1 << EVENT_SHIFT;

  /** The token has to be read byte by byte, as when it gives a signal and spans two values. */
  static final int BY_BYTES = 5 << EVENT_SHIFT;

  /** An entry that has not been worked out. It leads to row 0, that of a value's start. */
  static final int UNKNOWN = BY_BYTES;

  static final int NO_ROW = -1;

  private static final int ROW_BYTES = Integer.BYTES * MAX_TOKENS;
  private static final int FIRST_ROWS = 8;

  /**
   * A whole row is filled after this many of its entries have been computed singly, and again at
   * eight times as many.
   */
  private static final int MISSES_FOR_FILL = 64;

  /**
   * The most effort that filling a row spends on new states of a regex's DFA, since the text may
   * never need them.
   */
  private static final int MAX_FILL_EFFORT = 1 << 15;

  /**
   * The entries, indexed by {@code row << CODE_BITS | code}. The array's length is a power of two.
   */
  int[] entries;

  private final ByteDfa dfa;
  private final WorkMeter work;
  private final int maxRows;
  private Dictionary dictionary = Dictionary.BYTES;
  private int rows;

  /** The DFA state of each row. */
  private final int[] states = new int[MAX_ROWS];

  private final int[] misses = new int[MAX_ROWS];

  /** For each byte, whether the row being filled has the same move on it as row 0. */
  private final boolean[] asInFirstRow = new boolean[256];

  /** For each DFA state, its row plus one, or 0 if it has no row. */
  private int[] rowNumbers = new int[64];

  CodeTable(ByteDfa dfa, int budgetBytes, WorkMeter work) {
    this.dfa = dfa;
    this.work = work;
    maxRows = maxRows(budgetBytes);
    entries = new int[Math.min(FIRST_ROWS, maxRows) << CODE_BITS];
    addRow(ByteDfa.VALUE_START);
  }

  private static int maxRows(int budgetBytes) {
    return Math.max(2, Math.min(MAX_ROWS, Integer.highestOneBit(budgetBytes / ROW_BYTES)));
  }

  /** The most memory that a table with this budget keeps. */
  static long ramBytes(int budgetBytes) {
    return (long) ROW_BYTES * maxRows(budgetBytes);
  }

  /** Switches to another dictionary. Forgets the entries, but not which states have rows. */
  void moveTo(Dictionary other) {
    dictionary = other;
    work.spend(rows << 6);
    Arrays.fill(entries, 0, rows << CODE_BITS, UNKNOWN);
    Arrays.fill(misses, 0, rows, 0);
    fill(0);
  }

  int rowOf(int state) {
    return state < rowNumbers.length ? rowNumbers[state] - 1 : NO_ROW;
  }

  /** The state after an entry's token. */
  int stateAfter(int entry) {
    return states[(entry & ROW_BITS) >> CODE_BITS];
  }

  int entry(int state, int code) {
    int row = rowOf(state);
    return row == NO_ROW ? UNKNOWN : entries[row << CODE_BITS | code];
  }

  /** Records a move that had no entry, after it has been made byte by byte. */
  void learn(int state, int code, int next, int signal) {
    int entry = entryFor(code, next, signal);
    int row = rowOf(state);
    if (row != NO_ROW && entry != UNKNOWN) {
      entries[row << CODE_BITS | code] = entry;
      int count = ++misses[row];
      if (count == MISSES_FOR_FILL || count == 8 * MISSES_FOR_FILL) {
        fill(row);
      }
    }
  }

  /**
   * Works out a row's entries. Most tokens break off a match under way at their first byte, and
   * then have the same entry as in row 0.
   */
  private void fill(int row) {
    long effortLimit = work.effort() + MAX_FILL_EFFORT;
    long[] tokens = dictionary.tokens;
    byte[] lengths = dictionary.lengths;
    int state = states[row];
    for (int b = 0; b < asInFirstRow.length; b++) {
      int move = dfa.knownMove(state, b);
      asInFirstRow[b] = row > 0 && move != ByteDfa.UNKNOWN && move == dfa.knownMove(0, b);
    }
    System.arraycopy(entries, 0, entries, row << CODE_BITS, MAX_TOKENS);
    for (int code = 0; code < MAX_TOKENS; code++) {
      long token = tokens[code];
      int length = lengths[code];
      if (asInFirstRow[(int) token & 0xFF] && length > 0) {
        continue;
      }
      // Most single non-ASCII bytes never occur as tokens in the text, so create no DFA states for
      // them.
      long limit = length == 1 && token >= 0x80 ? 0 : effortLimit;
      int next = state;
      int moves = 0;
      for (; length > 0; length--, token >>>= Byte.SIZE) {
        int move = dfa.knownMove(next, (int) token & 0xFF);
        if (move == ByteDfa.UNKNOWN) {
          if (work.effort() >= limit) {
            break;
          }
          move = dfa.move(next, (int) token & 0xFF);
        }
        moves |= move;
        next = move >> 1;
      }
      // Not in one statement: a new row may replace the array.
      int entry = length == 0 ? entryFor(code, next, moves & 1) : UNKNOWN;
      entries[row << CODE_BITS | code] = entry;
    }
    work.spend(MAX_TOKENS * Long.BYTES);
  }

  private int entryFor(int code, int next, int signal) {
    int row = rowOf(next);
    row = row == NO_ROW && rows < maxRows ? addRow(next) : row;
    if (row == NO_ROW) {
      return UNKNOWN;
    }
    int entry = row << CODE_BITS | dictionary.lengths[code] << LENGTH_SHIFT;
    return signal == 0 ? entry : entry | (spansValues(code) ? BY_BYTES : SIGNAL);
  }

  private boolean spansValues(int code) {
    for (int i = 0; i < dictionary.lengths[code] - 1; i++) {
      if ((byte) (dictionary.tokens[code] >>> (Byte.SIZE * i)) == Utf8.TERMINATOR) {
        return true;
      }
    }
    return false;
  }

  private int addRow(int state) {
    if (state >= rowNumbers.length) {
      rowNumbers = Arrays.copyOf(rowNumbers, 2 * state);
    }
    if (rows << CODE_BITS == entries.length) {
      entries = Arrays.copyOf(entries, 2 * entries.length);
    }
    Arrays.fill(entries, rows << CODE_BITS, (rows + 1) << CODE_BITS, UNKNOWN);
    states[rows] = state;
    rowNumbers[state] = rows + 1;
    return rows++;
  }
}
