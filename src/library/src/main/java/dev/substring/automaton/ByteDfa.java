package dev.substring.automaton;

import dev.substring.unicode.Utf8;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A {@link Recognizer} that reads bytes, so that it can stop and go on inside a code point. Its
 * moves are worked out when they are first needed. For one thread.
 *
 * <p>A code point's move is made at the first byte that settles it, and its remaining bytes are
 * ignored. So a state has to remember bytes only while they could still be one of the pattern's
 * letters, and the DFA can start in the middle of a code point.
 */
public final class ByteDfa {
  /** The state at the start of a value. */
  public static final int VALUE_START = 0;

  /**
   * The state in which this DFA has given up, so that a {@link Matcher} must search the text. No
   * byte leads out of it.
   */
  public static final int UNDECIDED = 1;

  /** From {@link #knownMove}: the move has not been worked out. */
  public static final int UNKNOWN = Character.MAX_VALUE;

  /** The state after a value has given its signal. The rest of the value is ignored. */
  public static final int SIGNALLED = 2;

  private static final int FIRST_STATES = 16;

  /** Limited so that a move, which is twice a state plus one, fits in a char. */
  private static final int MAX_STATES = 1 << 14;

  /** The memory for a state's moves and its entry in the map. */
  private static final int STATE_BYTES = 2 * 256 + 96;

  /** Bytes that leave more ranges of code points open than this are taken not to settle a move. */
  private static final int MAX_RANGES = 64;

  private final Recognizer recognizer;
  private final Recognizer.Signals signals;
  private final int maxStates;

  /**
   * For each byte, the lowest byte that the pattern cannot tell from it. Moves are stored only for
   * those lowest bytes.
   */
  private final byte[] standIns = new byte[256];

  private char[] moves = new char[FIRST_STATES << 8];

  /**
   * For each state: the recognizer's state in the low 32 bits, and in the high 32 the bytes read so
   * far of a code point whose move is not yet settled.
   */
  private long[] keys = new long[FIRST_STATES];

  private boolean[] idle = new boolean[FIRST_STATES];
  private final Map<Long, Integer> states = new HashMap<>();
  private int size;

  public ByteDfa(Recognizer recognizer, Recognizer.Signals signals, int budgetBytes) {
    this.recognizer = recognizer;
    this.signals = signals;
    this.maxStates = maxStates(budgetBytes);
    Map<Integer, Integer> firstOfSymbol = new HashMap<>();
    for (int b = 0, first = 0; b < standIns.length; b++) {
      int[] ascii = recognizer.alphabet.ascii;
      if (b > 0 && b < ascii.length && ascii[b] != ascii[b - 1]) {
        firstOfSymbol.putIfAbsent(ascii[b - 1], first);
        first = firstOfSymbol.getOrDefault(ascii[b], b);
      }
      standIns[b] = (byte) (b < ascii.length ? first : b);
    }
    stateOf(0, 0);
    size = SIGNALLED + 1;
    Arrays.fill(moves, UNDECIDED << 8, SIGNALLED << 8, (char) (UNDECIDED << 1));
    Arrays.fill(moves, SIGNALLED << 8, size << 8, (char) (SIGNALLED << 1));
    moves[SIGNALLED << 8 | (Utf8.TERMINATOR & 0xFF)] = VALUE_START << 1;
    idle[SIGNALLED] = true;
  }

  /** The most states within a budget. */
  private static int maxStates(int budgetBytes) {
    return Math.min(MAX_STATES, Math.max(FIRST_STATES, Integer.highestOneBit(budgetBytes >> 9)));
  }

  /** About the most memory that a DFA with this budget keeps. */
  public static long ramBytes(int budgetBytes) {
    return (long) STATE_BYTES * maxStates(budgetBytes);
  }

  /** The state to start in where the text before is unknown. */
  public int blindStart() {
    return stateOf(recognizer.blindStart(), 0);
  }

  /** Whether no match is under way, so that the text after this place need not be read for one. */
  public boolean isIdle(int state) {
    return idle[state];
  }

  /** The move on a byte from 0 to 255: twice the next state, plus one if it gives a signal. */
  public int move(int state, int b) {
    int move = knownMove(state, b);
    return move != UNKNOWN ? move : learn(state, standIns[b] & 0xFF);
  }

  /** As {@link #move}, but {@link #UNKNOWN} if the move has not been worked out yet. */
  public int knownMove(int state, int b) {
    return moves[state << 8 | (standIns[b] & 0xFF)];
  }

  private int learn(int state, int b) {
    int from = (int) keys[state];
    int read = (int) (keys[state] >>> Integer.SIZE);
    int move;
    if (b == (Utf8.TERMINATOR & 0xFF)) {
      move = recognizer.move(from, Utf8.EDGE);
      move = move == Recognizer.UNDECIDED ? UNDECIDED << 1 : VALUE_START << 1 | (move & 1);
    } else if (!Utf8.isContinuation((byte) b)) {
      move = settle(from, b);
    } else {
      move = read == 0 ? state << 1 : settle(from, read << 8 | b);
    }
    moves[state << 8 | b] = (char) move;
    return move;
  }

  /** The move on the first bytes of a code point, which are packed with the last byte lowest. */
  private int settle(int from, int bytes) {
    int first = completed(bytes, 0x80);
    int last = Math.min(completed(bytes, 0xBF), Character.MAX_CODE_POINT);
    if (first > last) {
      // No text has these bytes.
      return UNDECIDED << 1;
    }
    int move = visibleMove(from, first);
    for (int ranges = 0, next = recognizer.alikeUntil(from, first);
        next <= last;
        next = recognizer.alikeUntil(from, next)) {
      if (++ranges > MAX_RANGES || visibleMove(from, next) != move) {
        return stateOf(from, bytes) << 1;
      }
    }
    if (move == Recognizer.UNDECIDED) {
      return UNDECIDED << 1;
    }
    boolean endsValue = (move & 1) != 0 && signals == Recognizer.Signals.VALUES;
    return (endsValue ? SIGNALLED : stateOf(move >> 1, 0)) << 1 | (move & 1);
  }

  private int visibleMove(int from, int codePoint) {
    Alphabet alphabet = recognizer.alphabet;
    return alphabet.hidden >= 0 && alphabet.symbolOf(codePoint) == alphabet.hidden
        ? from << 1
        : recognizer.move(from, codePoint);
  }

  /**
   * The code point whose UTF-8 starts with {@code bytes}, and has {@code filler} for each remaining
   * byte.
   */
  private static int completed(int bytes, int filler) {
    byte[] whole = {(byte) filler, (byte) filler, (byte) filler, (byte) filler};
    int count = Math.max(1, Integer.BYTES - Integer.numberOfLeadingZeros(bytes) / Byte.SIZE);
    for (int i = 0; i < count; i++) {
      whole[i] = (byte) (bytes >> (Byte.SIZE * (count - 1 - i)));
    }
    return Utf8.codePointAt(whole, 0);
  }

  private int stateOf(int recognizerState, int read) {
    long key = (long) read << Integer.SIZE | recognizerState;
    Integer known = states.get(key);
    if (known != null) {
      return known;
    } else if (size == maxStates) {
      return UNDECIDED;
    } else if (size == keys.length) {
      moves = Arrays.copyOf(moves, 2 * moves.length);
      keys = Arrays.copyOf(keys, 2 * size);
      idle = Arrays.copyOf(idle, 2 * size);
    }
    Arrays.fill(moves, size << 8, (size + 1) << 8, (char) UNKNOWN);
    keys[size] = key;
    idle[size] = read == 0 && recognizer.isIdle(recognizerState);
    states.put(key, size);
    return size++;
  }
}
