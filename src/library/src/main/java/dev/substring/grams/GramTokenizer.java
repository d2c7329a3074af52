package dev.substring.grams;

import java.io.IOException;
import org.apache.lucene.analysis.CharFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttributeImpl;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.AttributeImpl;
import org.apache.lucene.util.BytesRef;

/**
 * Emits a value's opening marker, its distinct grams, and its closing marker.
 *
 * <p>A filter that changed or dropped some grams would lose matches. So to a filter all the tokens
 * look alike, in text, offsets and position, and only the index gets their terms. A filter then
 * drops all of them, or all after a certain count, and either way it drops the closing marker. A
 * document without that marker is scanned.
 *
 * <p>A parser analyses a query with this tokenizer too, and a marker there would hit on every value
 * with as many grams. So only an {@code IndexWriter} gets the markers, and any other consumer gets
 * a repeated gram in their place. The writer alone asks for a token's frequency before its term. If
 * Lucene ever changes that order, documents are scanned, and {@code GramsTest} fails.
 */
public final class GramTokenizer extends Tokenizer {
  /** The text that a filter sees. */
  private static final String SHOWN = "gram";

  private final HiddenTerm term = new HiddenTerm();
  private final PositionIncrementAttribute increment;
  private final OffsetAttribute offsets;
  private final GramSet grams = new GramSet();
  private int emitted;
  private int length;

  public GramTokenizer() {
    super(AttributeFactory.DEFAULT_ATTRIBUTE_FACTORY);
    addAttributeImpl(term);
    increment = addAttribute(PositionIncrementAttribute.class);
    offsets = addAttribute(OffsetAttribute.class);
  }

  @Override
  public boolean incrementToken() throws IOException {
    clearAttributes();
    if (emitted == 0) {
      length = grams.read(input);
      // After a CharFilter the grams may not be those of the stored text, so emit only an unclosed
      // marker.
      term.marker = GramTerms.marker(isFiltered() ? "" : "" + grams.size(), GramTerms.OPENS);
    } else if (emitted > grams.size() + 1 || isFiltered()) {
      return false;
    } else if (emitted > grams.size()) {
      term.marker = GramTerms.marker("" + grams.size(), GramTerms.CLOSES);
    }
    if (grams.size() > 0) {
      term.gram = grams.get(Math.max(0, Math.min(emitted, grams.size()) - 1));
    }
    term.append(SHOWN);
    increment.setPositionIncrement(emitted++ == 0 ? 1 : 0);
    return true;
  }

  /** Whether a chain of analysis starts with this tokenizer. */
  public static boolean isSourceOf(TokenStream stream) {
    return stream.hasAttribute(TermToBytesRefAttribute.class)
        && stream.getAttribute(TermToBytesRefAttribute.class) instanceof HiddenTerm;
  }

  private boolean isFiltered() {
    return input instanceof CharFilter;
  }

  @Override
  public void end() throws IOException {
    super.end();
    offsets.setOffset(correctOffset(length), correctOffset(length));
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    emitted = 0;
    length = 0;
  }

  @Override
  public void close() throws IOException {
    super.close();
    emitted = 0;
    grams.release();
  }

  /**
   * A term attribute whose bytes are a marker or a gram, whatever its characters are. A token that
   * a filter adds has neither, and is indexed by its characters.
   */
  private static final class HiddenTerm extends CharTermAttributeImpl
      implements TermFrequencyAttribute {
    private static final long NO_GRAM = -1;

    String marker = "";
    long gram = NO_GRAM;

    private int frequency = 1;
    private boolean isIndexed;

    @Override
    public int getTermFrequency() {
      isIndexed = true;
      return frequency;
    }

    @Override
    public void setTermFrequency(int frequency) {
      this.frequency = frequency;
    }

    @Override
    public BytesRef getBytesRef() {
      if (isIndexed && !marker.isEmpty()) {
        builder.copyChars(marker);
      } else if (gram != NO_GRAM) {
        GramTerms.write(gram, builder);
      } else {
        builder.copyChars(marker.isEmpty() ? this : "");
      }
      return builder.get();
    }

    @Override
    public void clear() {
      super.clear();
      marker = "";
      gram = NO_GRAM;
      frequency = 1;
      isIndexed = false;
    }

    @Override
    public void copyTo(AttributeImpl target) {
      super.copyTo(target);
      if (target instanceof HiddenTerm other) {
        other.marker = marker;
        other.gram = gram;
        other.frequency = frequency;
        other.isIndexed = false;
      }
    }
  }
}
