package dev.substring.cli.document;

import dev.substring.cli.archive.UnpackLimit;
import dev.substring.cli.document.PdfLines.Line;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Extracted;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;

/**
 * A PDF's text: the body of each page, and then each page's form fields, comments and margins. Its
 * chapters are its outermost bookmarks.
 */
final class Pdf {
  static {
    FontMappers.set(new OneFont());
  }

  private Pdf() {}

  static Extracted read(File file, UnpackLimit limit) throws IOException {
    try (PDDocument document = Loader.loadPDF(file)) {
      Extracted extracted = read(document, PdfStreams.check(document.getDocument(), limit));
      if (extracted.text().isBlank()) {
        throw new Unsuitable(
            extracted.damage() != null
                ? extracted.damage()
                : "it has no text; if its pages are pictures, it needs OCR");
      }
      return extracted;
    } catch (InvalidPasswordException | NoClassDefFoundError locked) {
      // A PDF encrypted with a certificate needs classes that are left out of the jar.
      throw new Unsuitable("it is encrypted");
    }
  }

  private static Extracted read(PDDocument document, Set<COSStream> damaged) throws IOException {
    TextBuilder out = new TextBuilder();
    PdfGlyphs glyphs = new PdfGlyphs(out, damaged);
    Map<COSDictionary, String> starts = chapters(document);
    List<List<Line>> pages = new ArrayList<>();
    List<List<String>> asides = new ArrayList<>();
    List<String> titles = new ArrayList<>();
    String title = "";
    for (PDPage page : document.getPages()) {
      title = starts.getOrDefault(page.getCOSObject(), title);
      titles.add(title);
      pages.add(PdfLines.of(glyphs.of(page, pages.size() + 1)));
      asides.add(new ArrayList<>(PdfNotes.of(page)));
      out.check();
    }
    Set<Line> margins = PdfMargins.find(pages);
    for (int i = 0; i < pages.size(); i++) {
      List<String> body = new ArrayList<>();
      for (Line line : pages.get(i)) {
        (margins.contains(line) ? asides.get(i) : body).add(line.text());
      }
      write(body, i + 1, titles.get(i), out);
    }
    for (int i = 0; i < pages.size(); i++) {
      write(asides.get(i), i + 1, titles.get(i), out);
    }
    return out.finish();
  }

  private static void write(List<String> lines, int page, String title, TextBuilder out) {
    out.part(page, title);
    for (String line : lines) {
      out.verbatim(line);
      out.endLine();
    }
  }

  /**
   * Chapter titles, keyed by their first pages. A lone outermost bookmark is the book's own title,
   * so its children are used.
   */
  private static Map<COSDictionary, String> chapters(PDDocument document) {
    Map<COSDictionary, String> titles = new HashMap<>();
    PDDocumentOutline outline = document.getDocumentCatalog().getDocumentOutline();
    PDOutlineItem item = outline == null ? null : outline.getFirstChild();
    if (item != null && item.getNextSibling() == null && item.hasChildren()) {
      item = item.getFirstChild();
    }
    for (Set<COSDictionary> seen = new HashSet<>();
        item != null && seen.add(item.getCOSObject());
        item = item.getNextSibling()) {
      try {
        PDPage page = item.findDestinationPage(document);
        if (page != null && item.getTitle() != null) {
          titles.putIfAbsent(page.getCOSObject(), item.getTitle());
        }
      } catch (IOException | IndexOutOfBoundsException leadsNowhere) {
        // A bad bookmark loses only its title, and no text.
      }
    }
    return titles;
  }

  /**
   * Stands in for every font that a PDF does not embed. Text needs no glyphs, and PDFBox would
   * otherwise search the machine's fonts and leave a cache in the user's home.
   */
  private static final class OneFont implements FontMapper {
    private static final TrueTypeFont FONT = load();

    private static TrueTypeFont load() {
      try (InputStream in =
          PDDocument.class.getResourceAsStream(
              "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf")) {
        return new TTFParser().parse(new RandomAccessReadBuffer(Objects.requireNonNull(in)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
      return new FontMapping<>(FONT, true);
    }

    @Override
    public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
      return new FontMapping<>(FONT, true);
    }

    @Override
    public CIDFontMapping getCIDFont(
        String name, PDFontDescriptor descriptor, PDCIDSystemInfo system) {
      return new CIDFontMapping(null, FONT, true);
    }
  }
}
