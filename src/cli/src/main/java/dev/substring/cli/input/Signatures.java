package dev.substring.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.cli.document.Documents;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a file's first bytes say about it. */
final class Signatures {
  /** As in Git, a file is binary if it has a NUL in about this many bytes. */
  static final int HEAD_BYTES = 8192;

  /** The longest escape that names a character set. */
  static final int ESCAPE_BYTES = 4;

  /** A text this short may have no space. */
  private static final int SHORT_BYTES = 256;

  /** Viewers look so far for a PDF's header. */
  static final int START_BYTES = 1024;

  /** What editors and web servers put before a document: byte-order marks and white space. */
  private static final Pattern LEAD =
      Pattern.compile("(?:\u00EF\u00BB\u00BF|\u00FF\u00FE|\u00FE\u00FF|[\\s\0])*+");

  static final String PDF = "a PDF document";

  static final String ZIP = "a ZIP archive";

  private static final String CONVERT = "; convert it to text first";

  private Signatures() {}

  /** The encoding that a byte-order mark names. The mark is used up. */
  static @Nullable Charset takeByteOrderMark(Lookahead input) {
    if (take(input, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    } else if (take(input, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (take(input, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    return take(input, 0xFF, 0xFE) ? UTF_16LE : take(input, 0xFE, 0xFF) ? UTF_16BE : null;
  }

  private static boolean take(Lookahead input, int... mark) {
    boolean found = input.startsWith(mark);
    input.bytes().position(input.bytes().position() + (found ? mark.length : 0));
    return found;
  }

  /** The encoding of the ISO-2022 family whose escape comes next, if one does. */
  static @Nullable Charset escapedEncoding(Lookahead input) {
    String escape = new String(input.peek(ESCAPE_BYTES), ISO_8859_1).substring(1);
    if (escape.startsWith("$B") || escape.startsWith("$@")) {
      return Charset.forName("ISO-2022-JP");
    }
    return escape.equals("$)C")
        ? Charset.forName("ISO-2022-KR")
        : escape.equals("$)A") ? Charset.forName("ISO-2022-CN") : null;
  }

  static boolean isSearched(String packedFormat) {
    return List.of(PDF, Documents.EPUB, Documents.DOCX, Documents.ODT, ZIP).contains(packedFormat);
  }

  /** What a document or archive is, for the formats that people expect to be searched. */
  static @Nullable String packedFormat(byte[] head, String id) {
    String start = start(head);
    if (start.startsWith("%PDF-", lead(start))) {
      return PDF;
    } else if (start.startsWith("PK\3\4")) {
      return switch (extension(id)) {
        case "EPUB" -> Documents.EPUB;
        case "DOCX" -> Documents.DOCX;
        case "ODT" -> Documents.ODT;
        case "XLSX", "PPTX", "ODS", "ODP" -> "an office document (" + extension(id) + ")" + CONVERT;
        case "JAR", "WAR", "EAR", "AAR", "APK" -> "a ZIP archive of a program; unpack it first";
        default -> ZIP;
      };
    } else if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      // Word wraps a document with a password in its older format.
      return extension(id).equals("DOCX")
          ? Documents.DOCX + ": it is encrypted"
          : "a Microsoft Office document" + CONVERT;
    } else if (start.startsWith("ustar\0", 257) || start.startsWith("ustar  \0", 257)) {
      return "a tar archive; unpack it first";
    } else if (start.startsWith("\u00FD7zXZ")
        || start.startsWith("(\u00B5/\u00FD")
        || (start.startsWith("BZh") && start.startsWith("1AY&SY", 4))) {
      return "compressed, and not with gzip; unpack it first";
    }
    // Any text may speak of a PDF's header, so after other bytes it takes the name as well.
    return start.contains("%PDF-") && id.matches("(?is).*\\.pdf(\\.gz)?") ? PDF : null;
  }

  /** Where an RTF document starts, or -1 if this is none. */
  static int startOfRtf(byte[] head) {
    String start = start(head);
    int lead = lead(start);
    return start.startsWith("{\\rtf", lead) ? lead : -1;
  }

  private static String start(byte[] head) {
    return new String(head, 0, Math.min(head.length, START_BYTES), ISO_8859_1);
  }

  private static int lead(String start) {
    Matcher lead = LEAD.matcher(start);
    return lead.lookingAt() ? lead.end() : 0;
  }

  private static String extension(String id) {
    return id.substring(id.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
  }

  static boolean isBinary(byte[] head) {
    for (byte b : head) {
      if (b == 0) {
        return true;
      }
    }
    return false;
  }

  /** UTF-32 or UTF-16 in one of its byte orders, if that is what bytes with no mark look like. */
  static @Nullable Charset unmarkedWide(byte[] head) {
    if (isUtf32(ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN))) {
      return Charset.forName("UTF-32LE");
    }
    return isUtf32(ByteBuffer.wrap(head)) ? Charset.forName("UTF-32BE") : unmarkedUtf16(head);
  }

  /** A table of small numbers has control characters, and one of larger ones has no spaces. */
  private static boolean isUtf32(ByteBuffer bytes) {
    boolean spaced = false;
    while (bytes.remaining() >= Integer.BYTES) {
      int c = bytes.getInt();
      if (c < '\t'
          || (c > '\r' && c < ' ' && c != 0x1B)
          || c > Character.MAX_CODE_POINT
          || (c >= 0xD800 && c < 0xE000)) {
        return false;
      }
      spaced |= c <= ' ' || c == '。';
    }
    return !bytes.hasRemaining() && (spaced || (bytes.limit() > 0 && bytes.limit() < SHORT_BYTES));
  }

  private static @Nullable Charset unmarkedUtf16(byte[] head) {
    int controls = 0;
    int high = 0;
    for (byte b : head) {
      controls += b >= 0 && b < '\t' ? 1 : 0;
      high |= b;
    }
    boolean utf8 = high >= 0 || Utf8Evidence.of(ByteBuffer.wrap(head), false).isUtf8();
    if (controls == 0 && utf8) {
      return null;
    }
    int little = utf16Signs(new String(head, 0, head.length & ~1, UTF_16LE), utf8, controls);
    int big = utf16Signs(new String(head, 0, head.length & ~1, UTF_16BE), utf8, controls);
    return little == 0 && big == 0 ? null : little >= big ? UTF_16LE : UTF_16BE;
  }

  /**
   * How many characters speak for a reading as UTF-16; 0 if it is not believable. Almost any two
   * bytes make a Han character, so those count for nothing.
   */
  private static int utf16Signs(String text, boolean couldBeUtf8, int controlBytes) {
    int alphabetic = 0;
    int eastAsian = 0;
    int odd = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == 0) {
        return 0;
      } else if (c < ' ' && (c < '\t' || c > '\r') && c != 0x1B) {
        odd++;
      } else if (c < 0x900) {
        alphabetic++;
      } else if ((c >= 0x3000 && c < 0x3100) || c == '，') {
        eastAsian++;
      } else if (!Character.isDefined(c)
          || Character.getType(c) == Character.PRIVATE_USE
          || (c == '\uFFFD' && i < text.length() - 1)) {
        odd++;
      }
    }
    int signs = alphabetic + eastAsian;
    boolean believable =
        (controlBytes > 1 && 3 * alphabetic >= text.length())
            || (!couldBeUtf8 && eastAsian > 0 && 20 * signs >= text.length());
    return believable && 200 * odd <= text.length() ? signs : 0;
  }
}
