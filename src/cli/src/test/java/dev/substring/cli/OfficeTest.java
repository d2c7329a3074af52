package dev.substring.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Texts, spreadsheets and slides, as their readers see them. */
class OfficeTest extends CommandLineCase {
  @Test
  void aFootnotePartsNoPhrase() throws IOException {
    write(
        "docs/a.odt",
        Books.odt(
            "<text:note><text:note-citation>1</text:note-citation><text:p>A barn owl.</text:p></text:note>"));
    assertEquals(Books.TEXT + "A barn owl. \n", wholeText());
  }

  @Test
  void aTextBoxComesOnceAndAfterItsParagraph() throws IOException {
    String box = "<w:txbxContent><w:p><w:r><w:t>In a box</w:t></w:r></w:p></w:txbxContent>";
    write(
        "docs/a.docx",
        Books.docx(
            """
            <w:r><c:AlternateContent xmlns:c="http://schemas.openxmlformats.org/markup-compatibility/2006">
            <c:Choice>%1$s</c:Choice><c:Fallback>%1$s</c:Fallback></c:AlternateContent></w:r>"""
                .formatted(box)));
    assertEquals(Books.TEXT + "In a box\n", wholeText());
  }

  @Test
  void aFormulaIsReadAndRubyIsNot() throws IOException {
    write(
        "docs/a.docx",
        Books.docx(
            """
            <w:r><w:ruby><w:rt><w:r><w:t>ま</w:t></w:r></w:rt><w:rubyBase><w:r><w:t>魔</w:t></w:r></w:rubyBase></w:ruby></w:r>
            <m:oMath xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"><m:r><m:t>x+1</m:t></m:r></m:oMath>"""));
    assertEquals(Books.TEXT.replace("the wizard", "the 魔x+1wizard"), wholeText());
  }

  @Test
  void aRepeatedCellCountsEachTime() throws IOException {
    write(
        "docs/a.ods",
        Books.zip(
            "mimetype",
            "application/vnd.oasis.opendocument.spreadsheet",
            "content.xml",
            """
            <o:document-content xmlns:o="%1$soffice:1.0" xmlns:t="%1$stable:1.0" xmlns:x="%1$stext:1.0"><o:body><t:table>
            <t:table-row t:number-rows-repeated="2"><t:table-cell t:number-columns-repeated="3"><x:p>owl</x:p></t:table-cell></t:table-row>
            <t:table-row t:number-rows-repeated="2000000000"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>
            </t:table></o:body></o:document-content>"""
                .formatted("urn:oasis:names:tc:opendocument:xmlns:")));
    assertEquals("owl\towl\towl\n".repeat(2), wholeText());
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xlsm", "xls"})
  void aRowIsALineInItsSheet(String format) throws IOException {
    write("docs/a." + format, format.equals("xls") ? oldWorkbook() : workbook(format));
    assertEquals("Fares\nZürich & back\t42\nSecret", wholeText().strip());
    run("scan", "42", "docs").printed("[Fares]");
  }

  private static byte[] oldWorkbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new HSSFWorkbook()) {
      Row row = book.createSheet("Fares").createRow(0);
      row.createCell(0).setCellValue("Zürich &\nback");
      row.createCell(1).setCellValue(42);
      row.getSheet().getFooter().setCenter("&\"Arial\"&12Secret&P");
      book.write(bytes);
    }
    return bytes.toByteArray();
  }

  private static byte[] workbook(String format) throws IOException {
    String names = Books.names("", "spreadsheetml");
    return Books.office(
        format.equals("xlsm")
            ? "ms-excel.sheet.macroEnabled"
            : "openxmlformats-officedocument.spreadsheetml.sheet",
        "xl/workbook.xml",
        "<workbook %s><sheets><sheet name='Fares' sheetId='1' r:id='r1'/></sheets></workbook>"
            .formatted(names),
        "spreadsheetml.worksheet",
        """
        <worksheet %s><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>Zürich &amp;&#10;back</t></is></c>
        <c r="B1"><v>42</v></c></row></sheetData>
        <headerFooter><oddFooter>&amp;C&amp;"Arial"&amp;12Secret&amp;P</oddFooter></headerFooter></worksheet>"""
            .formatted(names));
  }

  @Test
  void aMatchNamesItsSlide() throws IOException {
    String names = Books.names(":p", "presentationml");
    write(
        "docs/a.pptx",
        Books.office(
            "openxmlformats-officedocument.presentationml.presentation",
            "ppt/presentation.xml",
            "<p:presentation %s><p:sldIdLst><p:sldId id='256' r:id='r1'/></p:sldIdLst></p:presentation>"
                .formatted(names),
            "presentationml.slide",
            """
            <p:sld %s xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"><p:cSld><p:spTree><p:sp>
            <p:txBody><a:p><a:r><a:t>The wizard</a:t></a:r></a:p></p:txBody></p:sp></p:spTree></p:cSld></p:sld>"""
                .formatted(names)));
    run("scan", "wizard", "docs").succeeded().printed("[Slide 1] The wizard");
  }
}
