package dev.substring.automaton;

import dev.substring.scan.SkipPlan;
import dev.substring.scan.Work;
import dev.substring.syntax.Reach;
import dev.substring.syntax.Required;
import dev.substring.unicode.Folding;

/** A compiled pattern. Immutable and shared; each search makes a {@link Matcher} of its own. */
public abstract sealed class Program permits LiteralProgram, RegexProgram {
  private final Required required;
  private final Reach reach;
  private final Folding folding;
  private final SkipPlan skipPlan;

  Program(Required required, Reach reach, Folding folding, Tuning tuning) {
    this.required = required;
    this.reach = reach;
    this.folding = folding;
    this.skipPlan = new SkipPlan(required, reach, folding.ignoresAccents(), tuning.loop());
  }

  public abstract Matcher matcher(Work work);

  /** Whether a match depends on the code point before it. */
  public abstract boolean looksBehind();

  /** Whether a match may start inside the one before it. */
  public abstract boolean overlapping();

  /** Whether text that has what is {@link #required} always has a match. */
  public abstract boolean requiredIsEnough();

  /** The memory held for as long as the pattern is. */
  public abstract long ramBytes();

  /** The most memory that one matcher takes. */
  public abstract long matcherRamBytes();

  /** One line that says which kind of automaton runs, and its size. */
  public abstract String summary();

  /** The automata, for printing. */
  public abstract Diagrams diagrams();

  public final Required required() {
    return required;
  }

  public final Reach reach() {
    return reach;
  }

  public final Folding folding() {
    return folding;
  }

  public final SkipPlan skipPlan() {
    return skipPlan;
  }
}
