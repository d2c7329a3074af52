package dev.substring.automaton;

import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Unicode;
import dev.substring.unicode.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts code points into symbols: classes that a pattern cannot tell apart. Automata run on
 * symbols, so their tables are narrow, and ignoring case or accents costs nothing during a scan.
 */
public final class Alphabet {
  /**
   * The {@link BlockTable} is built only after this many non-ASCII lookups. A search that makes
   * fewer ends before the table would pay.
   */
  private static final int LOOKUPS_BEFORE_TABLE = 256;

  /** The symbol of each ASCII character. */
  public final int[] ascii;

  /** The symbol of the marks that are passed over, or -1 if marks count. */
  public final int hidden;

  /** The first code point of each interval in which the symbol does not change, rising. */
  private final int[] starts;

  private final int[] intervalSymbols;

  /** One code point of each symbol. */
  private final int[] samples;

  /**
   * Threads may race on this field and {@link #lookups}: a table is immutable, and at worst is made
   * twice.
   */
  private @Nullable BlockTable table;

  private int lookups;

  /** Makes each set a union of symbols. {@link Utf8#EDGE} gets a symbol of its own. */
  public Alphabet(Collection<CodePointSet> distinctSets, boolean hidesMarks) {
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
    ascii = new int[0x80];
    for (int i = 0; starts[i] < 0x80; i++) {
      Arrays.fill(ascii, starts[i], Math.min(starts[i + 1], 0x80), intervalSymbols[i]);
    }
  }

  public int size() {
    return samples.length;
  }

  public int sample(int symbol) {
    return samples[symbol];
  }

  public int symbolOf(int codePoint) {
    return intervalSymbols[interval(codePoint)];
  }

  /** The next code point after this one at which the symbol may change. */
  public int intervalEnd(int codePoint) {
    return starts[interval(codePoint) + 1];
  }

  /** All the code points of a symbol. */
  public CodePointSet members(int symbol) {
    CodePointSet.Builder members = new CodePointSet.Builder();
    for (int i = 0; i < starts.length - 1; i++) {
      if (intervalSymbols[i] == symbol) {
        members.add(starts[i], starts[i + 1] - 1);
      }
    }
    return members.build();
  }

  /** The symbol of the code point that starts here, which is not ASCII. */
  public int symbolAt(byte[] bytes, int at) {
    BlockTable known = table;
    return known != null && bytes[at] < (byte) 0xF0 ? known.symbolAt(bytes, at) : search(bytes, at);
  }

  private int search(byte[] bytes, int at) {
    if (bytes[at] == Utf8.TERMINATOR) {
      return samples.length - 1;
    }
    return symbolInText(Utf8.codePointAt(bytes, at));
  }

  /** The same as {@link #symbolOf}, and faster once it has been asked often. */
  public int symbolInText(int codePoint) {
    if (codePoint < 0x80) {
      return ascii[codePoint];
    }
    BlockTable known = table;
    if (known == null && ++lookups > LOOKUPS_BEFORE_TABLE) {
      table = new BlockTable(starts, intervalSymbols);
    }
    return known != null && codePoint < 0x10000 ? known.symbolOf(codePoint) : symbolOf(codePoint);
  }

  public long ramBytes() {
    return 4L * (2L * starts.length + samples.length + ascii.length) + BlockTable.ramBytes(starts);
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
    all[count - 1] = Utf8.EDGE;
    count = 1;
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
    int i = 0;
    for (CodePointSet set : sets) {
      int coveredCount = 0;
      for (int range = 0; range < set.rangeCount(); range++) {
        // A large set's next range, or a literal's next letter, mostly starts here or just after.
        i = Math.min(i + ((starts[i] - set.first(range)) >>> 31), starts.length - 1);
        i = starts[i] == set.first(range) ? i : interval(set.first(range));
        for (; starts[i] <= set.last(range); i++) {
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
}
