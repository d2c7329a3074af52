package dev.substring.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/**
 * The short way for a small file of ordinary UTF-8, which most are. The JDK makes a string of such
 * bytes, and looks through it, at the speed of copying.
 */
public final class PlainText {
  public static final int MAX_BYTES = 4 << 20;

  /** Any text in UTF-16 has a byte below a tab within so many. */
  private static final int HEAD_BYTES = 64;

  private PlainText() {}

  public static boolean mayApply(SourceFile file, ReadOptions options) {
    return options.unit() == ReadOptions.Unit.FILE
        && options.markup() != ReadOptions.Markup.STRIPPED
        && (options.encoding() == null || options.encoding().equals(UTF_8))
        && file.size() > 0
        && file.size() < MAX_BYTES;
  }

  /** What {@link Unpacker} would give, or null if anything about the file needs a closer look. */
  public static @Nullable String of(byte[] bytes, int length) {
    for (int i = 0; i < Math.min(length, HEAD_BYTES); i++) {
      if (bytes[i] >= 0 && bytes[i] < '\t') {
        return null;
      }
    }
    String text = new String(bytes, 0, length, UTF_8);
    int first = 0;
    while (first < text.length() && text.charAt(first) <= ' ') {
      first++;
    }
    boolean special =
        text.startsWith("<", first)
            || text.startsWith("{\\rtf", first)
            || text.lastIndexOf("%PDF-", Signatures.START_BYTES) >= 0
            || text.startsWith("BZh")
            || text.startsWith("\uFEFF")
            || text.indexOf('\0') >= 0
            || text.indexOf('\u001B') >= 0
            || text.indexOf('\uFFFD') >= 0;
    return special ? null : text;
  }
}
