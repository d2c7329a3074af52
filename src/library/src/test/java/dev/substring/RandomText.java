package dev.substring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Random texts over a few code points, chosen among those that trip up search tools. */
final class RandomText {
  /**
   * Each family holds code points that some option treats as equal, or that look alike in bytes.
   */
  private static final String[] FAMILIES = {
    "aA",
    "bB",
    "cC",
    "abc",
    "ab ",
    "kK\u212A",
    "sS\u017F",
    "eéÉE\u0301",
    "iIİı",
    "σςΣ",
    "ιΙ\u0345\u1FBE",
    "еёЁЕ\u0308",
    "ийЙ\u0306",
    "оО\u1C82рР",
    "京都東",
    "😀😁\u200D",
    "\uD801\uDC00\uD801\uDC28",
    "ßẞ",
    "ⱥȺ",
    "\n",
    "\r\n",
    " ",
    " _1",
    "\0\u007F",
    "\u0301\u0323",
    ".*\\",
    "한글",
    "ꭰᎠ",
    "\uFFFD\uFFFF",
    "\uF900\u8C48",
  };

  final Random random;
  final int[] alphabet;

  RandomText(Random random) {
    this.random = random;
    StringBuilder letters = new StringBuilder(FAMILIES[random.nextInt(5)]);
    for (int i = random.nextInt(5); i > 0; i--) {
      letters.append(FAMILIES[random.nextInt(FAMILIES.length)]);
    }
    if (random.nextInt(4) == 0) {
      int any = random.nextInt(random.nextBoolean() ? 0x3000 : 0x20000);
      letters.appendCodePoint(any >= 0xD800 && any <= 0xDFFF ? 'z' : any);
    }
    alphabet = letters.codePoints().distinct().toArray();
  }

  private RandomText(Random random, int[] alphabet) {
    this.random = random;
    this.alphabet = alphabet;
  }

  /** The same with more code points. */
  RandomText with(String more) {
    return new RandomText(
        random, IntStream.concat(Arrays.stream(alphabet), more.codePoints()).distinct().toArray());
  }

  /** The seeds of a test: fixed, unless -Drandom.seed or -Drandom.scale asks for others or more. */
  static LongStream seeds(int count) {
    long first = Long.getLong("random.seed", 0);
    double scale = Double.parseDouble(System.getProperty("random.scale", "1"));
    return LongStream.range(first, first + (long) Math.ceil(count * scale));
  }

  /** Neighbouring seeds would otherwise start alike. */
  static RandomText of(long seed) {
    return new RandomText(new Random(seed * 0x9E3779B97F4A7C15L));
  }

  int codePoint() {
    return alphabet[random.nextInt(alphabet.length)];
  }

  /** Up to so many code points, with runs and repeated stretches. */
  String text(int maxLength) {
    int[] text = new int[random.nextInt(maxLength + 1)];
    for (int i = 0; i < text.length; ) {
      int kind = random.nextInt(12);
      int distance = i == 0 || kind > 1 ? 0 : kind == 0 ? 1 : 1 + random.nextInt(i);
      for (int left = distance == 0 ? 1 : random.nextInt(30);
          left > 0 && i < text.length;
          left--, i++) {
        text[i] = distance == 0 ? codePoint() : text[i - distance];
      }
    }
    return new String(text, 0, text.length);
  }

  List<String> values(int maxLength) {
    List<String> values = new ArrayList<>();
    for (int i = random.nextInt(4) == 0 ? random.nextInt(5) : 1; i > 0; i--) {
      values.add(text(random.nextInt(5) == 0 ? 4 : maxLength));
    }
    return values;
  }

  /**
   * Mostly a stretch of one of the values, so that it is found; always with a visible code point.
   */
  String literal(List<String> values, Oracle oracle) {
    int[] source =
        (values.isEmpty() ? text(8) : values.get(random.nextInt(values.size())))
            .codePoints()
            .toArray();
    int from = random.nextInt(source.length + 1);
    int length = 1 + random.nextInt(random.nextInt(4) == 0 ? 90 : 8);
    int[] literal = Arrays.copyOfRange(source, from, Math.min(source.length, from + length));
    if (literal.length > 0 && random.nextInt(6) == 0) {
      literal[random.nextInt(literal.length)] = codePoint();
    }
    String text = new String(literal, 0, literal.length);
    return Arrays.stream(literal).allMatch(oracle::hides)
        ? text + Character.toString(alphabet[0])
        : text;
  }

  Oracle options() {
    return new Oracle(
        random.nextInt(3) == 0,
        random.nextInt(4) == 0,
        random.nextInt(6) == 0,
        random.nextBoolean());
  }
}
