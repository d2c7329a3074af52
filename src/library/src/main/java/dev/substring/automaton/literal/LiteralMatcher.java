package dev.substring.automaton.literal;

import static dev.substring.automaton.literal.LiteralDfa.NONE;

import dev.substring.automaton.Alphabet;
import dev.substring.automaton.Matcher;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Context;
import dev.substring.syntax.NormalForms;
import dev.substring.unicode.Utf8;
import java.util.Arrays;

/**
 * Runs a {@link LiteralDfa}. The DFA finds matches by their end, but they are wanted by their
 * start. So the longest word found at each recent start waits in a ring until no longer word can
 * follow; the other words at that start are its prefixes.
 *
 * <p>Starts are counted in visible code points. Only differences between counts are used.
 */
final class LiteralMatcher extends Matcher {
  private final LiteralDfa dfa;
  private final LiteralProgram.Rules rules;
  private final int ringMask;

  /** For each recent code point, its index in the window. */
  private final int[] places;

  /** For each recent code point, the longest word that starts there, or NONE. */
  private final int[] longest;

  private int waiting;

  /** No word waits at a start before this one. */
  private int oldest;

  private int count;
  private int at;
  private int state;

  /** Without overlaps, where the next match may start. */
  private int resume;

  /** The words at the current start that are still to be reported, the shortest last. */
  private int[] words = new int[4];

  private int wordCount;
  private int wordsStart;

  /** How many of the last word's patterns are reported already. */
  private int patternsDone;

  LiteralMatcher(LiteralProgram program, WorkMeter work) {
    super(program.skipPlan(), program.reach(), work);
    dfa = program.dfa();
    rules = program.rules;
    ringMask = Integer.highestOneBit(dfa.maxLength + 2) * 2 - 1;
    places = new int[ringMask + 1];
    longest = new int[ringMask + 1];
    Arrays.fill(longest, NONE);
  }

  @Override
  public void restart() {
    for (; waiting > 0; oldest++) {
      waiting -= longest[oldest & ringMask] == NONE ? 0 : 1;
      longest[oldest & ringMask] = NONE;
    }
    skipper.reset();
    at = window.from;
    resume = window.from;
    state = 0;
    wordCount = 0;
  }

  @Override
  public boolean any() {
    if (rules.wholeWords() || rules.anyNormalForm()) {
      return next();
    }
    while (at < window.to) {
      run(sliceEnd(at));
      if (dfa.word[state] != NONE) {
        end = at;
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean next() {
    while (wordCount == 0) {
      if (waiting > 0 && count - oldest > dfa.depth(state)) {
        int word = longest[oldest & ringMask];
        if (word != NONE) {
          if (places[oldest & ringMask] >= window.startLimit) {
            return false;
          }
          longest[oldest & ringMask] = NONE;
          waiting--;
          select(word, oldest);
        }
        oldest++;
      } else if (at < window.to) {
        int before = count;
        run(waiting > 0 ? at + 1 : sliceEnd(at));
        if (count != before) {
          noteWords();
        }
      } else {
        return false;
      }
    }
    int word = words[wordCount - 1];
    start = places[wordsStart & ringMask];
    end = places[(wordsStart + dfa.wordLength[word]) & ringMask];
    pattern = rules.numbered() ? dfa.patterns[word][patternsDone] : 0;
    if (++patternsDone == dfa.patterns[word].length
        || rules.selection() != LiteralProgram.Selection.ALL) {
      patternsDone = 0;
      wordCount--;
    }
    resume = rules.overlapping() ? start : end;
    return true;
  }

  /**
   * Reads on until a word ends, or up to {@code limit}. A skip or a multi-byte code point may take
   * it past the limit.
   */
  private void run(int limit) {
    byte[] bytes = window.bytes;
    Alphabet alphabet = dfa.alphabet;
    int[] ascii = alphabet.ascii;
    int[] table = dfa.table;
    int[] word = dfa.word;
    int[] places = this.places;
    int shift = dfa.shift;
    int tableStates = dfa.tableStates;
    int hidden = alphabet.hidden;
    int state = this.state;
    int count = this.count;
    int at = this.at;
    if (state == 0 && at >= skipper.busyUntil()) {
      at = skipper.skip(bytes, at, window.to);
      limit = sliceEnd(at);
    }
    int busyUntil = skipper.busyUntil();
    int from = at;
    while (at < limit) {
      places[count & (places.length - 1)] = at;
      byte lead = bytes[at];
      int symbol;
      if (lead >= 0) {
        symbol = ascii[lead];
        at++;
      } else {
        symbol = alphabet.symbolAt(bytes, at);
        at += Utf8.length(lead);
        if (symbol == hidden) {
          continue;
        }
      }
      count++;
      state = state < tableStates ? table[state << shift | symbol] : dfa.next(state, symbol);
      if (word[state] != NONE || (at >= busyUntil && state == 0)) {
        break;
      }
    }
    this.state = state;
    this.count = count;
    this.at = at;
    work.step(at - from);
  }

  private void noteWords() {
    for (int word = dfa.word[state]; word != NONE; word = dfa.suffixWord[word]) {
      if (waiting == 0) {
        oldest = count - dfa.depth(state);
      }
      int slot = (count - dfa.wordLength[word]) & ringMask;
      waiting += longest[slot] == NONE ? 1 : 0;
      longest[slot] = word;
      work.spend(1);
    }
  }

  /** Chooses which of the words at one start to report. */
  private void select(int longestWord, int first) {
    int from = places[first & ringMask];
    if (from < resume || (rules.wholeWords() && Context.of(visibleBefore(from)).isWord())) {
      return;
    }
    wordsStart = first;
    patternsDone = 0;
    for (int word = longestWord; word != NONE; word = dfa.prefixWord[word]) {
      if (!mayEnd(from, places[(first + dfa.wordLength[word]) & ringMask])) {
        continue;
      }
      if (wordCount == 0 || rules.selection() == LiteralProgram.Selection.ALL) {
        words = wordCount < words.length ? words : Arrays.copyOf(words, 2 * wordCount);
        words[wordCount++] = word;
      } else if (rules.selection() == LiteralProgram.Selection.LONGEST) {
        return;
      } else if (dfa.patterns[word][0] < dfa.patterns[words[0]][0]) {
        words[0] = word;
      }
    }
  }

  private boolean mayEnd(int from, int to) {
    if (!rules.wholeWords() && !rules.anyNormalForm()) {
      return true;
    }
    int next = Utf8.codePointAt(window.bytes, to);
    if (rules.wholeWords() && Context.of(next).isWord()) {
      return false;
    }
    if (rules.anyNormalForm() && NormalForms.mayCompose(next)) {
      // No composed character decomposes into more than 16 bytes.
      StringBuilder tail = new StringBuilder();
      Utf8.decode(window.bytes, Utf8.align(window.bytes, Math.max(from, to - 16), to), to, tail);
      return !NormalForms.composes(tail.toString(), next);
    }
    return true;
  }
}
