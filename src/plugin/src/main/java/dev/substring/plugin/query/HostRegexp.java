package dev.substring.plugin.query;

import dev.substring.InvalidPatternException;
import dev.substring.SubstringPattern;
import dev.substring.plugin.shard.Comparison;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.apache.lucene.util.automaton.Transition;

/**
 * Translates the hosts' regexp dialect, which is Lucene's, into the library's. Where the library
 * has no equivalent, as for a complement, the translation accepts more values and is not exact.
 */
final class HostRegexp {

  /**
   * The most characters in a regexp with its repeats expanded. Lucene 10 expands them without
   * limit.
   */
  private static final long MAX_EXPANDED = 100_000;

  final WholeValue translation;
  private final Comparison comparison;
  private boolean exact = true;

  HostRegexp(RegExp regexp, Comparison comparison) {
    this.comparison = comparison;
    translation = new WholeValue(comparison);
    checkSize(regexp, 0);
    append(regexp, translation);
  }

  /** Whether the translation accepts the same values, and no more. */
  boolean isExact() {
    return exact;
  }

  /**
   * Checks the size before Lucene builds the regexp, given that Lucene expands {@code x+} to {@code
   * xx*}.
   */
  static void checkSizeInLucene(RegExp regexp) {
    checkSize(regexp, 1);
  }

  private static void checkSize(RegExp regexp, int copiesForNoBound) {
    if (expandedSize(regexp, copiesForNoBound) > MAX_EXPANDED) {
      throw new IllegalArgumentException(
          "the regexp is over the limit of "
              + MAX_EXPANDED
              + " characters once its repeats are written out");
    }
  }

  private static long expandedSize(RegExp node, int copiesForNoBound) {
    long size =
        node.exp1 == null
            ? (node.s == null ? 1 : Math.max(1, node.s.length()))
            : expandedSize(node.exp1, copiesForNoBound)
                + (node.exp2 == null ? 0 : expandedSize(node.exp2, copiesForNoBound));
    long copies = node.exp1 == null ? 1 : Math.max(1, Math.max(node.min, node.max));
    copies += node.kind == RegExp.Kind.REGEXP_REPEAT_MIN ? copiesForNoBound : 0;
    return Math.min(size * copies, MAX_EXPANDED + 1);
  }

  /** Switches on the kind's name, because Lucene 9 and 10 each have kinds that the other lacks. */
  private void append(RegExp node, WholeValue out) {
    if (isCharacters(node)) {
      characters(node, out);
      return;
    }
    switch (node.kind.name()) {
      case "REGEXP_CONCATENATION" -> {
        append(node.exp1, out);
        append(node.exp2, out);
      }
      case "REGEXP_UNION" -> out.regex("(?:" + alternatives(node) + ")");
      case "REGEXP_OPTIONAL" -> repeat(node.exp1, 0, 1, out);
      case "REGEXP_REPEAT" -> repeat(node.exp1, 0, -1, out);
      case "REGEXP_REPEAT_MIN" -> repeat(node.exp1, node.min, -1, out);
      case "REGEXP_REPEAT_MINMAX" -> repeat(node.exp1, node.min, node.max, out);
      case "REGEXP_ANYSTRING" -> out.anyRun();
      case "REGEXP_ANYCHAR" -> out.regex(".");
      case "REGEXP_EMPTY" -> nothing(out);
      case "REGEXP_INTERSECTION" -> intersection(node, out);
      case "REGEXP_INTERVAL" -> loosely("[0-9]+", out);
      default -> loosely(WholeValue.ANY_RUN, out);
    }
  }

  private String regex(RegExp node) {
    WholeValue out = new WholeValue(comparison);
    append(node, out);
    return out.regex();
  }

  private String alternatives(RegExp node) {
    return node.kind == RegExp.Kind.REGEXP_UNION
        ? alternatives(node.exp1) + "|" + alternatives(node.exp2)
        : regex(node);
  }

  /** {@code max} is -1 for no bound. */
  private void repeat(RegExp body, int min, int max, WholeValue out) {
    String count = "{" + min + "," + (max < 0 ? "" : max) + "}";
    if (body.kind == RegExp.Kind.REGEXP_ANYCHAR && min == 0 && max < 0) {
      out.anyRun();
    } else if (!isRepeat(count)) {
      loosely("(?:" + regex(body) + (min == 0 ? ")*" : ")+"), out);
    } else {
      out.regex("(?:" + regex(body) + ")" + count);
    }
  }

  /** Whether the library accepts a repeat count. Lucene accepts far larger counts. */
  private static boolean isRepeat(String count) {
    try {
      SubstringPattern.regex("a" + count);
      return true;
    } catch (InvalidPatternException overLimit) {
      return false;
    }
  }

  private void intersection(RegExp node, WholeValue out) {
    String left = regex(node.exp1);
    String right = regex(node.exp2);
    // Either side is sound, and the longer tends to narrow more.
    loosely(left.length() >= right.length() ? left : right, out);
  }

  private void loosely(String regex, WholeValue out) {
    exact = false;
    out.regex(regex);
  }

  /**
   * Appends a part that matches nothing. It is never exact, because in Lucene a repeat of the empty
   * language does not match the empty string.
   */
  private void nothing(WholeValue out) {
    loosely(WholeValue.NOTHING, out);
  }

  private void characters(RegExp node, WholeValue out) {
    for (BitSet set : steps(node)) {
      if (set.isEmpty()) {
        nothing(out);
      } else if (set.nextSetBit(0) == set.length() - 1) {
        out.character(set.length() - 1, false);
      } else {
        out.anyOf(set);
      }
    }
  }

  /** Whether a node is a string or a class. */
  static boolean isCharacters(RegExp node) {
    return switch (node.kind.name()) {
      case "REGEXP_CHAR",
          "REGEXP_STRING",
          "REGEXP_CHAR_RANGE",
          "REGEXP_CHAR_CLASS",
          "REGEXP_PRE_CLASS" ->
          true;
      // Lucene parses [^a] as any character that is also in the complement of a.
      case "REGEXP_INTERSECTION" -> node.exp1.kind == RegExp.Kind.REGEXP_ANYCHAR;
      default -> false;
    };
  }

  /**
   * The code points allowed at each position of a string or class node. They are read from Lucene's
   * own automaton, so that classes and case mean exactly what they mean in this host.
   */
  static List<BitSet> steps(RegExp node) {
    Automaton chain =
        Operations.removeDeadStates(
            Operations.determinize(node.toAutomaton(), Operations.DEFAULT_DETERMINIZE_WORK_LIMIT));
    if (chain.getNumStates() == 0) {
      return List.of(new BitSet());
    }
    List<BitSet> steps = new ArrayList<>();
    Transition step = new Transition();
    for (int state = 0; !chain.isAccept(state); state = step.dest) {
      BitSet set = new BitSet();
      for (int left = chain.initTransition(state, step); left > 0; left--) {
        chain.getNextTransition(step);
        set.set(step.min, step.max + 1);
      }
      set.clear(Character.MIN_SURROGATE, Character.MAX_SURROGATE + 1);
      steps.add(set);
    }
    return steps;
  }
}
