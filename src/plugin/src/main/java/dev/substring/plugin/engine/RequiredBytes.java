package dev.substring.plugin.engine;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;
import org.jspecify.annotations.Nullable;

/** Finds text that occurs in every term that a Lucene automaton over UTF-8 accepts. */
final class RequiredBytes {
  /**
   * The most steps that {@link #infix} takes. Each reads all transitions, and a longer text would
   * narrow the search no further.
   */
  private static final int MAX_STEPS = 64;

  private static final int NO_BYTE = -1;
  private static final int SEVERAL_BYTES = -2;

  private record Edge(int from, int to, int label) {}

  private RequiredBytes() {}

  /** The prefix, if the automaton is that of a prefix query; else null. */
  static @Nullable String prefix(CompiledAutomaton compiled) {
    Automaton automaton = compiled.automaton;
    BytesRefBuilder bytes = new BytesRefBuilder();
    Transition step = new Transition();
    int state = 0;
    while (state != compiled.sinkState) {
      if (automaton.isAccept(state)
          || automaton.getNumTransitions(state) != 1
          || bytes.length() > automaton.getNumStates()) {
        return null;
      }
      automaton.getTransition(state, 0, step);
      if (step.min != step.max) {
        return null;
      }
      bytes.append((byte) step.min);
      state = step.dest;
    }
    return new String(bytes.bytes(), 0, bytes.length(), StandardCharsets.UTF_8);
  }

  /**
   * Text that every accepted term contains; it may be empty. The search steps backwards from the
   * first accepting states. As long as all transitions into the current set of states carry the
   * same single byte, every term has that byte there.
   */
  static String infix(Automaton automaton) {
    List<Edge> edges = edgesUntilAccepted(automaton);
    BitSet states = new BitSet();
    edges.stream().mapToInt(Edge::to).filter(automaton::isAccept).forEach(states::set);
    byte[] bytes = new byte[MAX_STEPS];
    String longest = "";
    for (int at = MAX_STEPS - 1, end = MAX_STEPS; at >= 0 && !states.get(0); at--) {
      BitSet before = new BitSet();
      int label = NO_BYTE;
      for (Edge edge : edges) {
        if (states.get(edge.to)) {
          before.set(edge.from);
          label = label == NO_BYTE || label == edge.label ? edge.label : SEVERAL_BYTES;
        }
      }
      states = before;
      end = label < 0 ? at : end;
      bytes[at] = (byte) label;
      // Either end may be inside a character.
      String text =
          new String(bytes, at, end - at, StandardCharsets.UTF_8)
              .replaceAll("^\uFFFD+|\uFFFD+$", "");
      longest = text.length() > longest.length() ? text : longest;
    }
    return longest;
  }

  private static List<Edge> edgesUntilAccepted(Automaton automaton) {
    List<Edge> edges = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Integer> waiting =
        new ArrayDeque<>(automaton.getNumStates() == 0 ? List.of() : List.of(0));
    seen.set(0);
    Transition step = new Transition();
    while (!waiting.isEmpty()) {
      int state = waiting.poll();
      int count = automaton.isAccept(state) ? 0 : automaton.getNumTransitions(state);
      for (int i = 0; i < count; i++) {
        automaton.getTransition(state, i, step);
        edges.add(new Edge(state, step.dest, step.min == step.max ? step.min : SEVERAL_BYTES));
        if (!seen.get(step.dest)) {
          seen.set(step.dest);
          waiting.add(step.dest);
        }
      }
    }
    return edges;
  }
}
