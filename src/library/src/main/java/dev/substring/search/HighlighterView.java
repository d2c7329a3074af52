package dev.substring.search;

import dev.substring.compat.HighlighterClasses;
import dev.substring.source.Docs;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.jspecify.annotations.Nullable;

/**
 * One document as Lucene's {@code UnifiedHighlighter} shows it to {@code Weight.matches}. That
 * highlighter lays the document's tokens over the segment, and may then give them as the terms of
 * any field. It merges the matches of several clauses by position, and throws if their offsets then
 * decrease. So for that highlighter alone, a match needs a position among those tokens.
 */
public final class HighlighterView {
  /** Above any token's position in practice, and small enough to add any offset to. */
  private static final int AFTER_TOKENS = 1 << 30;

  /** The reader beneath the highlighter's renaming of fields. */
  public final LeafReader reader;

  /**
   * The document's tokens, sorted. Each has its start offset in the high 32 bits and its position
   * in the low 32.
   */
  private final long[] tokens;

  private final boolean showsField;

  private HighlighterView(FilterLeafReader renaming, String field, int doc) throws IOException {
    reader = renaming.getDelegate();
    tokens = hasIndex() ? tokens(reader.terms(field), doc) : new long[0];
    showsField = tokens.length > 0 && Arrays.equals(tokens, tokens(renaming.terms(field), doc));
  }

  /** The view, or null if the reader does not come from {@code UnifiedHighlighter}. */
  public static @Nullable HighlighterView of(LeafReader reader, String field, int doc)
      throws IOException {
    return reader instanceof FilterLeafReader filter
            && HighlighterClasses.RENAMING_READER.includes(reader)
        ? new HighlighterView(filter, field, doc)
        : null;
  }

  /** False for {@code highlightWithoutSearcher}, which shows tokens and no index. */
  public boolean hasIndex() {
    return !HighlighterClasses.MEMORY_READER.includes(reader);
  }

  /** Whether the field is the one being highlighted. If not, its offsets would mark other text. */
  public boolean showsField() {
    return showsField;
  }

  /** The position of the last token that starts at or before an offset; -1 if there is none. */
  public int startPosition(int offset) {
    int found = Arrays.binarySearch(tokens, (long) offset << 32 | 0xFFFFFFFFL);
    int last = found >= 0 ? found : -found - 2;
    return last < 0 ? -1 : (int) tokens[last];
  }

  /**
   * A match's end position, which only breaks ties: it sorts the match after the terms and phrases
   * at the same start position, and then by offset.
   */
  public static int endPosition(int startOffset) {
    return AFTER_TOKENS + startOffset;
  }

  /**
   * A document's tokens, as in {@link #tokens}. Empty unless the terms have offsets and belong to
   * one document: a whole segment has far too many terms to read.
   */
  private static long[] tokens(@Nullable Terms terms, int doc) throws IOException {
    LongStream.Builder tokens = LongStream.builder();
    if (terms != null
        && terms.hasOffsets()
        && (terms.getDocCount() == 1 || HighlighterClasses.NARROWED_TERMS.includes(terms))) {
      for (TermsEnum termsEnum = terms.iterator(); termsEnum.next() != null; ) {
        PostingsEnum postings = termsEnum.postings(null, PostingsEnum.OFFSETS);
        for (int left = Docs.has(postings, doc) ? postings.freq() : 0; left > 0; left--) {
          long position = Integer.toUnsignedLong(postings.nextPosition());
          tokens.add((long) postings.startOffset() << 32 | position);
        }
      }
    }
    return tokens.build().sorted().toArray();
  }
}
