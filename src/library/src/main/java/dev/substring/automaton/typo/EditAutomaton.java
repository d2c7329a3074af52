package dev.substring.automaton.typo;

import dev.substring.syntax.Limits;
import java.util.Arrays;

/**
 * A Levenshtein automaton, simulated with all its states at once, after Wu and Manber. It has a row
 * of {@link EditMasks bits} for each number of typos: row d holds the states that the text just
 * read reaches with d typos at most. For one thread.
 */
final class EditAutomaton {
  /** More typos than any match has. */
  static final int NO_HIT = Limits.TYPOS + 1;

  private final EditMasks masks;
  private final int rows;

  /** This array and the next two hold word w of row d at {@code w * rows + d}. */
  private final long[] state;

  /** The states before any text: row d has left out up to d letters. */
  private final long[] initial;

  /** The states that pass over a break, set aside during the step that reads it as a gap. */
  private final long[] passing;

  private int hitBit;

  EditAutomaton(EditMasks masks, int typos) {
    this.masks = masks;
    rows = typos + 1;
    state = new long[masks.words * rows];
    passing = new long[state.length];
    initial = new long[state.length];
    for (int d = 0; d < rows; d++) {
      for (int w = 0; w < masks.words; w++) {
        long above = d == 0 ? 0 : initial[w * rows + d - 1];
        long carry = d == 0 || w == 0 ? 0 : initial[(w - 1) * rows + d - 1] >>> 63;
        initial[w * rows + d] = masks.firstBits[w] | above << 1 | carry;
      }
    }
  }

  /** What one {@link #step} costs, in operations on a word. */
  int stepCost() {
    return state.length;
  }

  void clear() {
    Arrays.fill(state, 0);
  }

  /** Whether further letters could still give a hit, with no new start. */
  boolean isAlive() {
    long any = 0;
    for (int i = rows - 1; i < state.length; i += rows) {
      any |= state[i];
    }
    return any != 0;
  }

  /**
   * The same as {@link #step} for a letter that a hit may also pass over, though not at its ends.
   */
  int stepOrPass(int symbol, boolean starts) {
    System.arraycopy(state, 0, passing, 0, state.length);
    int fewest = step(symbol, starts);
    for (int i = 0; i < state.length; i++) {
      state[i] |= passing[i];
    }
    return fewest;
  }

  /**
   * Reads a letter; {@code starts} says whether a new hit may start with it. Returns the fewest
   * typos of the hits that end with the letter, or {@link #NO_HIT}.
   */
  int step(int symbol, boolean starts) {
    long fresh = starts ? -1 : 0;
    return masks.words == 1 ? stepOneWord(symbol, fresh) : stepWords(symbol, fresh);
  }

  /** With no carries between words, a step takes half the time. */
  private int stepOneWord(int symbol, long fresh) {
    long same = masks.entryBits[masks.firstEntry[symbol]];
    long letterBits = masks.letterBits[0];
    long withTypo = 0;
    long after = 0;
    for (int d = 0; d < state.length; d++) {
      long before = state[d] | (initial[d] & fresh);
      after = (before << 1 & same) | withTypo;
      state[d] = after;
      withTypo = before | ((before | after) << 1 & letterBits);
    }
    return (after & masks.lastBits[0]) == 0 ? NO_HIT : fewestIn(0, NO_HIT);
  }

  private int stepWords(int symbol, long fresh) {
    int fewest = NO_HIT;
    int entry = masks.firstEntry[symbol];
    // Bit d of each is what row d shifts into the next word: before the step, and before or after.
    int carries = 0;
    int eitherCarries = 0;
    for (int w = 0, i = 0; w < masks.words; w++) {
      long same = masks.entryWords[entry] == w ? masks.entryBits[entry++] : 0;
      long letterBits = masks.letterBits[w];
      int nextCarries = 0;
      int nextEitherCarries = 0;
      long withTypo = 0;
      for (int d = 0; d < rows; d++, i++) {
        long before = state[i] | (initial[i] & fresh);
        long after = (((before << 1) | ((carries >> d) & 1)) & same) | withTypo;
        state[i] = after;
        long either = before | after;
        // The letter is one too many; or it replaces the next one; or the next one is left out.
        withTypo = before | (((either << 1) | ((eitherCarries >> d) & 1)) & letterBits);
        nextCarries |= (int) (before >>> 63) << d;
        nextEitherCarries |= (int) (either >>> 63) << d;
      }
      carries = nextCarries;
      eitherCarries = nextEitherCarries;
      fewest = fewestIn(w, fewest);
    }
    return fewest;
  }

  /** The fewest typos of the hits in one word of the rows, or {@code soFar} if that is less. */
  private int fewestIn(int word, int soFar) {
    int fewest = soFar;
    long hits;
    for (int d = rows - 1;
        d >= 0 && (hits = state[word * rows + d] & masks.lastBits[word]) != 0;
        d--) {
      if (d < fewest) {
        fewest = d;
        hitBit = word << 6 | Long.numberOfTrailingZeros(hits);
      }
    }
    return fewest;
  }

  /** The first literal that has a hit with the fewest typos of the last step. */
  int hitLiteral() {
    return Arrays.binarySearch(masks.lastBit, hitBit);
  }
}
