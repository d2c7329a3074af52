package dev.substring.analysis;

import dev.substring.analysis.QueryTerms.Token;
import dev.substring.highlight.Range;
import dev.substring.highlight.Spans;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Block;
import dev.substring.text.SizedText;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;

/** Finds a query's term matches in one document by analysing its text again. */
public final class TermMarker {
  private final QueryTerms terms;
  private final WorkMeter work;
  private final List<Range> ranges = new ArrayList<>();
  private final List<Token> phraseTokens = new ArrayList<>();
  private long tokenPosition;

  /**
   * The value being analysed, a UTF-16 offset in it, and the same place as a byte offset in the
   * text.
   */
  private String value = "";

  private int offset;
  private long byteOffset;

  private TermMarker(QueryTerms terms, WorkMeter work) {
    this.terms = terms;
    this.work = work;
  }

  public static Spans spans(
      QueryTerms terms, Analyzer analyzer, String field, SizedText text, WorkMeter work)
      throws IOException {
    TermMarker marker = new TermMarker(terms, work);
    for (long start = 0; start < text.byteLength(); ) {
      long end = valueEnd(text, start);
      marker.value = text.string(start, end);
      marker.offset = 0;
      marker.byteOffset = start;
      try (TokenStream stream = analyzer.tokenStream(field, marker.value)) {
        marker.read(stream);
      }
      marker.tokenPosition += analyzer.getPositionIncrementGap(field);
      start = end + 1;
    }
    for (Token token : terms.phraseMatches(marker.phraseTokens)) {
      marker.ranges.add(new Range(token.start(), token.end()));
    }
    marker.ranges.removeIf(range -> range.end() <= range.start());
    marker.ranges.sort(Comparator.comparingLong(Range::start));
    return Spans.of(marker.ranges);
  }

  private static long valueEnd(SizedText text, long from) throws IOException {
    while (true) {
      Block block = text.blockAt(from);
      int end = block.nextBreak(block.index(from), false);
      if (end < block.to) {
        return block.byteOffset(end);
      }
      from = block.end();
    }
  }

  private void read(TokenStream stream) throws IOException {
    TermToBytesRefAttribute bytes = stream.getAttribute(TermToBytesRefAttribute.class);
    OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
    PositionIncrementAttribute increment = stream.addAttribute(PositionIncrementAttribute.class);
    stream.reset();
    while (stream.incrementToken()) {
      tokenPosition += increment.getPositionIncrement();
      BytesRef term = bytes.getBytesRef();
      work.spend(16 + term.length);
      if (terms.matches(term)) {
        ranges.add(
            new Range(byteOffsetOf(offsets.startOffset()), byteOffsetOf(offsets.endOffset())));
      }
      if (terms.isInAPhrase(term)) {
        phraseTokens.add(
            new Token(
                BytesRef.deepCopyOf(term),
                tokenPosition,
                byteOffsetOf(offsets.startOffset()),
                byteOffsetOf(offsets.endOffset())));
      }
    }
    stream.end();
    tokenPosition += increment.getPositionIncrement();
  }

  /**
   * Converts a token's UTF-16 offset to a byte offset in the text. An analyzer's offset may lie
   * past the value or inside a surrogate pair, and is corrected first.
   */
  private long byteOffsetOf(int tokenOffset) {
    int target = Math.min(tokenOffset, value.length());
    if (target > 0 && Character.isSupplementaryCodePoint(value.codePointAt(target - 1))) {
      target++;
    }
    long bytes =
        Utf8.encodedLength(
            CharBuffer.wrap(value, Math.min(offset, target), Math.max(offset, target)));
    byteOffset += target < offset ? -bytes : bytes;
    offset = target;
    return byteOffset;
  }
}
