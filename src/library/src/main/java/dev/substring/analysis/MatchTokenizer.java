package dev.substring.analysis;

import dev.substring.combine.Programs;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Finder;
import dev.substring.text.Locator;
import dev.substring.text.StreamText;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.AttributeFactory;
import org.jspecify.annotations.Nullable;

/** Emits a pattern's matches in the whole input. */
public final class MatchTokenizer extends Tokenizer {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final Finder search;

  /** Null until the first token is asked for, and after closing. */
  private @Nullable StreamText text;

  private @Nullable Locator locator;

  /** The offsets of the last token, in the original text. */
  private int lastStart;

  private int lastEnd;

  public MatchTokenizer(AttributeFactory attributes, Programs pattern) {
    super(attributes);
    search = pattern.finder(new WorkMeter());
  }

  @Override
  public boolean incrementToken() throws IOException {
    clearAttributes();
    if (locator == null) {
      text = new StreamText(input);
      search.restart(text);
      locator = new Locator(text);
      lastStart = -1;
    }
    while (search.next()) {
      if (search.end() > search.start()) {
        int start = correctOffset(Math.toIntExact(locator.at(search.start()).offset));
        int end = correctOffset(Math.toIntExact(locator.endOffset(search.start(), search.end())));
        term.append(search.text().string(search.start(), search.end()));
        offsets.setOffset(start, end);
        increment.setPositionIncrement(start == lastStart && end == lastEnd ? 0 : 1);
        lastStart = start;
        lastEnd = end;
        return true;
      }
    }
    return false;
  }

  @Override
  public void end() throws IOException {
    super.end();
    int end = correctOffset(text == null ? 0 : Math.toIntExact(text.unitsRead()));
    offsets.setOffset(end, end);
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    text = null;
    locator = null;
  }

  /** Lucene keeps a tokenizer for the next value, and the text must not stay with it. */
  @Override
  public void close() throws IOException {
    super.close();
    text = null;
    locator = null;
    search.restart(new TextBuffer());
  }
}
