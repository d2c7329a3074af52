package dev.substring.cli.document;

/** Something drawn on a PDF's page that stands for text. Lengths are in the page's units. */
final class Glyph {
  /** The glyph's text in reading order, even if that is right to left. It may be empty. */
  String text;

  /** Where the glyph starts, on the baseline. */
  float x;

  float y;

  /** The unit vector along the baseline. */
  final float dx;

  final float dy;

  /** The font's size: an em. */
  final float size;

  float width;

  /** The distance along the baseline from the glyph's start to the middle of its ink. */
  float middle;

  Glyph(String text, float x, float y, float dx, float dy, float size, float width) {
    this.text = text;
    this.x = x;
    this.y = y;
    this.dx = dx;
    this.dy = dy;
    this.size = size;
    this.width = width;
    middle = width / 2;
  }

  /** How far along this glyph's baseline another glyph starts. */
  float along(Glyph other) {
    return (other.x - x) * dx + (other.y - y) * dy;
  }

  /** How far above this glyph's baseline another glyph stands. */
  float above(Glyph other) {
    return (other.y - y) * dx - (other.x - x) * dy;
  }

  /** A raised or lowered letter is still on the line, and a line may curve. */
  boolean sharesLineWith(Glyph other) {
    return dx * other.dx + dy * other.dy > 0.8f
        && Math.abs(above(other)) < 0.55f * Math.max(size, other.size);
  }

  /** Widens this glyph along the baseline until it covers another. */
  void cover(Glyph other) {
    float start = Math.min(0, along(other));
    width = Math.max(width, along(other) + other.width) - start;
    x += start * dx;
    y += start * dy;
  }

  /** The first code point of the text, or 0 if it is empty. */
  int first() {
    return text.isEmpty() ? 0 : text.codePointAt(0);
  }

  static boolean isMark(String text) {
    return !text.isEmpty()
        && text.charAt(0) >= 0x300
        && text.codePoints().allMatch(c -> Character.getType(c) == Character.NON_SPACING_MARK);
  }

  boolean isBlank() {
    return first() == ' ' ? text.length() == 1 : Character.isSpaceChar(first());
  }
}
