package dev.substring.cli.document;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.OperatorName;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDSimpleFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import org.apache.pdfbox.pdmodel.font.encoding.GlyphList;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The glyphs of a page, in the order in which they are drawn. This uses only the operator handling
 * of {@link PDFTextStripper}, not its layout. That layout sees rotated text only if it sorts the
 * page, which mixes columns, and it reverses right-to-left text word by word.
 */
final class PdfGlyphs extends PDFTextStripper {
  private static final GlyphList NAMES = glyphNames();

  /** A font's em size, and the shapes of the character codes seen so far. */
  private record Shapes(float em, Map<Integer, Shape> byCode) {}

  /**
   * A character code's text, and the middle of its ink in ems. The middle is measured only for a
   * combining mark, and is otherwise NaN.
   */
  private record Shape(String text, float middle) {}

  /**
   * A grid cell for {@link #isDrawnAgain}, twice as wide as the distance within which two glyphs
   * count as the same.
   */
  private record Spot(String text, int x, int y) {}

  private final TextBuilder out;
  private final Set<COSStream> damaged;
  private int pageNumber;
  private final Map<COSDictionary, Shapes> fonts = new WeakHashMap<>();
  private final Map<Spot, Glyph> drawn = new HashMap<>();
  private List<Glyph> glyphs = new ArrayList<>();
  private int markedDepth;

  /**
   * The {@code ActualText} of the open marked content, which replaces the text of all its glyphs.
   * The next fields are its nesting depth and its latest glyph.
   */
  private @Nullable String actualText;

  private int actualDepth;
  private @Nullable Glyph actual;

  /** {@code out} throws when parsing must stop, and is told if a page uses a damaged stream. */
  PdfGlyphs(TextBuilder out, Set<COSStream> damaged) {
    this.out = out;
    this.damaged = damaged;
  }

  private static GlyphList glyphNames() {
    try (InputStream more =
        GlyphList.class.getResourceAsStream(
            "/org/apache/pdfbox/resources/glyphlist/additional.txt")) {
      return new GlyphList(GlyphList.getAdobeGlyphList(), Objects.requireNonNull(more));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Glyph> of(PDPage page, int number) throws IOException {
    pageNumber = number;
    noteIf(
        page.getCOSObject().getItem(COSName.CONTENTS) instanceof COSObject named
            && named.getObject() == null);
    for (Iterator<PDStream> streams = page.getContentStreams(); streams.hasNext(); ) {
      noteIf(damaged.contains(streams.next().getCOSObject()));
    }
    glyphs = new ArrayList<>();
    drawn.clear();
    markedDepth = 0;
    actualText = null;
    if (page.hasContents()) {
      processPage(page);
    }
    return glyphs;
  }

  private void noteIf(boolean isDamaged) {
    if (isDamaged) {
      out.damaged("page " + pageNumber + " is damaged");
    }
  }

  @Override
  public void showForm(PDFormXObject form) throws IOException {
    noteIf(damaged.contains(form.getCOSObject()));
    super.showForm(form);
  }

  @Override
  public void showTransparencyGroup(PDTransparencyGroup form) throws IOException {
    noteIf(damaged.contains(form.getCOSObject()));
    super.showTransparencyGroup(form);
  }

  /** Notes the damage when PDFBox skips a form that it cannot read. */
  @Override
  protected void operatorException(Operator operator, List<COSBase> operands, IOException fault)
      throws IOException {
    noteIf(operator.getName().equals(OperatorName.DRAW_OBJECT));
    super.operatorException(operator, operands, fault);
  }

  @Override
  protected void writePage() {}

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    out.check();
    super.processOperator(operator, operands);
  }

  @Override
  public void beginMarkedContentSequence(COSName tag, @Nullable COSDictionary properties) {
    markedDepth++;
    if (actualText == null && properties != null) {
      actualText = properties.getString(COSName.ACTUAL_TEXT);
      actualDepth = markedDepth;
      actual = null;
    }
  }

  @Override
  public void endMarkedContentSequence() {
    if (markedDepth-- == actualDepth) {
      actualText = null;
    }
  }

  @Override
  protected void showGlyph(Matrix place, PDFont font, int code, Vector advance) {
    Shapes shapes =
        fonts.computeIfAbsent(font.getCOSObject(), key -> new Shapes(em(font), new HashMap<>()));
    Shape shape = shapes.byCode.computeIfAbsent(code, key -> shape(font, code));
    boolean down = font.isVertical();
    float dx = down ? -place.getShearX() : place.getScaleX();
    float dy = down ? -place.getScaleY() : place.getShearY();
    float scale = (float) Math.sqrt(dx * dx + dy * dy);
    float area = place.getScaleX() * place.getScaleY() - place.getShearX() * place.getShearY();
    Glyph glyph =
        new Glyph(
            shape.text,
            place.getTranslateX(),
            place.getTranslateY(),
            scale == 0 ? 1 : dx / scale,
            scale == 0 ? 0 : dy / scale,
            scale == 0 ? 1 : shapes.em * Math.abs(area) / scale,
            scale * (down ? -advance.getY() : advance.getX()));
    if (!Float.isNaN(shape.middle)) {
      glyph.middle = scale * shape.middle;
    }
    if (actualText != null) {
      spellOut(glyph, actualText);
    } else if (!glyph.text.isEmpty() && !isDrawnAgain(glyph)) {
      glyphs.add(glyph);
    }
  }

  /** Merges the glyphs that one {@code ActualText} covers into one glyph on each line. */
  private void spellOut(Glyph glyph, String text) {
    Glyph before = actual;
    if (before != null && glyph.width == 0) {
      return;
    } else if (before != null && before.width > 0 && before.sharesLineWith(glyph)) {
      before.cover(glyph);
      return;
    }
    // A mark that is drawn before its letter says nothing of where the line is.
    boolean replaces = before != null && before.width == 0;
    if (replaces) {
      glyphs.remove(glyphs.size() - 1);
    }
    glyph.text = before == null || replaces ? plain(text) : "";
    glyphs.add(glyph);
    actual = glyph;
  }

  /** Bold type and shadows are made by drawing a glyph twice, almost in the same place. */
  private boolean isDrawnAgain(Glyph glyph) {
    float slack = glyph.width / Math.max(1, glyph.text.length()) / 3;
    if (slack <= 0) {
      return false;
    }
    float x = glyph.x / slack / 2;
    float y = glyph.y / slack / 2;
    for (int i = 0; i < 4; i++) {
      Glyph other = drawn.get(new Spot(glyph.text, Math.round(x) - i % 2, Math.round(y) - i / 2));
      if (other != null
          && Math.abs(other.x - glyph.x) < slack
          && Math.abs(other.y - glyph.y) < slack) {
        return true;
      }
    }
    drawn.put(new Spot(glyph.text, (int) Math.floor(x), (int) Math.floor(y)), glyph);
    return false;
  }

  /**
   * The size of an em in a font's units. A Type 3 font has its own units, so unless they look like
   * ems, its em is estimated as twice the average letter's width.
   */
  private static float em(PDFont font) {
    float letter =
        font instanceof PDType3Font
            ? Math.abs(font.getAverageFontWidth() * font.getFontMatrix().getScaleX())
            : 0;
    return letter == 0 || (letter > 0.3f && letter < 1.2f) ? 1 : 2 * letter;
  }

  private static Shape shape(PDFont font, int code) {
    String named = font.toUnicode(code, NAMES);
    // Like viewers, treat a simple font's unmapped code as a character.
    String text =
        named != null ? plain(named) : font instanceof PDSimpleFont ? "" + (char) code : "";
    try {
      if (Glyph.isMark(text) && font.isEmbedded() && font instanceof PDVectorFont outlines) {
        Rectangle2D ink = outlines.getNormalizedPath(code).getBounds2D();
        return new Shape(text, (float) ink.getCenterX() / 1000);
      }
    } catch (IOException | RuntimeException brokenOutline) {
      // The mark is then placed by its origin.
    }
    return new Shape(text, Float.NaN);
  }

  /**
   * Substitutes plain letters for ligatures, joined Arabic forms, and the radicals that share a
   * glyph with a Chinese character. A soft hyphen that is drawn is a hyphen.
   */
  private static String plain(String text) {
    if (text.equals("\u00AD")) {
      return "-";
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c >= 0xFB00 && c <= 0xFDFF)
          || (c >= 0xFE70 && c <= 0xFEFC)
          || (c >= 0x2F00 && c <= 0x2FD5)) {
        plain.append(Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC).strip());
      } else if (c != '\u00AD') {
        plain.append(c);
      }
    }
    return plain.toString();
  }
}
