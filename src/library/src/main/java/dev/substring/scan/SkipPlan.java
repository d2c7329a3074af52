package dev.substring.scan;

import dev.substring.syntax.Reach;
import dev.substring.syntax.Required;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How to skip for one pattern. Immutable; a {@link Skipper} holds the state of one search. */
public final class SkipPlan {
  final Probe[] probes;
  final Reach reach;

  /** Null to never skip. */
  final @Nullable ScanLoop loop;

  /** Whether every probe passes at the very start of a match. */
  final boolean atStart;

  final @Nullable Stops stops;

  public SkipPlan(
      Required required,
      Reach reach,
      boolean hidesMarks,
      @Nullable Stops stops,
      @Nullable ScanLoop loop) {
    this.stops = stops;
    this.probes = ProbeChooser.choose(required, hidesMarks).toArray(new Probe[0]);
    this.reach = reach;
    this.loop = probes.length == 0 ? null : loop;
    boolean all = stops == null;
    for (Probe probe : probes) {
      all &= probe.atStart;
    }
    this.atStart = all;
  }

  @Override
  public String toString() {
    return loop == null
        ? "none; the automaton reads every byte"
        : loop
            + " loop, looking for byte/mask@offset "
            + Arrays.toString(probes)
            + (stops == null
                ? ""
                : stops.equals(Stops.JOINS) ? " and for joins" : " and for other spellings");
  }
}
