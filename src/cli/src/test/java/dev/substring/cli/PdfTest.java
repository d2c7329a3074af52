package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A PDF's text is what its reader sees. */
class PdfTest extends CommandLineCase {
  private String text(Drawing drawing) throws IOException {
    write("docs/a.pdf", drawing.bytes());
    return wholeText();
  }

  private static List<String> words(String text) {
    return Stream.of(text.strip().split("\\s+")).sorted().toList();
  }

  private void popplerSeesTheSameWords() throws Exception {
    Tools.require("pdftotext");
    Process poppler =
        new ProcessBuilder("pdftotext", "-enc", "UTF-8", "docs/a.pdf", "-")
            .directory(folder.toFile())
            .start();
    assertEquals(
        words(new String(poppler.getInputStream().readAllBytes(), UTF_8)), words(wholeText()));
  }

  /** The page of each match. */
  private List<Integer> pages(String phrase) {
    return run("scan", "--loose", "--format=json", "-e", phrase, "docs").json().stream()
        .map(hit -> hit.get("page").getAsInt())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 0 0 1", "0 1 -1 0", "-1 0 0 -1", "0 -1 1 0", ".8 .6 -.6 .8"})
  void turnedTextIsReadAsIfItWereUpright(String matrix) throws Exception {
    for (int rotate = 0; rotate < 360; rotate += 90) {
      String lines = matrix + " 400 400 Tm [(The)-300(young)] TJ (wizard rang) '";
      assertEquals(
          "The young\nwizard rang\n", text(new Drawing().page(lines, "/Rotate " + rotate)));
      if (!matrix.contains(".")) {
        popplerSeesTheSameWords();
      }
    }
  }

  @Test
  void tightAndKernedLinesHaveThePlacesOfTheirSpaces() throws Exception {
    Random random = new Random(26);
    StringBuilder drawn = new StringBuilder();
    StringBuilder expected = new StringBuilder();
    for (int line = 0; line < 50; line++) {
      drawn.append("T* [");
      List<String> words = new ArrayList<>();
      int space = 130 + random.nextInt(400);
      for (int i = 0; i < 10; i++) {
        StringBuilder word = new StringBuilder();
        for (int letters = 2 + random.nextInt(7); letters > 0; letters--) {
          int c = "aeimwWäßж".charAt(random.nextInt(9));
          word.appendCodePoint(c);
          drawn.append('(').appendCodePoint(c).append(')');
          drawn.append(
              letters == 1 ? -space : random.nextInt(4) > 0 ? 0 : random.nextInt(120) - 30);
        }
        words.add(word.toString());
      }
      drawn.append("] TJ ");
      expected.append(String.join(" ", words)).append('\n');
    }
    assertEquals(expected.toString(), text(new Drawing().page(drawn.toString())));
    popplerSeesTheSameWords();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          [(この)-220(Debian)-220(計画)] TJ                                    | この Debian 計画
          [(文)-400(件)-400(名)-400(称)-1100(目)-400(录)] TJ                    | 文件名称 目录
          (⼀⼈) Tj                                                           | 一人
          3 Tc (WIDE TYPE) Tj                                                 | WIDE TYPE
          [(a)-300(b)-300(c)-300(d)-300(e)] TJ                                | a b c d e
          (bold) Tj .3 0 Td (bold) Tj                                         | bold
          [(Vi)-500(t Nam)] TJ 10 0 Td (ệ) Tj                                 | Việt Nam
          (over) Tj 2 0 Td (TYPE) Tj                                          | over TYPE
          [(caf´)500(e na¨)500(ıve a^b)] TJ                                   | café naïve a^b
          (oﬃce) Tj                                                           | office
          /F 6 Tf 4 Ts (12) Tj /F 10 Tf 0 Ts (See H) Tj /F 6 Tf -2 Ts (2) Tj  | 12 See H2
          /Span << /ActualText (ferry) >> BDC [(x)-900(y)] TJ EMC (man) Tj    | ferryman
          (باتَكِ) Tj                                                           | كِتَاب
          (مِلَقَ) Tj                                                           | قَلَمِ
          [(َ)100(م)-100(َ)100(ل)-100(َ)100(ق)] TJ                            | قَلَمَ
          (ملق) Tj 2 3 Td (ُ) Tj 5 0 Td (َ) Tj 5 0 Td (ِ) Tj                    | قِلَمُ
          [(Debian)-300(1984)-300(\\(ملق\\))-300(باتك)] TJ                    | كتاب (قلم) Debian 1984
          (the word ﺏﺎﺘﻛ means book) Tj                                       | the word كتاب means book
          """)
  void aLineIsWhatItLooksLike(String operators, String line) throws IOException {
    assertEquals(line + "\n", text(new Drawing().page(operators)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#", "- # -", "Page # of 3", "The Ferry, 1#"})
  void aPhraseGoesOnOverleaf(String margin) throws IOException {
    for (String place : List.of("400 40", "400 760")) {
      Drawing book = new Drawing();
      List<String> bodies =
          List.of(
              "(At dawn there) Tj (came a young) '",
              "(wizard in the year) Tj (1984) '",
              "(or so, they say.) Tj (The end.) '");
      for (int i = 0; i < bodies.size(); i++) {
        String shown = margin.replace("#", String.valueOf(i + 1));
        book.page(bodies.get(i) + " 1 0 0 1 " + place + " Tm (" + shown + ") Tj");
      }
      write("docs/a.pdf", book.bytes());
      assertEquals(List.of(1), pages("a young wizard"));
      assertEquals(List.of(2), pages("the year 1984 or so"));
      assertEquals(List.of(2), pages(margin.replace("#", "2")));
    }
  }

  @Test
  void headsThatChangeAreMarginsAndHeadingsAreNot() throws IOException {
    Drawing book = new Drawing();
    for (String head : List.of("Owls", "Owls", "Herons", "Bells", "Bells")) {
      book.page("(" + head + ") Tj 0 -40 Td (and on) Tj (it went) '");
    }
    assertEquals("and on\nit went\n".repeat(5) + "Owls\nOwls\nHerons\nBells\nBells\n", text(book));
    book = new Drawing();
    for (int i = 1; i <= 2; i++) {
      book.page("/F 18 Tf (Chapter " + i + ") Tj /F 10 Tf 0 -60 Td (and on) Tj (it went) '");
    }
    assertEquals("Chapter 1\nand on\nit went\nChapter 2\nand on\nit went\n", text(book));
  }

  @Test
  void whatIsTypedOntoAPageIsFoundOnIt() throws IOException {
    String notes =
        """
        /Annots [ 7 null
        << /Subtype /Widget /FT /Tx /V (Ada Ferry\\rQuay 4) >>
        << /Subtype /Widget /Parent << /FT /Tx /V <FEFF0421043E04320430> >> >>
        << /Subtype /Widget /FT /Ch /V [(h) (other)] /Opt [[(o) (Owl)] [(h) (Heron)]] >>
        << /Subtype /Widget /FT /Tx /Ff 8192 /V (password) >>
        << /Subtype /Widget /FT /Tx /F 2 /V (hidden) >>
        << /Subtype /Widget /FT /Btn /V /Yes >>
        << /Subtype /FreeText /Contents (Paid in full) >>
        << /Subtype /Highlight /Contents (ask the wizard) >>
        << /Subtype /Link /Contents (a link) >> ]""";
    assertEquals(
        "Name:\nAda Ferry\nQuay 4\nСова\nHeron\nother\nPaid in full\nask the wizard\n",
        text(new Drawing().page("").page("", notes).page("(Name:) Tj")));
    assertEquals(List.of(2), pages("Ada Ferry"));
    assertEquals(List.of(3), pages("Name"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStreamThatIsCutIsReadAsFarAsItGoesWithAMessage(boolean inForm) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PDDocument pdf = Loader.loadPDF(Books.in("pdf"))) {
      PDPage page = pdf.getPage(1);
      COSStream cut = page.getContentStreams().next().getCOSObject();
      byte[] packed = cut.createRawInputStream().readAllBytes();
      try (OutputStream out = cut.createRawOutputStream()) {
        out.write(packed, 0, packed.length * 2 / 3);
      }
      if (inForm) {
        page.getResources().put(COSName.getPDFName("X"), new PDFormXObject(cut));
        page.setContents(new PDStream(pdf, new ByteArrayInputStream("/X Do".getBytes(UTF_8))));
      }
      pdf.save(bytes);
    }
    write("docs/a.pdf", bytes.toByteArray());
    run("index", "docs").succeeded().said("a.pdf: read only in part").said("page 2");
    assertEquals("1\n", both("-c", "young wizard").out());
  }
}
