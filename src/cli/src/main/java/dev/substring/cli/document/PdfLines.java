package dev.substring.cli.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Groups a page's glyphs into lines. Most PDFs hold no spaces, so spaces are inferred from gaps.
 */
final class PdfLines {
  /**
   * The least gap that counts as a space, in ems. Kerning stays under it, and the tightest space is
   * over it.
   */
  private static final float SPACE = 0.1f;

  /** Chinese and Japanese lines are justified by spreading their characters, by up to an em. */
  private static final float SPREAD_OF_IDEOGRAPHS = 1;

  /**
   * The most letter spacing within a word, in ems. Twice this is allowed if the words are wider
   * apart still.
   */
  private static final float SPREAD = 0.2f;

  /**
   * A printed line.
   *
   * @param turn the quarter turns from upright, 0 to 3
   * @param height where its baseline is, as seen with the line upright
   * @param size the font size of its largest letters
   */
  record Line(String text, int turn, float height, float size) {}

  private PdfLines() {}

  static List<Line> of(List<Glyph> drawn) {
    List<Glyph> glyphs = PdfMarks.attach(drawn);
    boolean fromRight = RightToLeft.prevails(glyphs);
    List<Line> lines = new ArrayList<>();
    for (int start = 0, end = 1; start < glyphs.size(); start = end++) {
      Glyph largest = glyphs.get(start);
      for (;
          end < glyphs.size() && continues(glyphs.get(end), glyphs.get(end - 1), largest);
          end++) {
        largest = glyphs.get(end).size > largest.size ? glyphs.get(end) : largest;
      }
      String text = text(glyphs.subList(start, end), fromRight);
      if (!text.isBlank()) {
        int turn = (int) Math.round(Math.atan2(largest.dy, largest.dx) / (Math.PI / 2)) & 3;
        float height = largest.y * largest.dx - largest.x * largest.dy;
        lines.add(new Line(text, turn, height, largest.size));
      }
    }
    return lines;
  }

  /**
   * Whether a glyph continues the line. A superscript after a subscript is far from the last glyph,
   * so it is also compared with the line's largest glyph.
   */
  private static boolean continues(Glyph glyph, Glyph last, Glyph largest) {
    return last.sharesLineWith(glyph)
        || (glyph.size < largest.size
            && largest.size < 2 * glyph.size
            && largest.sharesLineWith(glyph));
  }

  private static String text(List<Glyph> line, boolean pageFromRight) {
    boolean mixed = line.stream().anyMatch(glyph -> RightToLeft.is(glyph.first()));
    List<Glyph> sorted = new ArrayList<>(line);
    sorted.sort(Comparator.comparingDouble(line.get(0)::along));
    List<Glyph> spaced = spaced(mixed || isOneText(sorted) ? sorted : line);
    StringBuilder text = new StringBuilder();
    for (Glyph glyph : mixed ? RightToLeft.reorder(spaced, pageFromRight) : spaced) {
      text.append(glyph.text);
    }
    return text.toString();
  }

  /**
   * Whether the glyphs form one straight text, so that sorting them by position is safe. Sorting
   * helps because letters of another font may be drawn later, into gaps left for them. But it would
   * shuffle two overlapping texts, or a curved text.
   */
  private static boolean isOneText(List<Glyph> sorted) {
    Glyph last = sorted.get(0);
    for (Glyph glyph : sorted.subList(1, sorted.size())) {
      if (!glyph.isBlank()) {
        if (glyph.dx != last.dx || (!last.isBlank() && last.along(glyph) < 0.7f * last.width)) {
          return false;
        }
        last = glyph;
      }
    }
    return true;
  }

  private static List<Glyph> spaced(List<Glyph> line) {
    float letters = spreadOfLetters(line);
    // A listing in fixed columns pads each word on both sides, and so each dot too.
    float space = SPACE + letters + Math.min(letters, SPACE);
    float[] ideographs = gaps(line, glyph -> isIdeographic(glyph) && isLetter(glyph));
    float spread = ideographs.length == 0 ? 0 : ideographs[(ideographs.length - 1) / 2];
    float spaceInIdeographs = 2 * SPACE + (spread < SPREAD_OF_IDEOGRAPHS ? Math.max(0, spread) : 0);
    List<Glyph> spaced = new ArrayList<>(line.subList(0, 1));
    for (int i = 1; i < line.size(); i++) {
      Glyph last = line.get(i - 1);
      Glyph glyph = line.get(i);
      boolean apart =
          gap(last, glyph)
                  > (isIdeographic(last) && isIdeographic(glyph) ? spaceInIdeographs : space)
              || (glyph.width > 0 && last.along(glyph) < -last.size / 2)
              || endsNumberOfFootnote(line, i);
      if (apart && !last.isBlank() && !glyph.isBlank()) {
        spaced.add(new Glyph(" ", glyph.x, glyph.y, glyph.dx, glyph.dy, glyph.size, 0));
      }
      spaced.add(glyph);
    }
    return spaced;
  }

  /** Whether the line starts with {@code count} small raised glyphs, followed by a larger glyph. */
  private static boolean endsNumberOfFootnote(List<Glyph> line, int count) {
    Glyph next = line.get(count);
    return count <= 3
        && line.subList(0, count).stream()
            .allMatch(glyph -> glyph.size < 0.9f * next.size && next.above(glyph) > next.size / 5);
  }

  /** The gap between two glyphs, in ems. */
  private static float gap(Glyph last, Glyph glyph) {
    return (last.along(glyph) - last.width) / Math.max(last.size, glyph.size);
  }

  /** The gaps between neighbouring glyphs that are both of a kind, in ascending order. */
  private static float[] gaps(List<Glyph> line, Predicate<Glyph> kind) {
    float[] gaps = new float[line.size()];
    int count = 0;
    for (int i = 1; i < line.size(); i++) {
      if (kind.test(line.get(i - 1)) && kind.test(line.get(i))) {
        gaps[count++] = gap(line.get(i - 1), line.get(i));
      }
    }
    Arrays.sort(gaps, 0, count);
    return Arrays.copyOf(gaps, count);
  }

  /** The gap between the letters of a word, as in a heading that is set wide. */
  private static float spreadOfLetters(List<Glyph> line) {
    float[] gaps = gaps(line, glyph -> isLetter(glyph) && !isIdeographic(glyph));
    float usual = gaps.length < 3 ? 0 : gaps[gaps.length / 4];
    if (usual <= 0) {
      return 0;
    }
    boolean hasWords =
        gaps[gaps.length - 1] > usual + SPREAD || line.stream().anyMatch(Glyph::isBlank);
    return usual < (hasWords ? 2 * SPREAD : SPREAD) ? usual : 0;
  }

  private static boolean isLetter(Glyph glyph) {
    return Character.isLetter(glyph.first());
  }

  /** Han, kana and their punctuation, but not Hangul, which has spaces. */
  private static boolean isIdeographic(Glyph glyph) {
    int c = glyph.first();
    return c >= 0x2E80 && (c < 0x3130 || (c >= 0xFF00 && c < 0xFFA0) || Character.isIdeographic(c));
  }
}
