package dev.substring;

import dev.substring.analysis.OriginalsAndMatches;
import dev.substring.analysis.TokenSearch;
import java.io.IOException;
import java.util.Objects;
import java.util.PriorityQueue;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;
import org.apache.lucene.util.ArrayUtil;

/**
 * Runs a pattern over each token, and emits the matches, or keeps or drops the tokens that have a
 * match. Each token is a value of its own: a match never spans two tokens, and {@code ^} and {@code
 * $} match at a token's edges. Tokens that are left out leave a gap in the positions, as stop words
 * do.
 *
 * <p>An emitted match has exact offsets if its token is as long as the stretch of text that the
 * token's offsets cover. If a {@code CharFilter} or an earlier filter has changed that length,
 * Lucene keeps no record of where, and the match gets the offsets of the whole token. {@link
 * SubstringMatchTokenizerFactory} has no such limit.
 */
public final class SubstringMatchFilter extends TokenFilter {
  /** Which tokens the filter emits. */
  public enum Mode {
    /**
     * Each match that is not empty, as a token of its own. The new token has the matched text
     * exactly as in the input token, and that token's other attributes, such as its type, flags and
     * payload. Each takes a new position with a length of 1, except that matches with the same
     * offsets share a position.
     *
     * <p>Matches come in order of start offset and then end offset. So {@code IndexWriter} accepts
     * them even when they overlap, or when the tokens do, as n-grams and shingles do.
     */
    EMIT,
    /** The tokens that have a match, even an empty one, unchanged. */
    KEEP,
    /** The tokens that have no match, not even an empty one, unchanged. */
    DROP
  }

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final PositionLengthAttribute positionLength =
      addAttribute(PositionLengthAttribute.class);

  private final Mode mode;
  private final TokenSearch search;

  /**
   * Start offsets must never decrease, and tokens can overlap, as synonyms and n-grams do. So a
   * match waits here until the input has moved past its start.
   */
  private final PriorityQueue<MatchedToken> waiting = new PriorityQueue<>();

  /** No token that is yet to be read starts before this offset. */
  private int inputOffset;

  private boolean inputEnded;
  private long tokensRead;

  /** The sum of the input's position increments, and how much of it has been passed on. */
  private long inputPosition;

  private long passedPosition;

  /** The offsets of the last match emitted. */
  private int lastStart = -1;

  private int lastEnd = -1;

  /** A filter that emits each match as a token. */
  public SubstringMatchFilter(TokenStream input, SubstringPattern pattern) {
    this(input, pattern, Mode.EMIT);
  }

  /** A filter in any mode. */
  public SubstringMatchFilter(TokenStream input, SubstringPattern pattern, Mode mode) {
    super(input);
    this.mode = Objects.requireNonNull(mode, "mode");
    this.search = new TokenSearch(Objects.requireNonNull(pattern, "pattern").programs());
  }

  /**
   * A filter that passes every token on, and then emits the token's matches at the same position.
   * So a field stays searchable by its words. The matches are as in {@link Mode#EMIT}, but they
   * keep their token's position length. A token that is itself a match comes out twice.
   *
   * <p>Start offsets must never decrease. So where a token at a later position starts before a
   * match does, as after n-grams, all the matches in that match's token get the offsets of the
   * whole token.
   */
  public static TokenFilter preservingOriginal(TokenStream input, SubstringPattern pattern) {
    return new OriginalsAndMatches(input, Objects.requireNonNull(pattern, "pattern").programs());
  }

  @Override
  public boolean incrementToken() throws IOException {
    return mode == Mode.EMIT ? nextMatch() : nextToken();
  }

  private boolean nextToken() throws IOException {
    while (readToken()) {
      if (search.any(term) == (mode == Mode.KEEP)) {
        increment.setPositionIncrement(passTo(inputPosition));
        return true;
      }
    }
    return false;
  }

  private boolean nextMatch() throws IOException {
    while (!inputEnded && (waiting.isEmpty() || waiting.element().startOffset() >= inputOffset)) {
      inputEnded = !readToken();
      if (!inputEnded) {
        inputOffset = offsets.startOffset();
        holdMatches();
      }
    }
    MatchedToken token = waiting.poll();
    if (token == null) {
      return false;
    }
    emit(token);
    token.at += 2;
    if (token.at < token.matches.length) {
      waiting.add(token);
    }
    return true;
  }

  private boolean readToken() throws IOException {
    if (!input.incrementToken()) {
      return false;
    }
    tokensRead++;
    inputPosition += increment.getPositionIncrement();
    return true;
  }

  private void holdMatches() throws IOException {
    int[] matches = search.all(term);
    if (matches.length > 0) {
      waiting.add(new MatchedToken(matches));
    }
  }

  private void emit(MatchedToken token) {
    restoreState(token.state);
    int from = token.matches[token.at];
    term.copyBuffer(token.chars, from, token.matches[token.at + 1] - from);
    boolean stacks = token.startOffset() == lastStart && token.endOffset() == lastEnd;
    increment.setPositionIncrement(stacks ? 0 : Math.max(1, passTo(token.position)));
    positionLength.setPositionLength(1);
    lastStart = token.startOffset();
    lastEnd = token.endOffset();
    offsets.setOffset(lastStart, lastEnd);
  }

  /** Advances {@link #passedPosition} to a position of the input, and returns the increment. */
  private int passTo(long position) {
    long gap = Math.max(0, position - passedPosition);
    passedPosition += gap;
    return Math.toIntExact(gap);
  }

  @Override
  public void end() throws IOException {
    super.end();
    increment.setPositionIncrement(increment.getPositionIncrement() + passTo(inputPosition));
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    waiting.clear();
    inputOffset = 0;
    inputEnded = false;
    inputPosition = 0;
    passedPosition = 0;
    lastStart = -1;
    lastEnd = -1;
  }

  /** A copy of the current token with its matches. Tokens sort by their next match's offsets. */
  private final class MatchedToken implements Comparable<MatchedToken> {
    final char[] chars = ArrayUtil.copyOfSubArray(term.buffer(), 0, term.length());

    /** The start and end in {@link #chars} of each match. */
    final int[] matches;

    final long number = tokensRead;
    final long position = inputPosition;
    final int start = offsets.startOffset();
    final int end = offsets.endOffset();
    final State state;

    /** The index in {@link #matches} of the next match's start. */
    int at;

    MatchedToken(int[] matches) {
      this.matches = matches;
      // The state is restored for each match, so it must not hold a long token's text.
      term.setEmpty();
      state = captureState();
    }

    int startOffset() {
      return end - start == chars.length ? start + matches[at] : start;
    }

    int endOffset() {
      return end - start == chars.length ? start + matches[at + 1] : end;
    }

    @Override
    public int compareTo(MatchedToken other) {
      int order = Integer.compare(startOffset(), other.startOffset());
      order = order != 0 ? order : Integer.compare(endOffset(), other.endOffset());
      return order != 0 ? order : Long.compare(number, other.number);
    }
  }
}
