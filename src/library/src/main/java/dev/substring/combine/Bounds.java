package dev.substring.combine;

import dev.substring.scan.WorkMeter;
import dev.substring.text.Block;
import dev.substring.text.Locator;
import dev.substring.text.SizedText;
import dev.substring.text.Text;
import dev.substring.text.TextBuffer;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a text's scopes (values, paragraphs or lines), and gives the current scope's start
 * and end as byte offsets. A scope includes the line end or terminator after it, and the text's
 * last scope ends at {@link Long#MAX_VALUE}.
 */
final class Bounds {
  private static final int NEXT_LINE = 0x85;

  private final Scope.Kind kind;
  private final WorkMeter work;
  private Text text = new TextBuffer();
  private long start;
  private long end;

  /** Whether the line whose end was found last is the last of its value. */
  private boolean endsValue;

  /**
   * Finds value numbers in a text of several blocks. {@link #lastValue} is then the number of the
   * last value.
   */
  private @Nullable Locator locator;

  private int lastValue;

  Bounds(Scope.Kind kind, WorkMeter work) {
    this.kind = kind;
    this.work = work;
  }

  void restart(Text other) {
    text = other;
    start = 0;
    end = 0;
    locator = null;
  }

  long start() {
    return start;
  }

  long end() {
    return end;
  }

  /**
   * Moves on to the scope that holds a byte offset. If that is on a blank line, which no paragraph
   * holds, it moves to that line and returns false.
   */
  boolean moveTo(long at) throws IOException {
    long floor = end;
    if (kind == Scope.Kind.VALUE) {
      start = text instanceof SizedText ? afterLastBreak(floor, at, false) : 0;
      end = isInLastValue(at) ? Long.MAX_VALUE : afterNextBreak(at, false);
      return true;
    }
    start = lineStart(floor, at);
    end = afterNextBreak(at, true);
    if (kind == Scope.Kind.LINE) {
      return true;
    } else if (isBlank(start)) {
      return false;
    }
    while (!endsValue && !isBlank(end)) {
      end = afterNextBreak(end, true);
    }
    while (start > floor && byteAt(start - 1) != Utf8.TERMINATOR) {
      long above = lineStart(floor, start - 1);
      if (isBlank(above)) {
        break;
      }
      start = above;
    }
    return true;
  }

  /**
   * Whether a byte offset is in the text's last value, which saves reading a long value to its end.
   * In the text's last block the answer may be false regardless.
   */
  private boolean isInLastValue(long at) throws IOException {
    if (!(text instanceof SizedText sized)) {
      return true;
    } else if (text.blockAt(at).last) {
      return false;
    } else if (locator == null) {
      lastValue = new Locator(text).at(sized.byteLength() - 1L).value;
      locator = new Locator(text);
    }
    return locator.at(at).value == lastValue;
  }

  private long lineStart(long floor, long at) throws IOException {
    boolean inCrLf = at > floor && byteAt(at) == '\n' && byteAt(at - 1) == '\r';
    return afterLastBreak(floor, inCrLf ? at - 1 : at, true);
  }

  private long afterLastBreak(long floor, long at, boolean lines) throws IOException {
    while (at > floor) {
      Block block = text.blockAt(at - 1);
      long stop = Math.max(floor, block.start);
      long found =
          block.byteOffset(block.afterLastBreak(block.index(stop), block.index(at), lines));
      work.skip((int) (at - found));
      if (found > stop) {
        return found;
      }
      at = !lines && stop > floor && text.locationOf(block).value == 0 ? floor : stop;
    }
    return floor;
  }

  private long afterNextBreak(long at, boolean lines) throws IOException {
    while (true) {
      Block block = text.blockAt(at);
      int index = block.nextBreak(block.index(at), lines);
      work.skip(index - block.index(at) + Long.BYTES);
      at = block.byteOffset(index);
      if (index < block.to) {
        endsValue = block.bytes[index] == Utf8.TERMINATOR;
        if (block.last && index + 1 == block.to) {
          return Long.MAX_VALUE;
        }
        return block.bytes[index] == '\r' && byteAt(at + 1) == '\n' ? at + 2 : at + 1;
      }
    }
  }

  /** Whether the line that starts here has only white space. */
  private boolean isBlank(long at) throws IOException {
    while (true) {
      int c = text.codePointAt(at);
      if (c == '\n' || c == '\r' || c == Utf8.EDGE) {
        return true;
      } else if (!(c >= '\t' && c < '\r') && c != NEXT_LINE && !Character.isSpaceChar(c)) {
        return false;
      }
      at += Utf8.encodedLength(c);
      work.spend(1);
    }
  }

  private byte byteAt(long at) throws IOException {
    Block block = text.blockAt(at);
    return block.bytes[block.index(at)];
  }
}
