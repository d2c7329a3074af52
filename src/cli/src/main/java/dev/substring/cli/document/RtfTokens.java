package dev.substring.cli.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;

/**
 * Splits RTF into braces, control words and bytes of text. It is as lenient as word processors are.
 * RTF Parser Kit's own parser hides the words that it does not know, and stops at a stray brace.
 */
final class RtfTokens {
  enum Kind {
    OPEN,
    CLOSE,
    WORD,
    BYTE,
    END
  }

  /** Stands for a control word's missing number. */
  static final int NONE = Integer.MIN_VALUE;

  private final byte[] bytes;
  private int at;
  private String word = "";
  private int number;

  RtfTokens(byte[] bytes) {
    this.bytes = bytes;
  }

  /** A control word's letters, or its one symbol. */
  String word() {
    return word;
  }

  /** A control word's number, or a byte's value. */
  int number() {
    return number;
  }

  /** How many bytes have been read. */
  int position() {
    return at;
  }

  Kind next() {
    while (peek(0) == '\r' || peek(0) == '\n' || peek(0) == 0) {
      at++;
    }
    number = peek(0);
    at++;
    return switch (number) {
      case -1 -> Kind.END;
      case '{' -> Kind.OPEN;
      case '}' -> Kind.CLOSE;
      case '\\' -> escape();
      default -> Kind.BYTE;
    };
  }

  private Kind escape() {
    int start = at;
    while ((peek(0) | 0x20) >= 'a' && (peek(0) | 0x20) <= 'z') {
      at++;
    }
    if (at == start) {
      return symbol();
    }
    word = new String(bytes, start, at - start, ISO_8859_1);
    boolean negative = peek(0) == '-' && isDigit(peek(1));
    at += negative ? 1 : 0;
    number = NONE;
    for (long value = 0; isDigit(peek(0)); at++) {
      value = Math.min(Integer.MAX_VALUE, 10 * value + peek(0) - '0');
      number = (int) (negative ? -value : value);
    }
    at += peek(0) == ' ' ? 1 : 0;
    if (word.equals("bin") && number > 0) {
      at += Math.min(number, bytes.length - at);
    }
    return Kind.WORD;
  }

  private Kind symbol() {
    int symbol = peek(0);
    at++;
    if (symbol == '\'' && HexFormat.isHexDigit(peek(0))) {
      number = 0;
      for (int end = at + 2; at < end && HexFormat.isHexDigit(peek(0)); at++) {
        number = 16 * number + HexFormat.fromHexDigit(peek(0));
      }
      return Kind.BYTE;
    } else if (symbol == '\\' || symbol == '{' || symbol == '}') {
      // In Japanese, this may be a character's second byte.
      number = symbol;
      return Kind.BYTE;
    }
    word = symbol == '\r' || symbol == '\n' ? "par" : String.valueOf((char) symbol);
    number = NONE;
    return Kind.WORD;
  }

  private int peek(int ahead) {
    return at + ahead < bytes.length ? bytes[at + ahead] & 0xFF : -1;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
