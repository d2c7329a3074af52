package dev.substring.unicode;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * The byte form of text: UTF-8, with two additions. A lone surrogate is encoded like any other code
 * point, so that every Java string survives. The byte 0xFF ends each value, and decodes to {@link
 * #EDGE}. Readers take the form as valid.
 */
public final class Utf8 {
  public static final byte TERMINATOR = (byte) 0xFF;

  /** What lies before and after a value. No set of code points contains it. */
  public static final int EDGE = Character.MAX_CODE_POINT + 1;

  /** A one in each byte of a long. */
  public static final long ONES = 0x0101010101010101L;

  /** The high bit of each byte of a long. */
  public static final long HIGH_BITS = ONES << 7;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Utf8() {}

  /** Eight bytes, the first in the lowest bits. */
  public static long word(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  public static boolean isContinuation(byte b) {
    return b < (byte) 0xC0;
  }

  /** The length of the code point that starts with this byte. */
  public static int length(byte lead) {
    return lead >= TERMINATOR ? 1 : lead < (byte) 0xE0 ? 2 : lead < (byte) 0xF0 ? 3 : 4;
  }

  public static int encodedLength(int codePoint) {
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }

  public static long encodedLength(CharSequence text) {
    long length = text.length();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        length += c < 0x800 ? 1 : 2;
        if (Character.isSupplementaryCodePoint(Character.codePointAt(text, i))) {
          i++;
        }
      }
    }
    return length;
  }

  public static int codePointAt(byte[] bytes, int at) {
    int lead = bytes[at];
    if (lead >= TERMINATOR) {
      return lead >= 0 ? lead : EDGE;
    }
    int second = bytes[at + 1] & 0x3F;
    if (lead < (byte) 0xE0) {
      return (lead & 0x1F) << 6 | second;
    }
    int third = bytes[at + 2] & 0x3F;
    if (lead < (byte) 0xF0) {
      return (lead & 0x0F) << 12 | second << 6 | third;
    }
    return (lead & 0x07) << 18 | second << 12 | third << 6 | (bytes[at + 3] & 0x3F);
  }

  /** Where the code point before {@code at} starts. */
  public static int previous(byte[] bytes, int at) {
    do {
      at--;
    } while (isContinuation(bytes[at]));
    return at;
  }

  /** The first place from {@code at} where a code point starts, or {@code to}. */
  public static int align(byte[] bytes, int at, int to) {
    while (at < to && isContinuation(bytes[at])) {
      at++;
    }
    return at;
  }

  /** Writes a code point and returns the place after it. */
  public static int encode(int codePoint, byte[] out, int at) {
    int length = encodedLength(codePoint);
    if (length == 1) {
      out[at] = (byte) codePoint;
      return at + 1;
    }
    for (int i = length - 1; i > 0; i--, codePoint >>= 6) {
      out[at + i] = (byte) (0x80 | (codePoint & 0x3F));
    }
    out[at] = (byte) (0xF00 >> length | codePoint);
    return at + length;
  }

  /** Writes text, for which there must be room, and returns the place after it. */
  public static int encode(CharSequence text, byte[] out, int at) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < 0x80) {
        out[at++] = (byte) c;
      } else {
        int codePoint = Character.codePointAt(text, i);
        i += Character.charCount(codePoint) - 1;
        at = encode(codePoint, out, at);
      }
    }
    return at;
  }

  /** Appends the text of part of one value. */
  public static void decode(byte[] bytes, int from, int to, StringBuilder out) {
    if (isAscii(bytes, from, to)) {
      out.append(new String(bytes, from, to - from, StandardCharsets.ISO_8859_1));
      return;
    }
    for (int i = from; i < to; i += length(bytes[i])) {
      out.appendCodePoint(codePointAt(bytes, i));
    }
  }

  /** The first place in {@code [from, to)} with a line end or no ASCII, or else {@code to}. */
  public static int endOfAsciiLine(byte[] bytes, int from, int to) {
    int at = from;
    for (; at <= to - 8; at += 8) {
      long word = word(bytes, at);
      long ends = flag(word, '\n') | flag(word, '\r') | (word & HIGH_BITS);
      if (ends != 0) {
        return at + (Long.numberOfTrailingZeros(ends) >>> 3);
      }
    }
    while (at < to && bytes[at] >= 0 && bytes[at] != '\n' && bytes[at] != '\r') {
      at++;
    }
    return at;
  }

  /** The high bit of each byte of a word that is the given one. */
  public static long flag(long word, int b) {
    long differences = word ^ ((b & 0xFF) * ONES);
    return ~(((differences & ~HIGH_BITS) + ~HIGH_BITS) | differences) & HIGH_BITS;
  }

  public static boolean isAscii(byte[] bytes, int from, int to) {
    long all = 0;
    int i = from;
    for (; i <= to - 8; i += 8) {
      all |= word(bytes, i);
    }
    for (; i < to; i++) {
      all |= bytes[i];
    }
    return (all & HIGH_BITS) == 0;
  }

  /**
   * Whether readers can take some bytes for whole values: each code point is complete and within
   * Unicode, and a terminator comes last.
   */
  public static boolean isText(byte[] bytes, int from, int to) {
    // The high bits of the next word's bytes that have to be continuations.
    long due = 0;
    for (int at = from; at < to; at += 8) {
      long word = 0;
      if (at <= to - 8) {
        word = word(bytes, at);
      } else {
        for (int i = to - 1; i >= at; i--) {
          word = word << 8 | (bytes[i] & 0xFF);
        }
      }
      if (((word & HIGH_BITS) | due) == 0) {
        continue;
      }
      long terminators = ((word & ~HIGH_BITS) + ONES) & word;
      long twoOrMore = word & word << 1 & ~terminators & HIGH_BITS;
      long threeOrMore = twoOrMore & word << 2;
      long four = threeOrMore & word << 3;
      if ((word & ~(word << 1) & HIGH_BITS)
          != (due | twoOrMore << 8 | threeOrMore << 16 | four << 24)) {
        return false;
      }
      due = twoOrMore >>> 56 | threeOrMore >>> 48 | four >>> 40;
      for (; four != 0; four &= four - 1) {
        int lead = at + (Long.numberOfTrailingZeros(four) >> 3);
        if (lead + 4 > to || bytes[lead] > (byte) 0xF4 || codePointAt(bytes, lead) >= EDGE) {
          return false;
        }
      }
    }
    return from == to || (due == 0 && bytes[to - 1] == TERMINATOR);
  }

  /** The length in UTF-16 units of part of one value. */
  public static int utf16Length(byte[] bytes, int from, int to) {
    int length = 0;
    int i = from;
    for (; i <= to - 8; i += 8) {
      length += utf16Length(word(bytes, i));
    }
    for (; i < to; i++) {
      length += utf16Length(bytes[i]);
    }
    return length;
  }

  /** The UTF-16 units of the code point that starts with this byte; 0 if none does. */
  public static int utf16Length(byte b) {
    return isContinuation(b) ? 0 : b < 0 && b >= (byte) 0xF0 ? 2 : 1;
  }

  /** The UTF-16 units of the code points that start in eight bytes, none of them a terminator. */
  public static int utf16Length(long word) {
    long continuations = word & ~(word << 1) & HIGH_BITS;
    long fourByteLeads = word & word << 1 & word << 2 & word << 3 & HIGH_BITS;
    return 8 - Long.bitCount(continuations) + Long.bitCount(fourByteLeads);
  }
}
