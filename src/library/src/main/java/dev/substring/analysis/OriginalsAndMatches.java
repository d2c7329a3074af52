package dev.substring.analysis;

import dev.substring.combine.Programs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Passes each token on, with its matches after it. It reads all the tokens at one position, and one
 * token ahead. Then it emits that position's tokens and their matches in order of start offset.
 */
public final class OriginalsAndMatches extends TokenFilter {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final TokenSearch search;
  private final PriorityQueue<Held> waiting = new PriorityQueue<>();

  /** The first token at the next position, if there is one. */
  private @Nullable Held ahead;

  private long tokensRead;

  public OriginalsAndMatches(TokenStream input, Programs pattern) {
    super(input);
    search = new TokenSearch(pattern);
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (waiting.isEmpty()) {
      readPosition();
    }
    Held token = waiting.poll();
    if (token == null) {
      return false;
    }
    restoreState(token.state);
    if (token.at < 0) {
      term.copyBuffer(token.chars, 0, token.chars.length);
    } else {
      int from = token.matches[token.at];
      int length = token.matches[token.at + 1] - from;
      term.copyBuffer(token.chars, from, length);
      increment.setPositionIncrement(0);
      if (token.isExact()) {
        offsets.setOffset(token.start + from, token.start + from + length);
      }
    }
    token.at += 2;
    if (token.at < token.matches.length) {
      waiting.add(token);
    }
    return true;
  }

  private void readPosition() throws IOException {
    Held token = tokensRead == 0 ? read() : ahead;
    List<Held> stacked = new ArrayList<>(1);
    while (token != null && (stacked.isEmpty() || !token.movesOn)) {
      stacked.add(token);
      token = read();
    }
    ahead = token;
    for (Held held : stacked) {
      held.latestStart = ahead == null ? Integer.MAX_VALUE : ahead.start;
      waiting.add(held);
    }
  }

  private @Nullable Held read() throws IOException {
    tokensRead++;
    return input.incrementToken() ? new Held(search.all(term)) : null;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    waiting.clear();
    ahead = null;
    tokensRead = 0;
  }

  /** A copy of a token with its matches. Tokens sort by what they have to emit next. */
  private final class Held implements Comparable<Held> {
    final char[] chars = ArrayUtil.copyOfSubArray(term.buffer(), 0, term.length());
    final long number = tokensRead;
    final boolean movesOn = increment.getPositionIncrement() > 0;
    final int start = offsets.startOffset();
    final int end = offsets.endOffset();
    final int[] matches;
    final State state;

    /**
     * The start offset of the first token at the next position. Nothing emitted before that token
     * may start later.
     */
    int latestStart;

    /** The index in {@link #matches} of the next match's start; negative for the token itself. */
    int at = -2;

    Held(int[] matches) {
      this.matches = matches;
      // The state is restored for each match, so it must not hold a long token's text.
      term.setEmpty();
      state = captureState();
    }

    /**
     * Whether this token's matches get their own offsets. It is all or none: if the last match must
     * take the token's offsets, the earlier matches may not start after them.
     */
    boolean isExact() {
      return end - start == chars.length && start + matches[matches.length - 2] <= latestStart;
    }

    int nextStart() {
      return at >= 0 && isExact() ? start + matches[at] : start;
    }

    @Override
    public int compareTo(Held other) {
      int order = Integer.compare(nextStart(), other.nextStart());
      return order != 0 ? order : Long.compare(number, other.number);
    }
  }
}
