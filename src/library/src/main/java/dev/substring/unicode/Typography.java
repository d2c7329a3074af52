package dev.substring.unicode;

/**
 * The quotes, spaces and hyphens of typesetting, which {@link Folded folding} takes for those of
 * ASCII. No index respells them, so a search looks up each spelling. Each is its own key.
 */
public final class Typography {
  /** Alone among them it is a letter, and so no gap of loose text until it is folded. */
  public static final int LETTER_APOSTROPHE = 0x2BC;

  /** Those that have other forms. */
  public static final String PLAIN = "'\" -";

  private Typography() {}

  /** The other forms of a code point, which most have none of. */
  public static String formsOf(int plain) {
    return switch (plain) {
      case '\'' -> "‘’ʼ";
      case '"' -> "“”„";
      case ' ' -> "\u00A0\u2007\u202F";
      case '-' -> "\u2010\u2011";
      default -> "";
    };
  }

  /** A text with each such form made plain. */
  static String plain(String text) {
    String plain = text;
    for (int i = 0; i < PLAIN.length(); i++) {
      String forms = formsOf(PLAIN.charAt(i));
      for (int k = 0; k < forms.length(); k++) {
        plain = plain.replace(forms.charAt(k), PLAIN.charAt(i));
      }
    }
    return plain;
  }
}
