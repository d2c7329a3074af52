package dev.substring.automaton;

/** A program's automata in print. All is read off the automata that searches run. */
public interface Diagrams {
  /** One line that says which kind of automaton runs, and its size. */
  String summary();

  /** The transitions, as lines of text. Large automata are cut short, and say so. */
  String transitions();

  /** A Graphviz graph. */
  String dot();
}
