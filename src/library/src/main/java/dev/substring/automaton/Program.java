package dev.substring.automaton;

import dev.substring.scan.SkipPlan;
import dev.substring.scan.Stops;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Node;
import dev.substring.syntax.Reach;
import dev.substring.syntax.Required;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folding;
import dev.substring.unicode.Respelling;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A compiled pattern. Immutable and shared; each search makes a {@link Matcher} of its own. */
public abstract class Program {
  private final Required required;
  private final Folding folding;
  public final Tuning tuning;

  /**
   * Made on first use, since an index often answers without any scan. Threads may race: each is
   * immutable, and at worst is made twice.
   */
  private @Nullable Reach reach;

  private @Nullable SkipPlan skipPlan;

  protected Program(Required required, Folding folding, Tuning tuning) {
    this.required = required;
    this.folding = folding;
    this.tuning = tuning;
  }

  /** The sets of all the code points that a match can hold. */
  protected abstract Collection<CodePointSet> readable();

  /** The most visible code points in a match, or {@link Node#UNBOUNDED}. */
  protected abstract int maxLength();

  /** The {@link Traits} of the code points that add nothing to a match's length. */
  protected int freeTraits() {
    return 0;
  }

  /** What the skip loops look for. */
  protected Required requiredBytes() {
    return required;
  }

  /** How far a match can start before the index where a skip loop stops. */
  protected Reach skipReach() {
    return reach();
  }

  /** Where the skip loops stop although no probe passes. */
  protected @Nullable Stops stops() {
    return null;
  }

  /** Whether what is {@link #required} may be only in the text's folded form. */
  public boolean folds() {
    return false;
  }

  /**
   * What every match requires of the folded form, when the {@link Respelling families} in {@code
   * spared} are not respelled.
   */
  public Required required(int spared) {
    return required;
  }

  /** Whether the text may have {@link Joins} inside a run of what is {@link #required}. */
  public boolean isLoose() {
    return false;
  }

  /** Whether the text may have combining marks inside a run of what is {@link #required}. */
  public boolean mayHideMarks() {
    return folding.ignoresAccents();
  }

  public abstract Matcher matcher(WorkMeter work);

  /** Whether this program has a {@link #recognizer} with these signals. */
  public boolean gives(Recognizer.Signals signals) {
    return false;
  }

  public Recognizer recognizer(Recognizer.Signals signals, WorkMeter work) {
    throw new UnsupportedOperationException("no recognizer for " + summary());
  }

  /** The memory that a scan on codes may take. */
  public TableBudget tableBudget() {
    return new TableBudget(tuning.tableBytes(), tuning.tableBytes(), tuning.tableBytes());
  }

  /**
   * A byte sequence whose occurrences end where the recognizer would signal, or null if there is no
   * such sequence.
   */
  public @Nullable ByteSequence sequence(Recognizer.Signals signals) {
    return null;
  }

  /** Whether a match depends on the code point before it. */
  public abstract boolean looksBehind();

  /** Whether a match may start inside the one before it. */
  public abstract boolean overlapping();

  /** Whether text that has what is {@link #required} always has a match. */
  public abstract boolean requiredIsEnough();

  /** The memory that the compiled pattern holds. */
  public abstract long ramBytes();

  /** About the most memory that one matcher takes. */
  public abstract long matcherRamBytes();

  /** One line that says which kind of automaton runs, and its size. */
  public abstract String summary();

  public final Required required() {
    return required;
  }

  public final Reach reach() {
    Reach known = reach;
    if (known == null) {
      CodePointSet.Builder all = new CodePointSet.Builder();
      for (CodePointSet set : readable()) {
        all.add(set);
      }
      known = new Reach(all.build(), maxLength(), folding.ignoresAccents(), freeTraits());
      reach = known;
    }
    return known;
  }

  /** The most bytes in a match, or {@link Node#UNBOUNDED}. */
  public final int maxBytes() {
    return mayHideMarks() ? Node.UNBOUNDED : (int) Math.min(4L * maxLength(), Node.UNBOUNDED);
  }

  public final Folding folding() {
    return folding;
  }

  public final SkipPlan skipPlan() {
    SkipPlan known = skipPlan;
    if (known == null) {
      known =
          new SkipPlan(
              requiredBytes(), skipReach(), folding.ignoresAccents(), stops(), tuning.loop());
      skipPlan = known;
    }
    return known;
  }
}
