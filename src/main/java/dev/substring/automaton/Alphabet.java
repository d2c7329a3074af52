package dev.substring.automaton;

import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Unicode;
import dev.substring.unicode.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * Sorts code points into symbols: classes that a pattern cannot tell apart. Automata run on
 * symbols, so their tables are narrow, and ignoring case or accents costs nothing during a scan.
 */
final class Alphabet {
  private static final int BLOCK_BITS = 6;
  private static final int BLOCK = 1 << BLOCK_BITS;

  /** The symbol of each ASCII character. */
  final int[] ascii;

  /** The symbol of the marks that are passed over, or -1 if marks count. */
  final int hidden;

  /** The first code point of each interval in which the symbol does not change, rising. */
  private final int[] starts;

  private final int[] intervalSymbols;

  /** One code point of each symbol. */
  private final int[] samples;

  /** For each 64 code points below U+10000, where their symbols stand in {@link #blockSymbols}. */
  private final int[] blocks = new int[0x10000 >> BLOCK_BITS];

  private final int[] blockSymbols;

  /** Makes each set a union of symbols. {@link Utf8#EDGE} gets a symbol of its own. */
  Alphabet(Collection<CodePointSet> distinctSets, boolean hidesMarks) {
    List<CodePointSet> sets = new ArrayList<>(distinctSets);
    if (hidesMarks) {
      sets.add(Unicode.MARKS);
    }
    starts = boundaries(sets);
    intervalSymbols = new int[starts.length];
    int[] sizes = new int[starts.length + 1];
    int count = refine(sets, sizes);
    if (hidesMarks) {
      count = mergeMarks(count);
    }
    intervalSymbols[starts.length - 1] = count++;
    samples = new int[count];
    for (int i = starts.length - 1; i >= 0; i--) {
      samples[intervalSymbols[i]] = starts[i];
    }
    hidden = hidesMarks ? count - 2 : -1;
    blockSymbols = fillBlocks();
    ascii = new int[0x80];
    System.arraycopy(blockSymbols, blocks[0], ascii, 0, BLOCK);
    System.arraycopy(blockSymbols, blocks[1], ascii, BLOCK, BLOCK);
  }

  int size() {
    return samples.length;
  }

  int sample(int symbol) {
    return samples[symbol];
  }

  int symbolOf(int codePoint) {
    return intervalSymbols[interval(codePoint)];
  }

  /** All the code points of a symbol. */
  CodePointSet members(int symbol) {
    CodePointSet.Builder members = new CodePointSet.Builder();
    for (int i = 0; i < starts.length - 1; i++) {
      if (intervalSymbols[i] == symbol) {
        members.add(starts[i], starts[i + 1] - 1);
      }
    }
    return members.build();
  }

  /** The symbol of the code point that starts here, which is not ASCII. */
  int symbolAt(byte[] bytes, int at) {
    int lead = bytes[at];
    if (lead < (byte) 0xE0) {
      return blockSymbols[blocks[lead & 0x1F] + (bytes[at + 1] & 0x3F)];
    } else if (lead < (byte) 0xF0) {
      return blockSymbols[
          blocks[(lead & 0x0F) << 6 | (bytes[at + 1] & 0x3F)] + (bytes[at + 2] & 0x3F)];
    }
    return lead == Utf8.TERMINATOR ? samples.length - 1 : symbolOf(Utf8.codePointAt(bytes, at));
  }

  long ramBytes() {
    return 4L * (2L * starts.length + samples.length + blocks.length + blockSymbols.length + 0x80);
  }

  private int interval(int codePoint) {
    int at = Arrays.binarySearch(starts, codePoint);
    return at >= 0 ? at : -at - 2;
  }

  private static int[] boundaries(List<CodePointSet> sets) {
    int count = 2;
    for (CodePointSet set : sets) {
      count += 2 * set.rangeCount();
    }
    int[] all = new int[count];
    all[1] = Utf8.EDGE;
    count = 2;
    for (CodePointSet set : sets) {
      for (int i = 0; i < set.rangeCount(); i++) {
        all[count++] = set.first(i);
        all[count++] = set.last(i) + 1;
      }
    }
    Arrays.sort(all);
    int distinct = 1;
    for (int boundary : all) {
      if (boundary != all[distinct - 1]) {
        all[distinct++] = boundary;
      }
    }
    return Arrays.copyOf(all, distinct);
  }

  /** Splits each symbol that a set holds only in part. Returns the number of symbols. */
  private int refine(List<CodePointSet> sets, int[] sizes) {
    int[] inside = new int[sizes.length];
    int[] splitInto = new int[sizes.length];
    int[] covered = new int[starts.length];
    sizes[0] = starts.length;
    int count = 1;
    for (CodePointSet set : sets) {
      int coveredCount = 0;
      for (int range = 0; range < set.rangeCount(); range++) {
        for (int i = interval(set.first(range)); starts[i] <= set.last(range); i++) {
          covered[coveredCount++] = i;
          inside[intervalSymbols[i]]++;
        }
      }
      for (int k = 0; k < coveredCount; k++) {
        int symbol = intervalSymbols[covered[k]];
        if (inside[symbol] > 0) {
          splitInto[symbol] = inside[symbol] == sizes[symbol] ? symbol : count++;
          sizes[symbol] -= inside[symbol];
          sizes[splitInto[symbol]] += inside[symbol];
          inside[symbol] = 0;
        }
        intervalSymbols[covered[k]] = splitInto[symbol];
      }
    }
    return count;
  }

  /** Gives all marks one new symbol. The symbols that they had are left unused. */
  private int mergeMarks(int count) {
    for (int i = 0; i < starts.length; i++) {
      if (Unicode.isMark(starts[i])) {
        intervalSymbols[i] = count;
      }
    }
    return count + 1;
  }

  private int[] fillBlocks() {
    int[] symbols = new int[4 * BLOCK];
    int used = 0;
    int interval = 0;
    for (int block = 0; block < blocks.length; ) {
      if (used == symbols.length) {
        symbols = Arrays.copyOf(symbols, 2 * used);
      }
      int first = block << BLOCK_BITS;
      for (int c = first; c < first + BLOCK; ) {
        while (starts[interval + 1] <= c) {
          interval++;
        }
        int end = Math.min(starts[interval + 1], first + BLOCK);
        Arrays.fill(symbols, used + c - first, used + end - first, intervalSymbols[interval]);
        c = end;
      }
      // All the blocks that lie within one interval share their symbols.
      int sharedEnd = starts[interval] <= first ? starts[interval + 1] >> BLOCK_BITS : block + 1;
      sharedEnd = Math.min(sharedEnd, blocks.length);
      Arrays.fill(blocks, block, sharedEnd, used);
      block = sharedEnd;
      used += BLOCK;
    }
    return symbols;
  }
}
