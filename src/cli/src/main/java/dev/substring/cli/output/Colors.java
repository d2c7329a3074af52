package dev.substring.cli.output;

import dev.substring.Passage;
import dev.substring.PassageFormat;

/** Whether the parts of a line of results are painted, and how. */
public enum Colors {
  ON,
  OFF;

  String id(String text) {
    return paint("\u001b[35m", text);
  }

  String place(String text) {
    return paint("\u001b[32m", text);
  }

  /** A passage, made safe for a terminal. */
  String marked(Passage passage) {
    return this == ON
        ? PassageFormat.ANSI.format(passage)
        : PassageFormat.ANSI.escape(passage.text());
  }

  private String paint(String code, String text) {
    return this == ON ? code + text + "\u001b[0m" : text;
  }
}
