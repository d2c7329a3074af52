package dev.substring.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Books, documents and archives. */
class DocumentsTest extends CommandLineCase {
  @ParameterizedTest
  @ValueSource(strings = {"epub", "fb2", "fb2.gz", "docx", "odt", "rtf", "pdf"})
  void eachFormatGivesThePlainTextAndNamesTheChapter(String format) throws IOException {
    write("docs/book." + format, Books.in(format));
    assertEquals(Books.TEXT, wholeText());
    assertEquals("", run("index", "docs").succeeded().err());
    List<JsonObject> hits = both("wizard", "--format=json").json();
    assertEquals(
        List.of("The Ferry", "Глава 2"),
        hits.stream().map(hit -> hit.get("section").getAsString()).toList());
    assertEquals(format.equals("pdf") ? "2" : "null", String.valueOf(hits.get(1).get("page")));
    String where = format.equals("pdf") ? "page 2, Глава 2" : "Глава 2";
    String line = ":4:1:52: [" + where + "] Гарри met the wizard.\n";
    assertEquals("docs/book." + format + line, both("Гарри").out());
    assertEquals("-" + line, pipe(Books.in(format), "scan", "Гарри").out());
    both("Гарри", "--format=html").printed(where + " 4:1");
    run("index", "docs", "--lines").succeeded();
    both(List.of("--lines"), "Гарри").printed("#4:4:1:0: [" + where + "]");
  }

  @Test
  void anArchivesFilesAreDocumentsInItsPlace() throws IOException {
    write(
        "docs/a.zip",
        Books.zip(
            "z.fb2",
            Books.fb2(),
            "b/in.zip",
            Books.zip("c.txt", "wizard"),
            "d.bin",
            "\0wizard\0\1\2",
            "b.epub",
            Books.in("epub")));
    write("docs/a.zip copy", "wizard");
    run("index", "docs")
        .succeeded()
        .said("docs/a.zip/d.bin: skipped: a binary file")
        .printed("2 files added");
    assertEquals(
        List.of(
            "docs/a.zip/b.epub",
            "docs/a.zip/b/in.zip/c.txt",
            "docs/a.zip/z.fb2",
            "docs/a.zip copy"),
        both("wizard", "-l").lines());
    assertEquals("5\n", both("wizard", "-c", "--include", "*.zip").out());
    write("docs/a.zip", Books.zip("new.txt", "wizard"));
    run("index", "docs").succeeded();
    assertEquals(List.of("docs/a.zip/new.txt", "docs/a.zip copy"), ids("wizard"));
  }

  @Test
  void markupStaysUnlessItIsABooksOrIsStripped() throws IOException {
    write(
        "docs/a.html",
        "<title>x</title><h1>One</h1>\n<p>a <b>wiz</b>ard&nbsp;&eacute;<br>b<script>x()</script><pre>c  d</pre>");
    assertEquals(1, run("scan", "wizard", "docs").status());
    assertEquals("One\na wizard\u00A0é\nb\nc  d\n", wholeText("--strip-markup"));
    write(
        "docs/a.html", "<?xml version='1.0'?><r><a>1</a> <a>a <b>wiz</b>ard<![CDATA[ <]]></a></r>");
    assertEquals("1\na wizard <\n", wholeText("--strip-markup"));
    for (String format : List.of("fb2", "rtf")) {
      write("docs/a.html", Books.in(format));
      assertEquals(new String(Books.in(format), "windows-1251"), wholeText("--raw"));
    }
  }

  @Test
  void noEntityIsFetchedOrExpanded() throws IOException {
    Path secret = write("secret.txt", "password");
    write(
        "docs/a.fb2",
        "<?xml version='1.0'?><!DOCTYPE FictionBook [<!ENTITY s SYSTEM '"
            + secret.toUri()
            + "'><!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>"
            + "<FictionBook><body><p>one &s; &b;</p></body></FictionBook>");
    assertEquals("one &s; &b;\n", wholeText());
  }

  @Test
  void whatCannotBeReadIsSkippedWithItsReasonAndListedByStats() throws IOException {
    byte[] nested = Books.zip("a.txt", "wizard");
    for (int i = 0; i < 3; i++) {
      nested = Books.zip("a.zip", nested);
    }
    byte[] locked = Books.zip("a.txt", "wizard");
    locked[new String(locked, ISO_8859_1).indexOf("PK\1\2") + 8] |= 1;
    Map<String, byte[]> files =
        Map.of(
            "a.pdf: a PDF document: it is encrypted", Books.pdf(Books.TEXT, "open sesame"),
            "b.pdf: a PDF document: it has no text", Books.pdf(" \n ", null),
            "c.pdf: a PDF document: it unpacks to more than", hugePdf(),
            "d.epub: an EPUB book: it is encrypted (DRM)",
                Books.zip(
                    Books.epub(
                        "META-INF/encryption.xml",
                        "<e><CipherReference URI='OPS/text/z.xhtml'/></e>")),
            "e.docx: a DOCX document that is broken", Arrays.copyOf(Books.in("docx"), 300),
            "f.fb2: an FB2 book that is broken: it ends too soon", Arrays.copyOf(Books.fb2(), 300),
            "g.rtf: an RTF document: it is nested over",
                ("{\\rtf1" + "{".repeat(5_000)).getBytes(UTF_8),
            "h.zip: it unpacks to more than the limit of 64 MiB",
                Books.zip("zeros.txt", new byte[70 << 20]),
            "i.zip: an archive with no file that", nested,
            "j.zip: it is encrypted", locked);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      write("docs/" + file.getKey().substring(0, file.getKey().indexOf(':')), file.getValue());
    }
    write("docs/z.pdf", Books.pdf(Books.TEXT, ""));
    Run indexed = run("index", "docs").succeeded().said("nested over the limit of 3");
    assertEquals(List.of("docs/z.pdf"), both("wizard", "-l").lines());
    Run stats = run("stats");
    for (String reason : files.keySet()) {
      indexed.said(reason.replaceFirst(": ", ": skipped: "));
      stats.printed("skipped: docs/" + reason);
    }
    Files.delete(folder.resolve("docs/a.pdf"));
    write("docs/b.pdf", Books.in("pdf"));
    run("index", "docs").succeeded();
    assertFalse(run("stats").out().matches("(?s).*docs/[ab].pdf.*"));
    assertEquals(2, run("scan", "wizard", "docs/d.epub").status());
  }

  @Test
  void oneLimitCoversAllLayers() throws IOException {
    byte[] padded = concat(Books.in("pdf"), new byte[70 << 20]);
    byte[] packed = gzip(padded);
    write("docs/a.pdf.gz", packed);
    write("docs/b.zip", Books.zip("a.pdf.gz", packed));
    write("docs/c.rtf.gz", gzip(concat(Books.rtf(), new byte[70 << 20])));
    write("docs/d.pdf.gz", gzip(concat(Books.in("pdf"), new byte[1 << 20])));
    Run run = run("scan", "-l", "wizard", "docs").succeeded();
    assertEquals(List.of("docs/d.pdf.gz"), run.lines());
    for (String id : List.of("a.pdf.gz", "b.zip/a.pdf.gz", "c.rtf.gz")) {
      run.said(id + ": skipped: it unpacks to more than the limit of 64 MiB");
    }
    pipe(packed, "scan", "wizard").said("it unpacks to more than the limit of 64 MiB");
    byte[] log = gzip(("a line\n".repeat(10 << 20) + "wizard\n").getBytes(UTF_8));
    assertEquals("1\n", pipe(log, "scan", "-c", "wizard").out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\uFEFF", "\r\n", "\uFEFF\n  \n"})
  void aMarkOrALineEndMayComeBeforeADocument(String lead) throws IOException {
    for (String format : List.of("pdf", "rtf")) {
      write("docs/book", concat(lead.getBytes(UTF_8), Books.in(format)));
      assertEquals(Books.TEXT, wholeText());
    }
  }

  @Test
  void afterOtherBytesItTakesTheNameToMakeAPdf() throws IOException {
    Path text = write("docs/notes.txt", "It starts with %PDF-1.7 and then a wizard.\n");
    assertEquals(Files.readString(text), wholeText());
    byte[] ascii = new Drawing().page("(an owl) Tj").bytes();
    write("docs/a.pdf", concat("Content-Type: pdf\n\n".getBytes(UTF_8), ascii));
    assertEquals("an owl\n", wholeText());
  }

  private static byte[] hugePdf() throws IOException {
    try (PDDocument pdf = new PDDocument()) {
      PDPage page = new PDPage();
      pdf.addPage(page);
      page.setContents(
          new PDStream(pdf, new ByteArrayInputStream(new byte[70 << 20]), COSName.FLATE_DECODE));
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      pdf.save(bytes);
      return bytes.toByteArray();
    }
  }

  @Test
  void aDamagedDocumentNeverEndsTheRun() throws IOException {
    Random random = new Random(1);
    for (String format : List.of("epub", "fb2", "docx", "odt", "rtf", "pdf")) {
      byte[] whole = Books.in(format);
      for (int i = 0; i < 40; i++) {
        byte[] damaged = whole.clone();
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
        damaged[damaged.length - 1 - random.nextInt(200)] = (byte) random.nextInt();
        write("docs/" + i + "." + format, damaged);
      }
    }
    run("index", "docs").succeeded();
    both("wizard").succeeded();
  }
}
