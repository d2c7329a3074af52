package dev.substring.automaton.literal;

import dev.substring.automaton.Recognizer;
import dev.substring.syntax.NormalForms;

/** A {@link LiteralDfa} used directly as a recognizer, with the same states. */
final class LiteralRecognizer extends Recognizer {
  private final LiteralDfa dfa;

  /** Whether a word is a match only if the next code point does not compose with it. */
  private final boolean looksAhead;

  LiteralRecognizer(LiteralProgram program, Signals signals) {
    super(program.dfa().alphabet);
    dfa = program.dfa();
    looksAhead = signals == Signals.VALUES && program.rules.anyNormalForm();
  }

  @Override
  protected int blindStart() {
    return 0;
  }

  @Override
  protected int move(int state, int codePoint) {
    if (awaitsNext(state) && NormalForms.mayCompose(codePoint)) {
      return UNDECIDED;
    }
    int next = dfa.next(state, alphabet.symbolInText(codePoint));
    return next << 1 | (dfa.word[looksAhead ? state : next] == LiteralDfa.NONE ? 0 : 1);
  }

  @Override
  protected boolean isIdle(int state) {
    return state == 0;
  }

  @Override
  protected int alikeUntil(int state, int codePoint) {
    return awaitsNext(state) ? codePoint + 1 : super.alikeUntil(state, codePoint);
  }

  private boolean awaitsNext(int state) {
    return looksAhead && dfa.word[state] != LiteralDfa.NONE;
  }
}
