package dev.substring.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for small files of ordinary UTF-8, which most files are. The JDK decodes and
 * searches such bytes at the speed of copying.
 */
public final class PlainText {
  public static final int MAX_BYTES = 4 << 20;

  /** Any text in UTF-16 has a byte below a tab within this many bytes. */
  private static final int HEAD_BYTES = 64;

  private PlainText() {}

  public static boolean mayApply(SourceFile file, ReadOptions options) {
    return options.unit() == ReadOptions.Unit.FILE
        && options.markup() != ReadOptions.Markup.STRIPPED
        && (options.encoding() == null || options.encoding().equals(UTF_8))
        && file.size() > 0
        && file.size() < MAX_BYTES;
  }

  /** Whether every release reads a file alike: it is UTF-8, with no markup or codes to remove. */
  public static boolean isPlain(Path path, String id, ReadOptions options) throws IOException {
    // Unlike a Charset, an explicit decoder throws on bytes that are not UTF-8.
    try (Reader text = new InputStreamReader(Files.newInputStream(path), UTF_8.newDecoder())) {
      char[] buffer = new char[1 << 16];
      String last = null;
      for (int read; (read = IOUtils.read(text, buffer)) > 0; ) {
        String piece = new String(buffer, 0, read);
        byte[] head = last == null ? piece.getBytes(UTF_8) : new byte[0];
        String joined = last == null ? piece : last + piece;
        if (Kind.of(head, head.length, id, options.markup()) != Kind.TEXT
            || (last == null
                && MarkupKind.of(piece.replace("\uFEFF", ""), id, options.markup()) != null)
            || joined.chars().anyMatch(c -> c < '\7' || c == '\u001B')
            || (options.unit() == ReadOptions.Unit.JSON && joined.matches("(?is).*\\\\u001b.*"))) {
          return false;
        }
        last = piece.substring(Math.max(0, read - HEAD_BYTES));
      }
      return true;
    } catch (CharacterCodingException other) {
      return false;
    }
  }

  /**
   * The text that {@link Unpacker} would give, or null if anything about the file needs a closer
   * look.
   */
  public static @Nullable String of(byte[] bytes, int length, String id) {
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
            || Kind.of(bytes, length, id, ReadOptions.Markup.BOOKS) != Kind.TEXT
            || text.startsWith("\uFEFF")
            || text.indexOf('\0') >= 0
            || text.indexOf('\u001B') >= 0
            || text.indexOf('\uFFFD') >= 0;
    return special ? null : text;
  }
}
