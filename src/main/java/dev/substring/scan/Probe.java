package dev.substring.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A few byte tests that all pass at some place in a match. The rarest come first. */
final class Probe {
  /** More tests would rarely reject a place that these let through. */
  private static final int MAX_TESTS = 8;

  /** A place that passes this seldom is not worth a third test in the inner loop. */
  private static final double RARE = 1.0 / 1500;

  /** One entry for each test. There are at least three: a short probe repeats its last. */
  final int[] offsets;

  final byte[] masks;
  final byte[] values;

  /** How many tests a loop should apply to every place: 2 or 3. */
  final int leading;

  /** The bytes that the tests need, from the place on. */
  final int span;

  /** Whether the match starts at the very place. */
  final boolean atStart;

  private final List<ByteTest> tests;

  Probe(List<ByteTest> candidates, boolean atStart) {
    this.atStart = atStart;
    tests = rarest(candidates);
    int count = Math.max(3, tests.size());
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
    leading = tests.size() < 3 || chance(2) < RARE ? 2 : 3;
  }

  /** Neighbouring letters go together far more often than chance has it, so they count as worse. */
  private static List<ByteTest> rarest(List<ByteTest> candidates) {
    List<ByteTest> left = new ArrayList<>(candidates);
    List<ByteTest> chosen = new ArrayList<>();
    while (!left.isEmpty() && chosen.size() < MAX_TESTS) {
      int best = 0;
      double bestChance = Double.MAX_VALUE;
      for (int i = 0; i < left.size(); i++) {
        double chance = left.get(i).chance();
        for (int j = 0; j < Math.min(2, chosen.size()); j++) {
          chance *= Math.abs(chosen.get(j).offset() - left.get(i).offset()) == 1 ? 2 : 1;
        }
        if (chance < bestChance) {
          best = i;
          bestChance = chance;
        }
      }
      chosen.add(left.remove(best));
    }
    return chosen;
  }

  /** A guess at how often the first so many tests all pass. */
  double chance(int count) {
    double chance = 1;
    for (int i = 0; i < Math.min(count, tests.size()); i++) {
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
    for (ByteTest test : tests.subList(0, Math.min(leading, tests.size()))) {
      String mask = test.mask() == 0xFF ? "" : String.format(Locale.ROOT, "/%02X", test.mask());
      parts.add(String.format(Locale.ROOT, "%02X%s@%d", test.value(), mask, test.offset()));
    }
    return String.join(" ", parts);
  }
}
