package dev.substring.automaton.regex;

import dev.substring.automaton.Alphabet;
import dev.substring.scan.WorkMeter;
import dev.substring.unicode.Utf8;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a match may first end, by moving all of an NFA's threads at once, as bits. It assumes
 * that every assertion holds, and ignores the preference among threads. Immutable.
 *
 * <p>Each state that reads has a bit. {@link Nfa} numbers states from the pattern's end, so most
 * moves go to the next lower bit, and are one shift. The others are <i>jumps</i>: all the states
 * with the same further targets share a jump.
 */
final class BitNfa {
  static final int NONE = -1;

  /** With more states or jumps, a step takes as long as one of the {@link NfaSimulator}. */
  private static final int MAX_STATES = 2_048;

  private static final int MAX_JUMPS = 32;

  private final Alphabet alphabet;
  private final int words;

  /** By symbol, the states that read it. */
  private final long[][] readers;

  private final long[] starts;
  private final long[] shifting;

  /** The states after which a match may end. */
  private final long[] ending;

  private final Jump[] jumps;

  /**
   * If any state of {@code from} has moved, all the states of {@code to} become active. Each is a
   * bit mask within one word.
   */
  private record Jump(int fromWord, long from, int toWord, long to) {}

  /** Null if the NFA is too large, or can match the empty text. */
  static @Nullable BitNfa of(Nfa nfa, Alphabet alphabet) {
    int[] bits = new int[nfa.size];
    int count = 0;
    for (int state = 0; state < nfa.size; state++) {
      bits[state] = nfa.kinds[state] == Nfa.Kind.READ ? count++ : NONE;
    }
    if (nfa.size > MAX_STATES || closure(nfa, nfa.start, bits, count).get(count)) {
      return null;
    }
    BitNfa made = new BitNfa(nfa, alphabet, bits, count);
    return made.jumps.length <= MAX_JUMPS ? made : null;
  }

  private BitNfa(Nfa nfa, Alphabet alphabet, int[] bits, int count) {
    this.alphabet = alphabet;
    words = count / Long.SIZE + 1;
    readers = new long[alphabet.size()][words];
    starts = words(closure(nfa, nfa.start, bits, count));
    shifting = new long[words];
    ending = new long[words];
    Map<BitSet, BitSet> sources = new LinkedHashMap<>();
    for (int state = 0; state < nfa.size; state++) {
      int bit = bits[state];
      if (bit == NONE) {
        continue;
      }
      for (int symbol = 0; symbol < readers.length; symbol++) {
        boolean reads = nfa.sets.get(nfa.argument[state]).contains(alphabet.sample(symbol));
        readers[symbol][bit >> 6] |= reads ? 1L << bit : 0;
      }
      BitSet targets = closure(nfa, nfa.next[state], bits, count);
      ending[bit >> 6] |= targets.get(count) ? 1L << bit : 0;
      targets.clear(count);
      if (bit > 0 && targets.get(bit - 1)) {
        shifting[bit >> 6] |= 1L << bit;
        targets.clear(bit - 1);
      }
      if (!targets.isEmpty()) {
        sources.computeIfAbsent(targets, same -> new BitSet()).set(bit);
      }
    }
    List<Jump> all = new ArrayList<>();
    sources.forEach((to, from) -> addJumps(words(from), words(to), all));
    jumps = all.toArray(Jump[]::new);
  }

  private static void addJumps(long[] from, long[] to, List<Jump> jumps) {
    for (int i = 0; i < from.length; i++) {
      for (int j = 0; j < to.length; j++) {
        if (from[i] != 0 && to[j] != 0) {
          jumps.add(new Jump(i, from[i], j, to[j]));
        }
      }
    }
  }

  private long[] words(BitSet set) {
    return Arrays.copyOf(set.toLongArray(), words);
  }

  /**
   * The reading states that are reachable from {@code first} without input, and bit {@code count}
   * if a match may end there.
   */
  private static BitSet closure(Nfa nfa, int first, int[] bits, int count) {
    BitSet found = new BitSet();
    BitSet visited = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    for (open.push(first); !open.isEmpty(); ) {
      int state = open.pop();
      Nfa.Kind kind = nfa.kinds[state];
      if (kind == Nfa.Kind.READ || kind == Nfa.Kind.MATCH) {
        found.set(kind == Nfa.Kind.READ ? bits[state] : count);
      } else if (!visited.get(state)) {
        visited.set(state);
        open.push(nfa.next[state]);
        open.push(kind == Nfa.Kind.SPLIT ? nfa.argument[state] : state);
      }
    }
    return found;
  }

  /** The first place where a match that starts in {@code [from, to)} may end, or NONE. */
  int firstEnd(byte[] bytes, int from, int to, WorkMeter work) {
    long[] threads = new long[words];
    long[] waiting = starts.clone();
    for (int at = from, reported = from; at < to; ) {
      byte lead = bytes[at];
      int symbol = lead >= 0 ? alphabet.ascii[lead] : alphabet.symbolAt(bytes, at);
      at += lead >= 0 ? 1 : Utf8.length(lead);
      boolean ends = symbol != alphabet.hidden && step(readers[symbol], threads, waiting);
      if (ends || at >= to || at - reported > WorkMeter.SLICE) {
        work.step(at - reported);
        reported = at;
      }
      if (ends) {
        return at;
      }
    }
    return NONE;
  }

  /** Moves the waiting threads over a symbol, and says whether a match may end after it. */
  private boolean step(long[] reading, long[] threads, long[] waiting) {
    long ended = 0;
    long carry = 0;
    for (int i = words - 1; i >= 0; i--) {
      long moved = waiting[i] & reading[i];
      long shifted = moved & shifting[i];
      threads[i] = moved;
      ended |= moved & ending[i];
      waiting[i] = starts[i] | shifted >>> 1 | carry;
      carry = shifted << -1;
    }
    for (Jump jump : jumps) {
      long taken = threads[jump.fromWord] & jump.from;
      // Branch-free, because this test cannot be predicted.
      waiting[jump.toWord] |= jump.to & ((taken | -taken) >> (Long.SIZE - 1));
    }
    return ended != 0;
  }
}
