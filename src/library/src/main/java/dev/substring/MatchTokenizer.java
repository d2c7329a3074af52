package dev.substring;

import dev.substring.scan.WorkMeter;
import dev.substring.source.Damage;
import dev.substring.text.Finder;
import dev.substring.text.StreamText;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.AttributeFactory;
import org.jspecify.annotations.Nullable;

/** The tokenizer of {@link SubstringMatchTokenizerFactory}. */
final class MatchTokenizer extends Tokenizer {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final Finder search;
  private final Groups groups;

  /** Null until the first token is asked for, and after closing. */
  private @Nullable StreamText text;

  private @Nullable MatchCursor matches;

  /** The offsets of the last token, in the original text. */
  private int lastStart;

  private int lastEnd;

  MatchTokenizer(AttributeFactory attributes, SubstringPattern pattern) {
    super(attributes);
    WorkMeter work = new WorkMeter();
    search = pattern.newFinder(work);
    groups = new Groups(pattern, work);
  }

  @Override
  public boolean incrementToken() throws IOException {
    clearAttributes();
    if (matches == null) {
      text = new StreamText(input);
      matches = new MatchCursor(search.restart(text), groups, Damage.NONE);
      lastStart = -1;
    }
    while (matches.next()) {
      if (search.end() > search.start()) {
        int start = correctOffset(Math.toIntExact(matches.start()));
        int end = correctOffset(Math.toIntExact(matches.end()));
        term.append(matches.text());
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
    matches = null;
  }

  /** Lucene keeps a tokenizer for the next value, and the text must not stay with it. */
  @Override
  public void close() throws IOException {
    super.close();
    text = null;
    matches = null;
    search.restart(new TextBuffer());
  }
}
