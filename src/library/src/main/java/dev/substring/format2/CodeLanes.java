package dev.substring.format2;

import static dev.substring.format2.CodeRun.CODE;
import static dev.substring.format2.CodeRun.GROUP_BYTES;
import static dev.substring.format2.codec.Dictionary.CODE_BITS;

import dev.substring.unicode.Utf8;

/**
 * The inner loop of a DFA on codes. It writes one number for each group of four codes to a
 * <i>trace</i>: the sum of the group's four {@link CodeTable} entries, with the row of the last
 * entry.
 *
 * <p>Each step of a DFA waits for the load before it, so the groups are cut into four <i>lanes</i>,
 * which are stepped through side by side. The loop has no branch. It guesses the state in which a
 * lane starts, and runs on past unknown entries. {@link TableRun} corrects the resulting errors.
 */
final class CodeLanes {
  static final int LANES = 4;
  private static final int SUMS = -1 << CodeTable.LENGTH_SHIFT;

  private CodeLanes() {}

  /** The number of groups in each lane, for a total of {@code groups}. */
  static int laneLength(int groups) {
    return (groups + LANES - 1) / LANES;
  }

  /** Every lane starts in the same row. Both arrays need room for {@link #LANES} more groups. */
  static void run(int[] entries, int row, byte[] codes, int groups, int[] trace) {
    int length = laneLength(groups);
    int a = row << CODE_BITS;
    int b = a;
    int c = a;
    int d = a;
    for (int i = 0; i < length; i++) {
      a = step(entries, a, codes, i, trace);
      b = step(entries, b, codes, i + length, trace);
      c = step(entries, c, codes, i + 2 * length, trace);
      d = step(entries, d, codes, i + 3 * length, trace);
    }
  }

  /**
   * Steps over one group. The mask clears an entry's length and event bits, and lets the JIT
   * compiler drop the bounds check.
   */
  private static int step(int[] entries, int entry, byte[] codes, int group, int[] trace) {
    int mask = entries.length - 1;
    long four = Utf8.word(codes, GROUP_BYTES * group);
    int first = entries[(entry + ((int) four & CODE)) & mask];
    int second = entries[(first + ((int) (four >>> CODE_BITS) & CODE)) & mask];
    int third = entries[(second + ((int) (four >>> (2 * CODE_BITS)) & CODE)) & mask];
    int fourth = entries[(third + ((int) (four >>> (3 * CODE_BITS)) & CODE)) & mask];
    trace[group] = ((first + second + third) & SUMS) + fourth;
    return fourth;
  }
}
