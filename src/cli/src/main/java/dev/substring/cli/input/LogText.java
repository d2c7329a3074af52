package dev.substring.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Removes the noise of logs from a text: colour codes, and the NULs that a crash or {@code
 * copytruncate} leaves. NULs at the start of a line are dropped, and any other run of NULs becomes
 * a single NUL.
 */
final class LogText extends Reader {
  private static final char ESCAPE = 0x1B;

  /** The escape codes that set a colour, clear the rest of the line, or reset the character set. */
  private static final Pattern CODE = Pattern.compile("\u001B(?:\\[[0-9;:]{0,60}[mK]|\\(B)");

  private final Reader in;
  private final boolean keepsColours;

  /** Cleaned text to hand out. A possible code that is still incomplete waits in {@link #open}. */
  private final StringBuilder clean = new StringBuilder();

  private int given;
  private String open = "";
  private char last = '\n';
  private long nuls;

  LogText(Reader in, boolean keepsColours) {
    this.in = in;
    this.keepsColours = keepsColours;
  }

  static String withoutColours(String text) {
    return text.indexOf(ESCAPE) < 0 ? text : CODE.matcher(text).replaceAll("");
  }

  /** How many NULs have been left in the text. */
  long nuls() {
    return nuls;
  }

  @Override
  public int read(char[] into, int offset, int count) throws IOException {
    while (given == clean.length() && count > 0) {
      int read = in.read(into, offset, count);
      if (open.isEmpty() && isPlain(into, offset, read)) {
        last = read > 0 ? into[offset + read - 1] : last;
        return read;
      }
      refill(open + new String(into, offset, Math.max(0, read)), read < 0);
    }
    int taken = Math.min(count, clean.length() - given);
    clean.getChars(given, given + taken, into, offset);
    given += taken;
    return taken;
  }

  private static boolean isPlain(char[] text, int offset, int count) {
    int special = 0;
    for (int i = offset; i < offset + count; i++) {
      // Negative only for NUL and ESCAPE. The JIT compiler can vectorize this form.
      special |= (text[i] - 1) | ((text[i] ^ ESCAPE) - 1);
    }
    return special >= 0;
  }

  private void refill(String text, boolean isLast) {
    int escape = keepsColours || isLast ? -1 : text.lastIndexOf(ESCAPE);
    Matcher code = CODE.matcher(text).region(Math.max(0, escape), text.length());
    int end = escape >= 0 && !code.lookingAt() && code.hitEnd() ? escape : text.length();
    open = text.substring(end);
    String whole = keepsColours ? text : withoutColours(text.substring(0, end));
    clean.setLength(0);
    given = 0;
    for (int i = 0; i < whole.length(); i++) {
      char c = whole.charAt(i);
      if (c != 0 || (last != 0 && last != '\n' && last != '\r')) {
        clean.append(c);
        nuls += c == 0 ? 1 : 0;
        last = c;
      }
    }
  }

  /** Does nothing: whoever opened the stream closes it. */
  @Override
  public void close() {}
}
