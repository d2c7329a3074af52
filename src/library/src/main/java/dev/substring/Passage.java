package dev.substring;

import dev.substring.highlight.PassageCutter;
import dev.substring.highlight.Range;
import dev.substring.text.Block;
import dev.substring.text.Location;
import dev.substring.text.Text;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one value, with its matches marked.
 *
 * @param value which value it is from, from 0
 * @param start where it starts in that value, in UTF-16 units
 * @param line the line on which it starts, from 1
 * @param text its text, exactly as in the value
 * @param marks what to highlight, in order. Overlapping matches are merged into one mark, and a
 *     mark is widened to whole characters: it takes in the combining marks of its last letter
 * @param cutBefore whether it starts in the middle of a line
 * @param cutAfter whether it ends in the middle of a line
 */
public record Passage(
    int value,
    long start,
    long line,
    String text,
    List<Mark> marks,
    boolean cutBefore,
    boolean cutAfter) {

  /**
   * A highlighted span of a passage.
   *
   * @param start its first UTF-16 unit in the passage's text
   * @param end the unit after its last
   */
  public record Mark(int start, int end) {}

  /** Copies the marks. */
  public Passage {
    marks = List.copyOf(marks);
  }

  /**
   * Reads the text of a cut into a passage. {@code anchor} is a byte offset in the cut, and {@code
   * location} is the anchor's location.
   */
  static Passage around(PassageCutter.Cut cut, Text source, long anchor, Location location)
      throws IOException {
    long from = cut.range().start();
    String text = source.string(from, cut.range().end());
    int lead = (int) source.units(from, anchor);
    long line = location.line + 1;
    for (int i = 0; i < lead; i++) {
      boolean crOfCrLf =
          text.charAt(i) == '\r'
              && (i + 1 < lead ? text.charAt(i + 1) : source.codePointAt(anchor)) == '\n';
      line -= (text.charAt(i) == '\n' || text.charAt(i) == '\r') && !crOfCrLf ? 1 : 0;
    }
    List<Mark> marks = new ArrayList<>(cut.marks().size());
    int offset = 0;
    for (Range mark : cut.marks()) {
      int start = offset + (int) source.units(from, mark.start());
      offset = start + (int) source.units(mark.start(), mark.end());
      // In damaged text, the counted UTF-16 units can differ from the length of the decoded string.
      Objects.checkFromToIndex(start, offset, text.length());
      from = mark.end();
      marks.add(new Mark(start, offset));
    }
    return new Passage(
        location.value,
        location.offset - lead,
        line,
        text,
        marks,
        cut.startsMidLine(),
        cut.endsMidLine());
  }

  /**
   * A fast path for the commonest case: a match in an ASCII line that fits in the passage and lies
   * in one block. Gives the same passage as {@link PassageCutter}, at a third of the cost. Returns
   * null in any other case.
   */
  static @Nullable Passage asciiLine(Text source, Range match, Location location, int length)
      throws IOException {
    Block block = source.blockAt(match.start());
    long lead = location.offset - location.lineStart;
    long size = match.end() - match.start();
    if (size == 0 || 2 * lead > length - size || match.start() - lead < block.start) {
      return null;
    }
    int from = block.index(match.start() - lead);
    int limit = (int) Math.min(block.to - 1, (long) from + length);
    int to = Utf8.endOfAsciiLine(block.bytes, from, limit);
    byte after = block.bytes[to];
    if (to < from + lead + size || (after != '\n' && after != '\r' && after != Utf8.TERMINATOR)) {
      return null;
    }
    return new Passage(
        location.value,
        location.lineStart,
        location.line + 1,
        new String(block.bytes, from, to - from, StandardCharsets.ISO_8859_1),
        List.of(new Mark((int) lead, (int) (lead + size))),
        false,
        false);
  }

  static void checkSize(int length, int contextLines) {
    if (length < 1 || contextLines < 0) {
      throw new IllegalArgumentException(
          "a passage needs a length of 1 or more and 0 or more context lines, not "
              + length
              + " and "
              + contextLines);
    }
  }
}
