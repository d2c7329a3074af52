package dev.substring.automaton.typo;

import java.util.Arrays;
import java.util.List;

/**
 * Some literals as one row of bits, for {@link EditAutomaton}. A literal of m letters takes m + 1
 * bits: bit j means that its first j letters are accounted for. Immutable.
 */
final class EditMasks {
  /** The longs in a row. */
  final int words;

  /** Three masks: each literal's first bit, its last bit, and all its bits but the first. */
  final long[] firstBits;

  final long[] lastBits;
  final long[] letterBits;

  /** For each literal, the number of its last bit. */
  final int[] lastBit;

  /**
   * For each symbol, the bits of the letters that have it. Few words of a long row have a given
   * symbol, so only those words are listed in {@link #entryWords} and {@link #entryBits}, from
   * {@code firstEntry[symbol]} on. An entry with the word -1 ends each list.
   */
  final int[] firstEntry;

  final int[] entryWords;
  final long[] entryBits;

  /** The literals are given as symbols, each below {@code symbols}. */
  EditMasks(List<int[]> literals, int symbols) {
    int bits = literals.stream().mapToInt(literal -> literal.length + 1).sum();
    words = (bits + 63) >> 6;
    firstBits = new long[words];
    lastBits = new long[words];
    letterBits = new long[words];
    lastBit = new int[literals.size()];
    long[] bySymbol = new long[bits - literals.size()];
    int bit = 0;
    for (int i = 0; i < literals.size(); i++, bit++) {
      firstBits[bit >> 6] |= 1L << bit;
      for (int symbol : literals.get(i)) {
        bySymbol[bit - i] = (long) symbol << Integer.SIZE | ++bit;
        letterBits[bit >> 6] |= 1L << bit;
      }
      lastBits[bit >> 6] |= 1L << bit;
      lastBit[i] = bit;
    }
    Arrays.sort(bySymbol);
    firstEntry = new int[symbols];
    entryWords = new int[bySymbol.length + symbols];
    entryBits = new long[entryWords.length];
    Arrays.fill(entryWords, -1);
    for (int symbol = 0, entry = 0, i = 0; symbol < symbols; symbol++) {
      firstEntry[symbol] = entry;
      for (; i < bySymbol.length && bySymbol[i] >> Integer.SIZE == symbol; i++) {
        bit = (int) bySymbol[i];
        entry += entryWords[entry] >= 0 && entryWords[entry] != bit >> 6 ? 1 : 0;
        entryWords[entry] = bit >> 6;
        entryBits[entry] |= 1L << bit;
      }
      entry += entryWords[entry] >= 0 ? 2 : 1;
    }
  }

  long ramBytes() {
    return 24L * words + 4L * (lastBit.length + firstEntry.length) + 12L * entryWords.length;
  }
}
