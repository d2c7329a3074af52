package dev.substring.automaton.loose;

import dev.substring.automaton.Alphabet;
import dev.substring.automaton.Recognizer;
import dev.substring.automaton.literal.LiteralDfa;
import dev.substring.unicode.Folded;
import dev.substring.unicode.Unicode;
import dev.substring.unicode.Utf8;

/** The DFA of some folded literals, which takes a step for each letter of a code point. */
final class FoldedRecognizer extends Recognizer {
  /** From Devanagari on, a letter may be composed with a mark that counts. */
  private static final int FIRST_COMPOSING = 0x900;

  private final LiteralDfa dfa;

  /** The DFA must be one that {@link #serves} accepts. */
  FoldedRecognizer(LiteralDfa dfa) {
    super(
        new Alphabet(
            dfa.letters.stream().map(set -> Folded.usual(Unicode.key(set.first(0)))).toList(),
            false));
    this.dfa = dfa;
  }

  /**
   * Whether no following code point can change one of the DFA's letters, as a combining stroke
   * turns = into ≠.
   */
  static boolean serves(LiteralDfa dfa) {
    return dfa.letters.stream()
        .mapToInt(set -> set.first(0))
        .allMatch(c -> c < FIRST_COMPOSING && !Unicode.isMark(c) && (c < '<' || c > '>'));
  }

  @Override
  protected int blindStart() {
    return 0;
  }

  @Override
  protected int move(int state, int codePoint) {
    if (codePoint == Utf8.EDGE) {
      return 0;
    }
    int letter = Folded.letter(codePoint);
    int[] letters =
        letter == Folded.NOT_ONE
            ? Folded.spelling(codePoint).codePoints().toArray()
            : new int[] {letter};
    int signal = 0;
    for (int each : letters) {
      state = dfa.next(state, dfa.alphabet.symbolInText(each));
      signal |= dfa.word[state] == LiteralDfa.NONE ? 0 : 1;
    }
    return state << 1 | signal;
  }

  @Override
  protected boolean isIdle(int state) {
    return state == 0;
  }

  @Override
  protected int alikeUntil(int state, int codePoint) {
    return codePoint + 1;
  }
}
