package dev.substring.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A few byte tests that all pass at one <i>place</i> in a match: the index that their offsets count
 * from. The rarest tests come first.
 */
final class Probe {
  /** More tests would rarely reject a place that these let through. */
  private static final int MAX_TESTS = 8;

  /** How many of the tests a scan loop applies to every place. */
  static final int LEADING = 3;

  /** One entry for each test. There are at least three: a short probe repeats its last test. */
  final int[] offsets;

  final byte[] masks;
  final byte[] values;

  /** How many bytes the tests need, counted from the place. */
  final int span;

  /** Whether the place where the probe passes is the match's start. */
  final boolean atStart;

  private final List<ByteTest> tests;

  Probe(List<ByteTest> candidates, boolean atStart) {
    this.atStart = atStart;
    tests = rarest(candidates);
    int count = Math.max(LEADING, tests.size());
    offsets = new int[count];
    masks = new byte[count];
    values = new byte[count];
    int furthest = 0;
    for (int i = 0; i < count; i++) {
      ByteTest test = tests.get(Math.min(i, tests.size() - 1));
      offsets[i] = test.offset();
      masks[i] = (byte) test.mask();
      values[i] = (byte) test.value();
      furthest = Math.max(furthest, test.offset());
    }
    span = furthest + 1;
  }

  /**
   * Picks the rarest tests. Neighbouring letters occur together far more often than chance
   * predicts, so the neighbours of a chosen test count as twice as likely.
   */
  private static List<ByteTest> rarest(List<ByteTest> candidates) {
    double[] chances = new double[candidates.size()];
    for (int i = 0; i < chances.length; i++) {
      chances[i] = candidates.get(i).chance();
    }
    List<ByteTest> chosen = new ArrayList<>(MAX_TESTS);
    while (chosen.size() < Math.min(MAX_TESTS, chances.length)) {
      int best = 0;
      for (int i = 1; i < chances.length; i++) {
        best = chances[i] < chances[best] ? i : best;
      }
      chosen.add(candidates.get(best));
      chances[Math.max(best - 1, 0)] *= 2;
      chances[Math.min(best + 1, chances.length - 1)] *= 2;
      chances[best] = Double.POSITIVE_INFINITY;
    }
    return chosen;
  }

  /** A guess at how often the leading tests all pass. */
  double chance() {
    double chance = 1;
    for (int i = 0; i < Math.min(LEADING, tests.size()); i++) {
      chance *= tests.get(i).chance();
    }
    return chance;
  }

  boolean passes(byte[] bytes, int at) {
    for (int i = 0; i < offsets.length; i++) {
      if ((bytes[at + offsets[i]] & masks[i]) != values[i]) {
        return false;
      }
    }
    return true;
  }

  boolean sameAs(Probe other) {
    boolean same = atStart == other.atStart && tests.size() == other.tests.size();
    for (int i = 0; same && i < tests.size(); i++) {
      same = tests.get(i).sameAs(other.tests.get(i));
    }
    return same;
  }

  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    for (ByteTest test : tests.subList(0, Math.min(LEADING, tests.size()))) {
      String mask = test.mask() == 0xFF ? "" : String.format(Locale.ROOT, "/%02X", test.mask());
      parts.add(String.format(Locale.ROOT, "%02X%s@%d", test.value(), mask, test.offset()));
    }
    return String.join(" ", parts);
  }
}
