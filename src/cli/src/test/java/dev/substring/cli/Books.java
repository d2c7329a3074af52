package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;

/** One small book, saved in each format with the markup that trips up a reader of it. */
final class Books {
  static final String TEXT =
      """
      The Ferry
      A young wizard & his owl crossed.
      Глава 2
      Гарри met the wizard.
      """;

  private Books() {}

  static byte[] in(String format) throws IOException {
    return switch (format) {
      case "epub" -> zip(epub());
      case "fb2" -> fb2();
      case "fb2.gz" -> CommandLineCase.gzip(fb2());
      case "docx" -> docx("");
      case "odt" -> odt("");
      case "rtf" -> rtf();
      default -> pdf(TEXT, null);
    };
  }

  /** Names and contents in turn; a content is a string or bytes. */
  static byte[] zip(Object... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) entries[i]));
        zip.write(
            entries[i + 1] instanceof byte[] raw ? raw : ((String) entries[i + 1]).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static Object[] epub(Object... more) {
    Object[] own = {
      "mimetype",
      "application/epub+zip",
      "META-INF/container.xml",
      "<container><rootfiles><rootfile full-path='OPS/book.opf'/></rootfiles></container>",
      "OPS/a 2.xhtml",
      "<html><head><title/></head><body><p id='two'>Глава 2</p><p><a id='x'/>Гарри met\n the wizard.</p></body></html>",
      "OPS/text/z.xhtml",
      """
      <?xml version="1.0"?><!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.1//EN" "xhtml11.dtd">
      <html><head><style>wizard { }</style></head><body><h1>The Ferry</h1>
      <p>A young <i>wiz</i>ard &amp; his&#32;owl <img alt="wizard" src="wizard.png"/>crossed.</p></body></html>""",
      "OPS/toc.ncx",
      """
      <ncx><navMap><navPoint><navLabel><text>The Ferry</text></navLabel><content src="text/z.xhtml"/></navPoint>
      <navPoint><navLabel><text>Глава 2</text></navLabel><content src="text/../a%202.xhtml#two"/></navPoint></navMap></ncx>""",
      "OPS/book.opf",
      """
      <package><manifest><item id="a" href="a%202.xhtml"/><item id="z" href="text/z.xhtml"/>
      <item id="toc" href="toc.ncx" media-type="application/x-dtbncx+xml"/></manifest>
      <spine><itemref idref="z"/><itemref idref="a"/></spine></package>"""
    };
    return Stream.concat(Arrays.stream(own), Arrays.stream(more)).toArray();
  }

  static byte[] fb2() {
    return """
        <?xml version="1.0" encoding="windows-1251"?>
        <FictionBook xmlns="http://www.gribuser.ru/xml/fictionbook/2.0">
        <description><title-info><genre>wizard</genre></title-info></description><body>
        <section><title><p>The Ferry</p></title><p>A young <emphasis>wiz</emphasis>ard &amp; his owl crossed.</p></section>
        <section><title><p>Глава 2</p></title><section><p>Гарри met the wizard.</p></section></section>
        </body><binary id="cover">AAwizardAA==</binary></FictionBook>"""
        .getBytes(Charset.forName("windows-1251"));
  }

  static byte[] docx(String beforeTheWizard) throws IOException {
    String names = names(":w", "wordprocessingml");
    return office(
        "openxmlformats-officedocument.wordprocessingml.document",
        "word/document.xml",
        """
        <w:document %s><w:body>
        <w:p><w:pPr><w:pStyle w:val="1"/><w:tabs><w:tab w:val="left" w:pos="9"/></w:tabs></w:pPr><w:r><w:t>The Ferry</w:t></w:r></w:p>
        <w:p><w:r><w:t xml:space="preserve">A young wiz</w:t></w:r><w:del><w:r><w:delText>wizard</w:delText></w:r></w:del>
        <w:r><w:instrText>wizard</w:instrText></w:r><w:ins><w:r><w:t>ard &amp; his owl crossed.</w:t></w:r></w:ins></w:p>
        <w:p><w:pPr><w:outlineLvl w:val="0"/></w:pPr><w:r><w:t>Глава 2</w:t></w:r></w:p>
        <w:p><w:r><w:rPr><w:vanish/></w:rPr><w:t>wizard</w:t></w:r><w:r><w:t xml:space="preserve">Гарри met the </w:t></w:r>%s<w:r><w:t>wizard.</w:t></w:r></w:p>
        </w:body></w:document>"""
            .formatted(names, beforeTheWizard),
        "wordprocessingml.styles",
        "<w:styles %s><w:style w:styleId='1'><w:name w:val='Tale'/><w:pPr><w:outlineLvl w:val='0'/></w:pPr></w:style></w:styles>"
            .formatted(names));
  }

  /** The namespaces of a part of an {@link #office} file. */
  static String names(String prefix, String language) {
    return "xmlns%s='%s%s/2006/main' xmlns:r='%2$sofficeDocument/2006/relationships'"
        .formatted(prefix, "http://schemas.openxmlformats.org/", language);
  }

  /** A file of Microsoft Office with a main part, which refers to one other. */
  static byte[] office(String type, String path, String main, String otherType, String other)
      throws IOException {
    String folder = path.substring(0, path.indexOf('/'));
    return zip(
        "[Content_Types].xml",
        """
        <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
        <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
        <Override PartName="/%s" ContentType="application/vnd.%s.main+xml"/>
        <Override PartName="/%s/other.xml" ContentType="application/vnd.openxmlformats-officedocument.%s+xml"/>
        </Types>"""
            .formatted(path, type, folder, otherType),
        "_rels/.rels",
        relation("officeDocument", path),
        path.replace("/", "/_rels/") + ".rels",
        relation(otherType.substring(otherType.indexOf('.') + 1), "other.xml"),
        path,
        main,
        folder + "/other.xml",
        other);
  }

  private static String relation(String type, String target) {
    return """
        <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r1"
        Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/%s" Target="%s"/></Relationships>"""
        .formatted(type, target);
  }

  static byte[] odt(String inTheOwl) throws IOException {
    return zip(
        "mimetype",
        "application/vnd.oasis.opendocument.text",
        "content.xml",
        """
        <office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
        xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0">
        <style:style style:name="T1" style:family="text"><style:text-properties text:display="none"/></style:style>
        <office:body><office:text><text:tracked-changes><text:p>wizard</text:p></text:tracked-changes>
        <text:h text:outline-level="1">The Ferry</text:h>
        <text:p>A young <text:span>wiz</text:span><text:span text:style-name="T1">zzz</text:span>ard &amp;<text:s/>his ow%sl crossed.</text:p>
        <text:h>Глава 2</text:h><text:p>Гарри met the wizard.</text:p></office:text></office:body></office:document-content>"""
            .formatted(inTheOwl));
  }

  static byte[] rtf() {
    return """
        {\\rtf1\\ansi\\ansicpg1251{\\fonttbl{\\f0 wizard;}}{\\*\\unheardof wizard}{\\info{\\title wizard}}
        \\pard\\outlinelevel0 The Ferry\\par\\pard A young {\\i wiz}a
        rd & his {\\pict 00ff}owl {\\field{\\*\\fldinst wizard}{\\fldrslt crossed}}.\\
        \\pard\\outlinelevel0 \\'c3\\'eb\\'e0\\'e2\\'e0 2\\par\\pard \\u1043?\\u1072?\\'f0\\'f0\\'e8 met the wizard.\\par}"""
        .getBytes(UTF_8);
  }

  /** Two lines on each page, of which the first is its bookmark. */
  static byte[] pdf(String text, String password) throws IOException {
    try (PDDocument pdf = new PDDocument()) {
      PDType0Font font =
          PDType0Font.load(
              pdf,
              PDDocument.class.getResourceAsStream(
                  "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
      PDDocumentOutline outline = new PDDocumentOutline();
      pdf.getDocumentCatalog().setDocumentOutline(outline);
      List<String> lines = text.lines().toList();
      for (int i = 0; i < lines.size(); i += 2) {
        PDPage page = new PDPage();
        pdf.addPage(page);
        try (PDPageContentStream out = new PDPageContentStream(pdf, page)) {
          out.beginText();
          out.setFont(font, 12);
          out.newLineAtOffset(50, 700);
          out.showText(lines.get(i));
          out.newLineAtOffset(0, -14);
          out.showText(lines.get(i + 1));
          out.endText();
        }
        PDOutlineItem bookmark = new PDOutlineItem();
        bookmark.setTitle(lines.get(i));
        bookmark.setDestination(page);
        outline.addLast(bookmark);
      }
      if (password != null) {
        pdf.protect(new StandardProtectionPolicy("owner", password, new AccessPermission()));
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      pdf.save(bytes);
      return bytes.toByteArray();
    }
  }
}
