package dev.substring.automaton.regex;

import dev.substring.automaton.Alphabet;
import dev.substring.automaton.Matcher;
import dev.substring.automaton.Program;
import dev.substring.automaton.Recognizer;
import dev.substring.automaton.TableBudget;
import dev.substring.automaton.Tuning;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Context;
import dev.substring.syntax.Extent;
import dev.substring.syntax.Node;
import dev.substring.syntax.RequiredText;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folding;
import dev.substring.unicode.Unicode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Regexes or wildcards, as an NFA for each direction. Matchers build the DFAs as they go. */
public final class RegexProgram extends Program {
  /**
   * {@link #tableBudget} counts up to this many DFA states, which takes less time than making one
   * table of codes.
   */
  private static final int MAX_COUNTED_STATES = 40;

  public final Alphabet alphabet;

  public final Nfa forward;
  private final Nfa reverse;

  /** For each symbol, what assertions see of it. */
  final Context[] contexts;

  private final boolean overlapping;
  private final Extent extent;

  /** 0 until it has been measured. */
  private volatile long matcherRamBytes;

  private volatile @Nullable TableBudget tableBudget;

  public RegexProgram(List<Node> patterns, Folding folding, boolean overlapping, Tuning tuning) {
    super(RequiredText.of(new Node.Choice(patterns)), folding, tuning);
    this.forward = new Nfa(patterns, false);
    this.reverse = new Nfa(patterns, true);
    this.overlapping = overlapping;
    this.extent = Extent.anyOf(patterns);
    Set<CodePointSet> sets = readable();
    boolean looks = !forward.assertions.isEmpty();
    if (looks) {
      sets.addAll(
          List.of(CodePointSet.of('\n'), CodePointSet.of('\r'), Unicode.ASCII_WORD, Unicode.WORD));
    }
    alphabet = new Alphabet(sets, folding.ignoresAccents());
    contexts = new Context[alphabet.size()];
    for (int symbol = 0; symbol < contexts.length; symbol++) {
      contexts[symbol] = looks ? Context.of(alphabet.sample(symbol)) : Context.OTHER;
    }
  }

  @Override
  protected Set<CodePointSet> readable() {
    return new LinkedHashSet<>(forward.sets);
  }

  @Override
  protected int maxLength() {
    return extent.maxLength();
  }

  LazyDfa forwardDfa(WorkMeter work) {
    return new LazyDfa(forward, alphabet, contexts, tuning.tableBytes(), work);
  }

  LazyDfa reverseDfa(WorkMeter work) {
    return new LazyDfa(reverse, alphabet, contexts, tuning.tableBytes(), work);
  }

  @Override
  public Matcher matcher(WorkMeter work) {
    return new RegexMatcher(this, work);
  }

  /**
   * A pattern that can match the empty string gives no {@code ENDS} signals, because an empty match
   * has no last code point.
   */
  @Override
  public boolean gives(Recognizer.Signals signals) {
    return signals == Recognizer.Signals.VALUES || extent.minLength() > 0;
  }

  @Override
  public Recognizer recognizer(Recognizer.Signals signals, WorkMeter work) {
    return new RegexRecognizer(this, signals, tableBudget().recognizer(), work);
  }

  @Override
  public boolean looksBehind() {
    return !forward.assertions.isEmpty();
  }

  @Override
  public boolean overlapping() {
    return overlapping;
  }

  @Override
  public boolean requiredIsEnough() {
    return false;
  }

  @Override
  public long ramBytes() {
    long classes = 0;
    for (CodePointSet set : readable()) {
      classes += 64 + 8L * set.rangeCount();
    }
    return forward.ramBytes() + reverse.ramBytes() + alphabet.ramBytes() + classes;
  }

  @Override
  public TableBudget tableBudget() {
    TableBudget known = tableBudget;
    if (known == null) {
      int states = forwardDfa(new WorkMeter()).countStates(MAX_COUNTED_STATES);
      known =
          states > MAX_COUNTED_STATES
              ? super.tableBudget()
              : TableBudget.PER_CLASS_STATE.times(states, tuning.tableBytes());
      tableBudget = known;
    }
    return known;
  }

  @Override
  public long matcherRamBytes() {
    if (matcherRamBytes == 0) {
      WorkMeter work = new WorkMeter();
      matcherRamBytes =
          forwardDfa(work).peakBytes(work)
              + reverseDfa(work).peakBytes(work)
              + 2 * 28L * forward.size;
    }
    return matcherRamBytes;
  }

  @Override
  public String summary() {
    return "lazy DFA over an NFA of " + forward.size + " states";
  }

  /** A forward DFA whose cache has no bound, for printing. */
  public LazyDfa unboundedDfa() {
    return new LazyDfa(forward, alphabet, contexts, Integer.MAX_VALUE, new WorkMeter());
  }
}
