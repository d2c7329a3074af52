package dev.substring.automaton.drawing;

import dev.substring.automaton.letters.LetterProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Prints an {@code EditAutomaton}. */
record TypoDiagrams(List<int[]> literals, int typos) implements Diagrams {
  /** The table and the graph are both cut after this many letters in all. */
  private static final int MAX_LETTERS = 64;

  /** For each distinct letter, the places in the literal that it matches: the automaton's masks. */
  @Override
  public String transitions() {
    StringBuilder out = new StringBuilder();
    List<int[]> shown = shown();
    for (int[] literal : shown) {
      for (int letter : Arrays.stream(literal).distinct().toArray()) {
        for (int other : literal) {
          out.append(other == letter ? '1' : '.');
        }
        out.append(' ').append(LetterProgram.display(letter)).append('\n');
      }
      out.append('\n');
    }
    out.append("A letter moves on where it has a 1. Any other move is a typo, of ");
    return out + (typos + " at most.\n") + (isCut() ? cut() + "\n" : "");
  }

  @Override
  public String dot() {
    DotGraph graph = new DotGraph();
    List<int[]> shown = shown();
    for (int number = 0; number < shown.size(); number++) {
      int[] literal = shown.get(number);
      for (int d = 0; d <= typos; d++) {
        for (int j = 0; j <= literal.length; j++) {
          String id = id(number, d, j);
          graph.state(id, j, j == literals.get(number).length);
          if (j < literal.length) {
            graph.edge(id, id(number, d, j + 1), LetterProgram.display(literal[j]));
          }
          if (d < typos) {
            graph.edge(id, id(number, d + 1, j), "any");
          }
          if (d < typos && j < literal.length) {
            graph.edge(id, id(number, d + 1, j + 1), "any or none");
          }
        }
      }
    }
    if (isCut()) {
      graph.note(cut());
    }
    return graph.toString();
  }

  private List<int[]> shown() {
    List<int[]> shown = new ArrayList<>();
    for (int i = 0, left = MAX_LETTERS;
        i < literals.size() && left > 0;
        left -= literals.get(i++).length) {
      shown.add(Arrays.copyOf(literals.get(i), Math.min(left, literals.get(i).length)));
    }
    return shown;
  }

  private boolean isCut() {
    return literals.stream().mapToInt(literal -> literal.length).sum() > MAX_LETTERS;
  }

  private static String cut() {
    return "cut after " + MAX_LETTERS + " letters";
  }

  private static String id(int literal, int typos, int letters) {
    return "s" + literal + "_" + typos + "_" + letters;
  }
}
