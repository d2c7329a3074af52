package dev.substring.cli.document;

import dev.substring.cli.archive.UnpackLimit;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Extracted;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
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
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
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
import org.apache.pdfbox.text.PDFTextStripper;

/** A PDF's text, page by page. Its chapters are its outermost bookmarks. */
final class Pdf {
  static {
    System.setProperty("org.apache.commons.logging.Log", "org.apache.commons.logging.impl.NoOpLog");
    FontMappers.set(new OneFont());
  }

  private Pdf() {}

  static Extracted read(File file, UnpackLimit limit) throws IOException {
    try (PDDocument document = Loader.loadPDF(file)) {
      PdfStreams.check(document.getDocument(), limit);
      TextBuilder out = new TextBuilder();
      new Stripper(chapters(document), out).writeText(document, Writer.nullWriter());
      Extracted extracted = out.finish();
      if (extracted.text().isBlank()) {
        throw new Unsuitable("it has no text; if its pages are pictures, it needs OCR");
      }
      return extracted;
    } catch (InvalidPasswordException | NoClassDefFoundError locked) {
      // The classes for certificates are left out of the jar.
      throw new Unsuitable("it is encrypted");
    }
  }

  /** Titles by their first pages. A lone outermost bookmark is the book's own title. */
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
        // A bad bookmark costs a title, and no text.
      }
    }
    return titles;
  }

  private static final class Stripper extends PDFTextStripper {
    private final Map<COSDictionary, String> chapters;
    private final TextBuilder out;
    private String chapter = "";

    Stripper(Map<COSDictionary, String> chapters, TextBuilder out) {
      this.chapters = chapters;
      this.out = out;
    }

    @Override
    protected void startPage(PDPage page) {
      chapter = chapters.getOrDefault(page.getCOSObject(), chapter);
      out.endLine();
      out.part(getCurrentPageNo(), chapter);
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
      out.check();
      super.processOperator(operator, operands);
    }

    @Override
    protected void writeString(String text) {
      out.verbatim(text);
    }

    @Override
    protected void writeWordSeparator() {
      out.verbatim(" ");
    }

    @Override
    protected void writeLineSeparator() {
      out.newLine();
    }
  }

  /**
   * Stands in for every font that a PDF does not hold. Text needs no glyphs, and PDFBox would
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
