package dev.substring.automaton.drawing;

import dev.substring.automaton.Alphabet;
import dev.substring.automaton.regex.DfaState;
import dev.substring.automaton.regex.LazyDfa;
import dev.substring.automaton.regex.Nfa;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Utf8;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints the forward NFA, and its DFA if that is small. */
final class RegexDiagrams implements Diagrams {
  private static final int MAX_NFA_STATES = 500;
  private static final int MAX_DFA_STATES = 64;
  private static final int MAX_DFA_SYMBOLS = 256;
  private static final String DFA_TITLE =
      "DFA (a match state is entered one character after the match ends)";

  private record Edge(String label, int target) {}

  /** States are numbered in the order in which they are reached from the start, which is 0. */
  private record State(boolean accepts, List<Edge> edges) {}

  private final Nfa nfa;
  private final List<State> nfaStates = new ArrayList<>();
  private final List<State> dfaStates = new ArrayList<>();
  private final boolean nfaIsCut;

  RegexDiagrams(Nfa nfa, Alphabet alphabet, LazyDfa dfa) {
    this.nfa = nfa;
    nfaIsCut = !listNfa();
    if (nfaIsCut || alphabet.size() > MAX_DFA_SYMBOLS || !listDfa(alphabet, dfa)) {
      dfaStates.clear();
    }
  }

  private boolean listNfa() {
    List<Integer> order = new ArrayList<>(List.of(nfa.start));
    while (nfaStates.size() < Math.min(order.size(), MAX_NFA_STATES)) {
      int state = order.get(nfaStates.size());
      int argument = nfa.argument[state];
      List<Edge> edges =
          switch (nfa.kinds[state]) {
            case READ -> List.of(edge(nfa.sets.get(argument).toString(), nfa.next[state], order));
            case LOOK ->
                List.of(edge("ε if " + nfa.assertions.get(argument), nfa.next[state], order));
            case SPLIT ->
                List.of(edge("ε", nfa.next[state], order), edge("else ε", argument, order));
            case MARK -> List.of(edge("ε", nfa.next[state], order));
            case MATCH -> List.of();
          };
      nfaStates.add(new State(edges.isEmpty(), edges));
    }
    return nfaStates.size() == order.size();
  }

  private boolean listDfa(Alphabet alphabet, LazyDfa dfa) {
    List<Integer> order = new ArrayList<>(List.of(dfa.startRow(Utf8.EDGE)));
    while (dfaStates.size() < order.size() && order.size() <= MAX_DFA_STATES) {
      int row = order.get(dfaStates.size());
      Map<Integer, CodePointSet> targets = new LinkedHashMap<>();
      int afterEdge = -1;
      for (int symbol = 0; symbol < alphabet.size() && !dfa.state(row).isFinished(); symbol++) {
        CodePointSet members = alphabet.members(symbol);
        if (symbol == alphabet.size() - 1) {
          afterEdge = LazyDfa.row(dfa.compute(row, symbol));
        } else if (!members.isEmpty()) {
          targets.merge(LazyDfa.row(dfa.compute(row, symbol)), members, CodePointSet::union);
        }
      }
      List<Edge> edges = new ArrayList<>();
      targets.forEach((target, members) -> edges.add(edge(members.toString(), target, order)));
      if (afterEdge >= 0) {
        edges.add(edge("end of value", afterEdge, order));
      }
      dfaStates.add(new State(dfa.state(row).matched != DfaState.NO_MATCH, edges));
    }
    return dfaStates.size() == order.size();
  }

  private static Edge edge(String label, int target, List<Integer> order) {
    if (!order.contains(target)) {
      order.add(target);
    }
    return new Edge(label, order.indexOf(target));
  }

  @Override
  public String transitions() {
    StringBuilder out = new StringBuilder(nfaTitle()).append('\n');
    print(nfaStates, out);
    out.append(
            dfaStates.isEmpty()
                ? "DFA: too large to show; a search builds only the states it meets"
                : DFA_TITLE)
        .append('\n');
    print(dfaStates, out);
    return out.toString();
  }

  private String nfaTitle() {
    return nfaIsCut ? "NFA (cut: " + nfaStates.size() + " of " + nfa.size + " states)" : "NFA";
  }

  private static void print(List<State> states, StringBuilder out) {
    for (int i = 0; i < states.size(); i++) {
      List<String> parts = new ArrayList<>(states.get(i).accepts ? List.of("match") : List.of());
      for (Edge edge : states.get(i).edges) {
        parts.add(edge.label + " → " + edge.target);
      }
      out.append(i)
          .append(") ")
          .append(parts.isEmpty() ? "stop" : String.join(", ", parts))
          .append('\n');
    }
  }

  @Override
  public String dot() {
    DotGraph graph = new DotGraph();
    draw(nfaStates, nfaTitle(), "n", graph);
    if (!dfaStates.isEmpty()) {
      draw(dfaStates, DFA_TITLE, "d", graph);
    }
    return graph.toString();
  }

  private static void draw(List<State> states, String title, String prefix, DotGraph graph) {
    graph.openCluster(title);
    for (int i = 0; i < states.size(); i++) {
      graph.state(prefix + i, i, states.get(i).accepts);
      for (Edge edge : states.get(i).edges) {
        if (edge.target < states.size()) {
          graph.edge(prefix + i, prefix + edge.target, edge.label);
        }
      }
    }
    graph.closeCluster();
  }
}
