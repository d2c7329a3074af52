package dev.substring.plugin.query;

import dev.substring.shared.Likeness;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;

/**
 * Compiles a host's regexp to an automaton over the {@link Likeness#key keys} of values. Widening
 * the characters of Lucene's finished automaton would be wrong: under a complement, a wider
 * character narrows the whole.
 */
record KeyAutomaton(Likeness likeness, int maxStates) {
  /**
   * Lets the product of two operands' state counts exceed the limit by this factor, because an
   * intersection seldom has a state for every pair.
   */
  private static final int PAIRS_PER_STATE = 10;

  /** Switches on the kind's name, because Lucene 9 and 10 each have kinds that the other lacks. */
  Automaton of(RegExp node) {
    if (HostRegexp.isCharacters(node)) {
      List<Automaton> chain = new ArrayList<>(List.of(Automata.makeEmptyString()));
      for (BitSet set : HostRegexp.steps(node)) {
        if (set.cardinality() != 1 || !likeness.hides(set.length() - 1)) {
          chain.add(anyOf(set));
        }
      }
      return Operations.concatenate(chain);
    }
    return switch (node.kind.name()) {
      case "REGEXP_CONCATENATION" -> Operations.concatenate(parts(node, new ArrayList<>()));
      case "REGEXP_UNION" -> Operations.union(parts(node, new ArrayList<>()));
      case "REGEXP_INTERSECTION" -> intersection(node);
      case "REGEXP_OPTIONAL" -> Operations.optional(of(node.exp1));
      case "REGEXP_REPEAT" -> Operations.repeat(of(node.exp1));
      case "REGEXP_REPEAT_MIN" -> Operations.repeat(repeated(node), node.min);
      case "REGEXP_REPEAT_MINMAX" -> Operations.repeat(repeated(node), node.min, node.max);
      case "REGEXP_COMPLEMENT", "REGEXP_DEPRECATED_COMPLEMENT" ->
          Operations.complement(of(node.exp1), maxStates);
      default -> node.toAutomaton();
    };
  }

  /** All the operands of a run of one operator, so that each is copied only once. */
  private List<Automaton> parts(RegExp node, List<Automaton> parts) {
    for (RegExp operand : List.of(node.exp1, node.exp2)) {
      if (operand.kind == node.kind) {
        parts(operand, parts);
      } else {
        parts.add(of(operand));
      }
    }
    return parts;
  }

  private Automaton intersection(RegExp node) {
    Automaton left = limited(of(node.exp1), 1);
    Automaton right = limited(of(node.exp2), 1);
    if ((long) left.getNumStates() * right.getNumStates() > (long) PAIRS_PER_STATE * maxStates) {
      throw overLimit();
    }
    return Operations.intersection(left, right);
  }

  private Automaton repeated(RegExp node) {
    return limited(of(node.exp1), Math.max(node.min, node.max));
  }

  /**
   * Determinizes, and throws if this many copies would exceed the state limit. A repeat would
   * otherwise grow without bound.
   */
  private Automaton limited(Automaton automaton, int copies) {
    Automaton small = Operations.removeDeadStates(Operations.determinize(automaton, maxStates));
    if ((small.getNumStates() - 1L) * copies > maxStates) {
      throw overLimit();
    }
    return small;
  }

  private IllegalArgumentException overLimit() {
    return new IllegalArgumentException(
        "the regexp is over the limit of " + maxStates + " states; see [max_determinized_states]");
  }

  private Automaton anyOf(BitSet given) {
    boolean negated = WholeValue.isNegated(given);
    BitSet set = likeness.variants(negated ? complement(given) : given);
    set = negated ? complement(set) : set;
    Automaton automaton = new Automaton();
    int start = automaton.createState();
    int accept = automaton.createState();
    automaton.setAccept(accept, true);
    for (int first = set.nextSetBit(0), end; first >= 0; first = set.nextSetBit(end)) {
      end = set.nextClearBit(first);
      automaton.addTransition(start, accept, first, end - 1);
    }
    automaton.finishState();
    return Operations.removeDeadStates(automaton);
  }

  private static BitSet complement(BitSet set) {
    BitSet complement = (BitSet) set.clone();
    complement.flip(0, Character.MAX_CODE_POINT + 1);
    return complement;
  }
}
