package dev.substring.cli.input;

import dev.substring.SubstringField;
import dev.substring.cli.system.Unsuitable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Cuts text at LF, CRLF and CR. Unlike the JDK's reader, it refuses a line over the limit. */
final class LineReader {
  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private int at;
  private int end;
  private boolean afterCarriageReturn;
  private long number;

  /** The offsets in the text at which the buffer and the last line start. */
  private long bufferStart;

  private long lineStart;

  LineReader(Reader reader) {
    this.reader = reader;
  }

  /** The number of the last line returned, from 1. */
  long number() {
    return number;
  }

  long start() {
    return lineStart;
  }

  /** The next line without its line end, or null after the last. */
  @Nullable String next() throws IOException {
    StringBuilder begun = null;
    while (at < end || fill()) {
      if (afterCarriageReturn && buffer[at] == '\n') {
        at++;
      }
      afterCarriageReturn = false;
      int start = at;
      lineStart = begun == null || begun.length() == 0 ? bufferStart + at : lineStart;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      String piece = new String(buffer, start, at - start);
      if (at < end) {
        afterCarriageReturn = buffer[at++] == '\r';
        number++;
        return begun == null ? piece : begun.append(piece).toString();
      }
      begun = begun == null ? new StringBuilder() : begun;
      if (begun.length() + piece.length() > SubstringField.MAX_VALUE_BYTES) {
        throw Unsuitable.overLimit("line " + (number + 1));
      }
      begun.append(piece);
    }
    if (begun == null || begun.length() == 0) {
      return null;
    }
    number++;
    return begun.toString();
  }

  private boolean fill() throws IOException {
    bufferStart += end;
    at = 0;
    end = Math.max(0, reader.read(buffer));
    return end > 0;
  }
}
