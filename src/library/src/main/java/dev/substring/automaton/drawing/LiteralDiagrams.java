package dev.substring.automaton.drawing;

import dev.substring.automaton.literal.LiteralDfa;
import dev.substring.unicode.CodePointSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** Prints a {@link LiteralDfa}. A letter that is not shown for a state leads to state 0. */
final class LiteralDiagrams implements Diagrams {
  /** A table is cut after about this many entries. */
  private static final int MAX_ENTRIES = 1 << 20;

  /** A graph is cut after this many states. */
  private static final int MAX_DRAWN = 200;

  private final LiteralDfa dfa;

  /** The letter of each symbol, in order of first appearance. */
  private final Map<Integer, String> columns = new LinkedHashMap<>();

  LiteralDiagrams(LiteralDfa dfa, int[] firstLiteral) {
    this.dfa = dfa;
    for (int c : firstLiteral) {
      columns.putIfAbsent(dfa.alphabet.symbolOf(c), CodePointSet.display(c));
    }
    for (int state = 1; state < dfa.states(); state++) {
      columns.computeIfAbsent(
          dfa.label(state), symbol -> CodePointSet.display(dfa.alphabet.sample(symbol)));
    }
  }

  @Override
  public String transitions() {
    int rows = Math.min(dfa.states(), Math.max(1, MAX_ENTRIES / columns.size()));
    int digits = Integer.toString(dfa.states() - 1).length();
    StringBuilder out = new StringBuilder(" ".repeat(digits + 1));
    for (String letter : columns.values()) {
      out.append(" ".repeat(1 + Math.max(0, digits - width(letter)))).append(letter);
    }
    out.append('\n');
    for (int state = 0; state < rows; state++) {
      out.append(padded(state, digits)).append(')');
      for (Map.Entry<Integer, String> column : columns.entrySet()) {
        out.append(' ')
            .append(
                padded(
                    dfa.next(state, column.getKey()), Math.max(digits, width(column.getValue()))));
      }
      if (dfa.patterns.length > 1 && dfa.word[state] != LiteralDfa.NONE) {
        out.append("  match");
      }
      out.append('\n');
    }
    return rows < dfa.states() ? out + cut(rows) + "\n" : out.toString();
  }

  @Override
  public String dot() {
    DotGraph graph = new DotGraph();
    int drawn = Math.min(dfa.states(), MAX_DRAWN);
    for (int state = 0; state < drawn; state++) {
      graph.state("s" + state, state, dfa.word[state] != LiteralDfa.NONE);
      for (Map.Entry<Integer, String> column : columns.entrySet()) {
        int next = dfa.next(state, column.getKey());
        if (next != 0 && next < drawn) {
          graph.edge("s" + state, "s" + next, column.getValue());
        }
      }
    }
    if (drawn < dfa.states()) {
      graph.note(cut(drawn));
    }
    return graph.toString();
  }

  private String cut(int shown) {
    return "(cut: " + shown + " of " + dfa.states() + " states)";
  }

  private static int width(String letter) {
    return letter.codePointCount(0, letter.length());
  }

  private static String padded(int number, int width) {
    String digits = Integer.toString(number);
    return " ".repeat(width - digits.length()) + digits;
  }
}
