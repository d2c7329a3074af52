package dev.substring.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which reader a file goes to, by its first bytes. Tika, which takes most of a second to start,
 * then tells which ZIP or compound files are documents.
 */
enum Kind {
  TEXT,
  PDF,
  RTF,
  TAR,
  ZIP,
  /** Microsoft's container format for old Office documents. */
  COMPOUND,
  MAIL,
  MAILBOX;

  static final int HEAD_BYTES = 8192;

  /** Viewers look for a PDF's header within this many bytes. */
  private static final int START_BYTES = 1024;

  /** What editors and web servers put before a document: byte-order marks and white space. */
  private static final String LEAD = "\u00EF\u00BB\u00BF\u00FF\u00FE\0 \t\r\n";

  /** A holder class, so that these patterns are compiled only for the few files that need them. */
  private static final class Mails {
    static final Pattern HEADER_LINES =
        Pattern.compile("(?:From [^\n]*+\n)?+(?:(?:[!-9;-~]++:|[ \t])[^\n]*+(?:\n|\\z))++");
    static final Pattern MAIL_HEADER =
        Pattern.compile("(?im)^(MIME-Version|Content-Transfer-Encoding|Message-ID|Received):");

    static final Pattern SENDER = Pattern.compile("(?m)^From:.*(?:\r?\n[ \t].*)?@");

    /** Git writes a patch as a mail, but people search it as source code. */
    static final Pattern PATCH = Pattern.compile("From \\p{XDigit}{40,} ");
  }

  static Kind of(byte[] head, int length, String id, ReadOptions.Markup markup) {
    String start = new String(head, 0, Math.min(length, HEAD_BYTES), ISO_8859_1);
    int lead = 0;
    while (lead < Math.min(start.length(), START_BYTES) && LEAD.indexOf(start.charAt(lead)) >= 0) {
      lead++;
    }
    if (start.startsWith("PK\3\4")) {
      return ZIP;
    } else if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      return COMPOUND;
    } else if (start.startsWith("ustar\0", 257) || start.startsWith("ustar  \0", 257)) {
      return TAR;
    } else if (start.startsWith("%PDF-", lead)
        // Any text may mention a PDF's header, so after other bytes it counts only in a .pdf file.
        || (start.lastIndexOf("%PDF-", START_BYTES) >= 0 && isNamed(id, "pdf"))) {
      return PDF;
    } else if (markup == ReadOptions.Markup.RAW) {
      return TEXT;
    } else if (start.startsWith("{\\rtf", lead)) {
      return RTF;
    }
    return !isMail(start, id) ? TEXT : start.startsWith("From ") ? MAILBOX : MAIL;
  }

  private static boolean isMail(String start, String id) {
    if (start.isEmpty() || !Character.isLetter(start.charAt(0))) {
      return false;
    }
    Matcher headers = Mails.HEADER_LINES.matcher(start);
    return headers.lookingAt()
        && (isNamed(id, "eml|mbox|mbx")
            || (Mails.MAIL_HEADER.matcher(headers.group()).find()
                && Mails.SENDER.matcher(headers.group()).find()
                && endsHeaders(start, headers.end())
                && !Mails.PATCH.matcher(start).lookingAt()
                && !isNamed(id, "patch|diff")));
  }

  /** Whether an empty line comes at an offset, or the head ends before one is seen. */
  private static boolean endsHeaders(String head, int at) {
    return head.startsWith("\n", at) || head.startsWith("\r\n", at) || head.indexOf('\n', at) < 0;
  }

  /** Whether a file has one of some extensions, optionally followed by one such as {@code .gz}. */
  static boolean isNamed(String id, String extensions) {
    return id.matches("(?is).*\\.(" + extensions + ")(\\.(gz|xz|bz2|zst))?");
  }
}
