package dev.substring.automaton.drawing;

import dev.substring.automaton.Program;
import dev.substring.automaton.literal.LiteralProgram;
import dev.substring.automaton.loose.LooseProgram;
import dev.substring.automaton.regex.RegexProgram;
import dev.substring.automaton.typo.TypoProgram;

/** Prints a program's automata. The output is read from the same automata that searches run. */
public interface Diagrams {
  static Diagrams of(Program program) {
    if (program instanceof LiteralProgram literals) {
      return new LiteralDiagrams(literals.dfa(), literals.firstLiteral());
    } else if (program instanceof LooseProgram loose) {
      return new LiteralDiagrams(loose.dfa, loose.firstLiteral());
    } else if (program instanceof TypoProgram typos) {
      return new TypoDiagrams(typos.literals, typos.typos);
    }
    RegexProgram regex = (RegexProgram) program;
    return new RegexDiagrams(regex.forward, regex.alphabet, regex.unboundedDfa());
  }

  /** The transitions, as lines of text. Large automata are cut short, and say so. */
  String transitions();

  /** A Graphviz graph. */
  String dot();
}
