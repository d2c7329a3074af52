package dev.substring.highlight;

import dev.substring.syntax.NormalForms;
import dev.substring.text.Block;
import dev.substring.text.Text;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts one passage after another around spans. It reads no more of the text than it shows. */
public final class PassageCutter {
  /** A passage grows by up to this many UTF-16 units past its length, to show a match whole. */
  private static final int OVERFLOW = 1024;

  /** A character with more combining marks than this is not real text, and may be split. */
  private static final int MAX_MARKS = 1024;

  /** A cut moves inward by up to this many code points to fall between words. */
  private static final int WORD_SEARCH = 16;

  private static final int ZERO_WIDTH_JOINER = 0x200D;

  /** A passage and its marks. The marks are in order and do not overlap. */
  public record Cut(Range range, List<Range> marks, boolean startsMidLine, boolean endsMidLine) {}

  private final Text text;
  private final Spans spans;
  private final long length;
  private final int contextLines;

  /** The end of the passage before: passages do not overlap. */
  private long floor;

  /** The UTF-16 units that the last walk passed over. */
  private long walked;

  /** {@code length} is in UTF-16 units; {@code contextLines} is for each side. */
  public PassageCutter(Text text, Spans spans, int length, int contextLines) {
    this.text = text;
    this.spans = spans;
    this.length = length;
    this.contextLines = contextLines;
  }

  public @Nullable Cut next() throws IOException {
    if (!spans.peek(Long.MAX_VALUE)) {
      return null;
    }
    long start = characterStart(spans.start(), floor);
    long end = forward(start, length + OVERFLOW, Integer.MAX_VALUE, spans.end());
    long spare = Math.max(0, length - walked);
    long from = back(start, spare / 2);
    long to = forward(end, spare - walked, contextLines, Long.MAX_VALUE);
    from = isMidLine(from) ? wordStart(from, start) : from;
    to = isMidLine(to) ? wordEnd(to, end) : to;
    to = to > start ? characterEnd(to) : to;

    List<Range> marks = new ArrayList<>();
    long overflow = OVERFLOW;
    do {
      if (spans.end() > to && !marks.isEmpty() && overflow > 0) {
        to = characterEnd(forward(to, overflow, Integer.MAX_VALUE, spans.end()));
        overflow -= walked;
      }
      if (spans.end() > spans.start()) {
        mark(
            marks,
            characterStart(spans.start(), from),
            spans.end() >= to ? to : characterEnd(spans.end()));
      }
      spans.pop();
    } while (spans.peek(to));
    floor = to;
    return new Cut(new Range(from, to), marks, isMidLine(from), isMidLine(to));
  }

  private static void mark(List<Range> marks, long start, long end) {
    Range last = marks.isEmpty() ? null : marks.get(marks.size() - 1);
    if (last != null && start < last.end()) {
      marks.set(marks.size() - 1, new Range(last.start(), Math.max(last.end(), end)));
    } else {
      marks.add(new Range(start, end));
    }
  }

  /**
   * Walks forward over at most {@code units} UTF-16 units and {@code lineEnds} line ends, and
   * returns the byte offset reached. Stops at the value's end or at {@code limit}.
   */
  private long forward(long at, long units, int lineEnds, long limit) throws IOException {
    int previous = lineEnds == Integer.MAX_VALUE ? 0 : text.codePointBefore(at);
    // A match that ends with its line end has used up one of the lines after it.
    int left = isLineEnd(previous) && at > spans.start() ? lineEnds - 1 : lineEnds;
    Block block = text.blockAt(at);
    for (walked = 0; at < limit && walked < units && left >= 0; ) {
      block = at < block.end() ? block : text.blockAt(at);
      int c = Utf8.codePointAt(block.bytes, block.index(at));
      if (c == Utf8.EDGE || (isLineEnd(c) && !(previous == '\r' && c == '\n') && left-- == 0)) {
        break;
      }
      walked += Character.charCount(c);
      at += Utf8.encodedLength(c);
      previous = c;
    }
    return at;
  }

  private long back(long at, long units) throws IOException {
    int left = contextLines;
    int next = text.codePointAt(at);
    Block block = text.blockAt(at);
    for (walked = 0; at > floor && walked < units; ) {
      int ascii = at > block.start ? block.bytes[block.index(at - 1)] : -1;
      int c = ascii >= 0 ? ascii : text.codePointBefore(at);
      if (c == Utf8.EDGE || (isLineEnd(c) && !(c == '\r' && next == '\n') && left-- == 0)) {
        break;
      }
      walked += Character.charCount(c);
      at -= Utf8.encodedLength(c);
      next = c;
    }
    return characterStart(at, floor);
  }

  private long wordStart(long cut, long limit) throws IOException {
    long at = cut;
    for (int i = 0; i < WORD_SEARCH && at < limit; i++) {
      if (text.codePointBefore(at) == ' ' && !continuesCharacter(at)) {
        return at;
      }
      at += Utf8.encodedLength(text.codePointAt(at));
    }
    return cut;
  }

  private long wordEnd(long cut, long limit) throws IOException {
    long at = cut;
    for (int i = 0; i < WORD_SEARCH && at > limit; i++) {
      if (text.codePointAt(at) == ' ') {
        return at;
      }
      at -= Utf8.encodedLength(text.codePointBefore(at));
    }
    return cut;
  }

  private long characterStart(long at, long limit) throws IOException {
    for (int i = 0; i < MAX_MARKS && at > limit && continuesCharacter(at); i++) {
      at -= Utf8.encodedLength(text.codePointBefore(at));
    }
    return at;
  }

  private long characterEnd(long at) throws IOException {
    for (int i = 0; i < MAX_MARKS && continuesCharacter(at); i++) {
      at += Utf8.encodedLength(text.codePointAt(at));
    }
    return at;
  }

  /**
   * Whether the code point here is drawn as one with the one before: a mark, or part of an emoji.
   */
  private boolean continuesCharacter(long at) throws IOException {
    int c = text.codePointAt(at);
    if (c < 0x80 || c == Utf8.EDGE) {
      return false;
    }
    int previous = text.codePointBefore(at);
    boolean skinToneOrTag = (c >= 0x1F3FB && c <= 0x1F3FF) || (c >= 0xE0020 && c <= 0xE007F);
    return previous != Utf8.EDGE
        && !isLineEnd(previous)
        && (NormalForms.mayCompose(c)
            || skinToneOrTag
            || c == ZERO_WIDTH_JOINER
            || previous == ZERO_WIDTH_JOINER);
  }

  private boolean isMidLine(long at) throws IOException {
    return isInLine(text.codePointAt(at)) && isInLine(text.codePointBefore(at));
  }

  private static boolean isInLine(int c) {
    return c != Utf8.EDGE && !isLineEnd(c);
  }

  private static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }
}
