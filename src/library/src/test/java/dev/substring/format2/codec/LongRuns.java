package dev.substring.format2.codec;

import java.util.stream.Stream;

/** Texts that repeat one of the things that the format or a matcher treats specially. */
public final class LongRuns {
  private LongRuns() {}

  public static Stream<String> units() {
    return Stream.of(
        "-\n",
        "-\r\n",
        "\u00AD\n",
        "\u2010\n   ",
        "-\n" + " ".repeat(100),
        "a-\n",
        "-\u0301\n",
        "\n",
        "\r\n",
        " ",
        ".",
        "\u00AD",
        "\u200B",
        "\u0301",
        "\uFE0F",
        " \u0301",
        "\u0301\n",
        "\uFB03",
        "\u0640",
        "\u0640 ",
        "\uFF9E",
        "\u093E",
        "Ａ",
        "京\n",
        "\u1100\u1161",
        "\u212A",
        "😀",
        "\uD800",
        "a",
        "|",
        "x" + " ".repeat(1_000),
        "x" + "\u0301".repeat(600),
        " " + "\u200B".repeat(400));
  }

  /** The values, with about so many UTF-16 units in the run. A bar ends a value. */
  public static String[] values(String unit, int length) {
    return ("name 京a\n" + unit.repeat(length / unit.length()) + "zend").split("\\|", -1);
  }
}
