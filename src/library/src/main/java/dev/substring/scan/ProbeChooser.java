package dev.substring.scan;

import dev.substring.syntax.Required;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses probes such that at least one passes somewhere in every match.
 *
 * <p>A probe needs fixed distances between its bytes, but the variants of a letter can differ in
 * length: the Kelvin sign is a three-byte k. Such longer variants, called <i>strays</i>, get probes
 * of their own, which seldom pass.
 */
final class ProbeChooser {
  /** Each probe is one more pass over the text. With more, the DFA alone is as fast. */
  private static final int MAX_PROBES = 24;

  /**
   * The cost of stopping where a probe passes. The unit of cost is one probe's pass over one byte.
   */
  private static final double STOP_COST = 400;

  /** The cost of running the DFA over a byte instead. */
  private static final double DFA_COST = 40;

  private static final int MAX_STRAYS = 3;

  /** Only this many code point sets at the start of a run are considered. */
  private static final int MAX_SETS = 16;

  /** The first code point of each UTF-8 length. */
  private static final int[] LENGTH_STARTS = {0, 0x80, 0x800, 0x10000, Utf8.EDGE};

  private static final int[] NO_STRAYS = {};

  /**
   * A set of code points, as a probe sees it.
   *
   * @param first the UTF-8 of the set's first member
   * @param differing the code point bits in which the members of that UTF-8 length differ
   * @param strays the members with a longer encoding, or null if there are too many
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared for equality.
  private record Letter(byte[] first, int differing, int @Nullable [] strays) {}

  private final boolean hidesMarks;

  private ProbeChooser(boolean hidesMarks) {
    this.hidesMarks = hidesMarks;
  }

  /** The probes, or none if skipping would not pay. */
  static List<Probe> choose(Required required, boolean hidesMarks) {
    List<Probe> probes = new ProbeChooser(hidesMarks).choose(required);
    return probes == null || cost(probes) > DFA_COST ? List.of() : probes;
  }

  private @Nullable List<Probe> choose(Required required) {
    if (required instanceof Required.Run run) {
      return choose(run.sets().subList(0, Math.min(run.sets().size(), MAX_SETS)), run.atStart());
    } else if (required instanceof Required.AllOf all) {
      List<Probe> best = null;
      for (Required part : all.parts()) {
        best = cheaper(best, choose(part));
      }
      return best;
    }
    List<Probe> probes = new ArrayList<>();
    for (Required choice : ((Required.AnyOf) required).choices()) {
      List<Probe> more = choose(choice);
      if (more == null) {
        return null;
      }
      for (Probe probe : more) {
        addOnce(probes, probe);
      }
      if (probes.size() > MAX_PROBES) {
        return null;
      }
    }
    return probes;
  }

  private @Nullable List<Probe> choose(List<CodePointSet> sets, boolean atStart) {
    List<Letter> letters = new ArrayList<>(sets.size());
    for (CodePointSet set : sets) {
      if (set.isEmpty()) {
        return null;
      }
      letters.add(letter(set));
    }
    return hidesMarks ? forAsciiText(letters, atStart) : bestStretch(letters, atStart);
  }

  /** Marks may come anywhere, so test for the plain ASCII spelling and stop at any other byte. */
  private static @Nullable List<Probe> forAsciiText(List<Letter> letters, boolean atStart) {
    for (Letter letter : letters) {
      if (letter.first.length > 1) {
        return null;
      }
    }
    Probe nonAscii = new Probe(List.of(new ByteTest(0, 0x80, 0x80, 0.001)), false);
    return List.of(new Probe(tests(letters), atStart), nonAscii);
  }

  /**
   * Picks the stretch of letters with the cheapest probes. It tries only stretches that cannot be
   * extended without taking in a letter that has strays.
   */
  private static @Nullable List<Probe> bestStretch(List<Letter> letters, boolean atStart) {
    List<Probe> best = null;
    for (int from = 0; from < letters.size(); from++) {
      if (from > 0 && isPlain(letters.get(from - 1))) {
        continue;
      }
      List<Probe> strays = new ArrayList<>();
      for (int to = from + 1; to <= letters.size() && strays.size() <= MAX_STRAYS; to++) {
        int[] more = letters.get(to - 1).strays;
        if (more == null) {
          break;
        }
        for (int stray : more) {
          addOnce(strays, strayProbe(stray));
        }
        if (to == letters.size() || !isPlain(letters.get(to))) {
          List<Probe> probes = new ArrayList<>(strays);
          probes.add(0, new Probe(tests(letters.subList(from, to)), atStart && from == 0));
          best = cheaper(best, probes);
        }
      }
    }
    return best;
  }

  private static boolean isPlain(Letter letter) {
    return letter.strays != null && letter.strays.length == 0;
  }

  /** Only the first two bytes are tested, so that neighbouring strays share a probe. */
  private static Probe strayProbe(int codePoint) {
    byte[] bytes = new byte[4];
    Utf8.encode(codePoint, bytes, 0);
    return new Probe(
        List.of(
            new ByteTest(0, 0xFF, bytes[0] & 0xFF, 0.001),
            new ByteTest(1, 0xFF, bytes[1] & 0xFF, 0.01)),
        false);
  }

  private static List<ByteTest> tests(List<Letter> letters) {
    List<ByteTest> tests = new ArrayList<>(2 * letters.size() + 2);
    int offset = 0;
    for (Letter letter : letters) {
      int length = letter.first.length;
      // Lead bytes are much the same all through a text, so only a short run tests them.
      for (int i = length > 1 && letters.size() > 2 ? 1 : 0; i < length; i++) {
        int free =
            length == 1 ? letter.differing : (letter.differing >> (6 * (length - 1 - i))) & 0x3F;
        int mask = ~free & 0xFF;
        int value = letter.first[i] & mask;
        tests.add(
            new ByteTest(
                offset + i, mask, value, ByteChances.of(mask, value, letter.first[0] & 0xFF)));
      }
      offset += length;
    }
    return tests;
  }

  private static Letter letter(CodePointSet set) {
    int length = Utf8.encodedLength(set.first(0));
    int lengthEnd = LENGTH_STARTS[length];
    // The bits in which the members of this length differ from the first of them.
    int differing = 0;
    int[] strays = NO_STRAYS;
    for (int i = 0; i < set.rangeCount() && strays.length <= MAX_STRAYS; i++) {
      int last = Math.min(set.last(i), lengthEnd - 1);
      if (set.first(i) <= last) {
        int within = set.first(i) ^ last;
        differing |=
            (set.first(i) ^ set.first(0))
                | (within == 0 ? 0 : Integer.highestOneBit(within) * 2 - 1);
      }
      for (int c = Math.max(set.first(i), lengthEnd);
          c <= set.last(i) && strays.length <= MAX_STRAYS;
          c++) {
        strays = Arrays.copyOf(strays, strays.length + 1);
        strays[strays.length - 1] = c;
      }
    }
    byte[] first = new byte[length];
    Utf8.encode(set.first(0), first, 0);
    return new Letter(first, differing, strays.length <= MAX_STRAYS ? strays : null);
  }

  private static void addOnce(List<Probe> probes, Probe probe) {
    for (Probe other : probes) {
      if (other.sameAs(probe)) {
        return;
      }
    }
    probes.add(probe);
  }

  private static @Nullable List<Probe> cheaper(@Nullable List<Probe> a, @Nullable List<Probe> b) {
    return a == null || (b != null && cost(b) < cost(a)) ? b : a;
  }

  private static double cost(List<Probe> probes) {
    double cost = 0;
    for (Probe probe : probes) {
      cost += 1 + STOP_COST * probe.chance();
    }
    return cost;
  }
}
