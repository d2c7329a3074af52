package dev.substring.plugin.query;

import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.RequestBudget;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.jspecify.annotations.Nullable;

/**
 * A condition on a whole value that no pattern of the library can state. Tests are compared with
 * {@code equals}.
 */
sealed interface ValueTest {
  /** A long test runs {@code cancellation} now and then, which may throw. */
  boolean passes(String value, Runnable cancellation);

  long ramBytes();

  /** Whether {@code equals} can be relied on, as a cache needs. */
  default boolean isComparable() {
    return true;
  }

  /** The value's {@link Comparison#key key} passes another test. */
  record OnKey(Comparison comparison, ValueTest test) implements ValueTest {
    @Override
    public boolean passes(String value, Runnable cancellation) {
      return test.passes(comparison.key(value), cancellation);
    }

    @Override
    public long ramBytes() {
      return test.ramBytes();
    }

    @Override
    public boolean isComparable() {
      return test.isComparable();
    }
  }

  /** The value is one of these. */
  record OneOf(Set<String> terms) implements ValueTest {
    @Override
    public boolean passes(String value, Runnable cancellation) {
      return terms.contains(value);
    }

    @Override
    public long ramBytes() {
      return terms.stream().mapToLong(term -> 80 + 2L * term.length()).sum();
    }
  }

  record StartsWith(String prefix) implements ValueTest {
    @Override
    public boolean passes(String value, Runnable cancellation) {
      return value.startsWith(prefix);
    }

    @Override
    public long ramBytes() {
      return 80 + 2L * prefix.length();
    }
  }

  /** The value is in a range, in the order of UTF-8 as on a keyword field. Null is no bound. */
  record Between(
      @Nullable BytesRef lower, @Nullable BytesRef upper, boolean withLower, boolean withUpper)
      implements ValueTest {
    @Override
    public boolean passes(String value, Runnable cancellation) {
      BytesRef bytes = new BytesRef(value);
      return (lower == null || bytes.compareTo(lower) > (withLower ? -1 : 0))
          && (upper == null || bytes.compareTo(upper) < (withUpper ? 1 : 0));
    }

    @Override
    public long ramBytes() {
      return 128L + (lower == null ? 0 : lower.length) + (upper == null ? 0 : upper.length);
    }
  }

  /**
   * One of Lucene's automata accepts the value.
   *
   * @param origin what the automaton was made from, for display
   */
  record Accepted(String origin, CharacterRunAutomaton automaton) implements ValueTest {
    /** UTF-16 units between checks for cancellation: well under a millisecond of work. */
    private static final int SLICE = 1 << 16;

    /** Charges for the table of a deterministic automaton before it is built. */
    static Accepted by(String origin, Automaton automaton, RequestBudget budget) {
      budget.charge(4L * automaton.getNumStates() * automaton.getStartPoints().length);
      return new Accepted(origin, new CharacterRunAutomaton(automaton));
    }

    @Override
    public boolean passes(String value, Runnable cancellation) {
      int state = 0;
      int nextCheck = SLICE;
      for (int at = 0; at < value.length() && state >= 0; ) {
        int codePoint = value.codePointAt(at);
        state = automaton.step(state, codePoint);
        at += Character.charCount(codePoint);
        if (at >= nextCheck) {
          cancellation.run();
          nextCheck = at + SLICE;
        }
      }
      return state >= 0 && automaton.isAccept(state);
    }

    @Override
    public long ramBytes() {
      return automaton.ramBytesUsed();
    }

    @Override
    public boolean isComparable() {
      return false;
    }

    @Override
    public String toString() {
      return origin;
    }
  }
}
