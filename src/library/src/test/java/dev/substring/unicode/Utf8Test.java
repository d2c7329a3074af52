package dev.substring.unicode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class Utf8Test {
  /** Over bytes read as Latin-1, with {@code ~} for a continuation. */
  private static final Pattern TEXT =
      Pattern.compile(
          "(([\\x00-\\x7F]|[\\xC0-\\xDF]~|[\\xE0-\\xEF]~~|[\\xF0-\\xF3]~~~|\\xF4[\\x80-\\x8F]~~)*+\\xFF)*+"
              .replace("~", "[\\x80-\\xBF]"));

  @Test
  void textIsToldFromOtherBytesAtAnyAlignment() {
    Random random = new Random(1);
    int[] codePoints = {'a', 0x7F, 0x416, 0xD800, 0xFFFF, 0x1F600, 0x10FFFF};
    int texts = 0;
    for (int round = 0; round < 50_000; round++) {
      byte[] bytes = new byte[80];
      random.nextBytes(bytes);
      int from = random.nextInt(8);
      int to = from;
      for (int left = random.nextInt(16); left > 0; left--) {
        to = Utf8.encode(codePoints[random.nextInt(codePoints.length)], bytes, to);
        if (left == 1 || random.nextInt(6) == 0) {
          bytes[to++] = Utf8.TERMINATOR;
        }
      }
      bytes[random.nextInt(to + 8)] = (byte) random.nextInt();
      boolean expected =
          TEXT.matcher(new String(bytes, from, to - from, StandardCharsets.ISO_8859_1)).matches();
      assertEquals(
          expected, Utf8.isText(bytes, from, to), HexFormat.of().formatHex(bytes, from, to));
      texts += expected ? 1 : 0;
    }
    assertTrue(texts > 5_000 && texts < 45_000);
  }
}
