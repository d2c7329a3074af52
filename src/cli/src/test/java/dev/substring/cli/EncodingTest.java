package dev.substring.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One text, saved in many ways, gives the clean file's matches. */
class EncodingTest extends CommandLineCase {
  private static final Map<String, String> TEXTS =
      Map.of(
          "ru",
          "Юный волшебник Гарри зажёг фонарь на мосту.\nВороны смотрели, как Гарри идёт домой.\n",
          "fr",
          "Zoë a trouvé un café près du pont.\nLe café coûte 3 € “seulement”.\n",
          "ja",
          "若い魔法使いは橋の上でランプをつけました。\n魔法使いは家に帰りました。\n",
          "zh",
          "年轻的魔法师在桥上点亮了灯。\n然后魔法师回家了，大家都很高兴。\n",
          "pl",
          "Młody czarodziej zapalił latarnię na moście w Łodzi.\nŚpiące wrony patrzyły, jak wraca do domu.\n",
          "tr",
          "Genç büyücü köprüde ışığı yaktı.\nKargalar onun eve gidişini izledi.\n",
          "ar",
          "أشعل الساحر الشاب المصباح على الجسر.\nثم عاد الساحر إلى البيت.\n",
          "uk",
          "Юний чарівник Гаррі запалив ліхтар на мосту.\nҐави дивилися, як він їде додому.\n",
          "ko",
          "젊은 마법사가 다리 위에서 등불을 켰습니다.\n그리고 마법사는 집으로 돌아갔습니다.\n");

  private void assertReadAs(String text, String word, byte[] saved) throws IOException {
    write("docs/a", text);
    String clean = run("scan", word, "docs").succeeded().out();
    write("docs/a", saved);
    run("index", "docs").succeeded();
    assertEquals(clean, both(word).out());
    assertEquals(clean.replace("docs/a:", "-:"), pipe(saved, "scan", word).out());
  }

  @ParameterizedTest
  @CsvSource({
    "ru,Гарри,windows-1251",
    "ru,Гарри,KOI8-R",
    "ru,Гарри,IBM866",
    "fr,café,windows-1252",
    "ja,魔法使い,Shift_JIS",
    "zh,魔法师,GB18030",
    "ru,Гарри,UTF-16LE",
    "ru,Гарри,UTF-16BE",
    "fr,café,UTF-16LE",
    "pl,Śpiące,windows-1250",
    "pl,Śpiące,ISO-8859-2",
    "tr,ışığı,windows-1254",
    "ar,الساحر,windows-1256",
    "uk,Гаррі,KOI8-U",
    "ko,마법사,CP949",
    "ko,마법사,ISO-2022-KR",
    "ja,魔法使い,ISO-2022-JP",
    "ja,魔法使い,EUC-JP"
  })
  void anUnmarkedEncodingIsGuessedAndNamed(String language, String word, String encoding)
      throws IOException {
    for (String text : List.of(TEXTS.get(language), TEXTS.get(language).repeat(40))) {
      assertReadAs(text, word, text.getBytes(encoding.replace("CP949", "x-windows-949")));
      run("scan", word, "docs").said("docs/a: guessed the encoding " + encoding);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void offsetsCountFromAfterAByteOrderMark(String encoding) throws IOException {
    assertReadAs(TEXTS.get("ru"), "Гарри", ("\uFEFF" + TEXTS.get("ru")).getBytes(encoding));
    assertEquals("", run("scan", "Гарри", "docs").err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1251", "KOI8-R"})
  void theFirstByteOverAsciiMayComeLate(String encoding) throws IOException {
    String text = "plain line\n".repeat(20_000) + TEXTS.get("ru");
    assertReadAs(text, "Гарри", text.getBytes(encoding));
  }

  /** Such tables are not prose, and the detector takes some of them for UTF-16 or EBCDIC. */
  @Test
  void aWrongGuessStillLeavesAsciiAsItIs() throws IOException {
    Random random = new Random(1);
    int lines = 0;
    for (int file = 0; file < 100; file++) {
      StringBuilder table = new StringBuilder();
      String around = List.of("'", "\"", "|", "@").get(file % 4);
      for (int rows = 1 + random.nextInt(80); rows > 0; rows--, lines++) {
        table.append(
            "key gives " + around + (char) (0xC0 + random.nextInt(64)) + around + " here\n");
      }
      write("docs/" + file, table.toString().getBytes(ISO_8859_1));
    }
    assertEquals(lines + "\n", run("scan", "-c", "key gives", "docs").out());
  }

  @Test
  void anEscapeMayComeLateAndAfterThoseOfColours() throws IOException {
    String text = "\u001B[1mplain\u001B[0m line\n".repeat(20_000) + TEXTS.get("ja");
    assertReadAs(
        text,
        "魔法使い",
        concat(
            text.substring(0, text.indexOf('若')).getBytes(UTF_8),
            TEXTS.get("ja").getBytes("ISO-2022-JP")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<?xml version=\"1.0\" encoding=\"windows-1250\"?><p>Łódź</p>",
        "<!DOCTYPE html><!-- <meta charset=koi8-r> --><META charset=windows-1250><p>Łódź",
        "<meta http-equiv='Content-Type' content='text/html; charset=windows-1250'>Łódź"
      })
  void aDeclarationIsHonouredUnlessTheTextIsUtf8(String text) throws IOException {
    assertReadAs(text, "Łódź", text.getBytes("windows-1250"));
    assertEquals(
        "", run("scan", "Łódź", "docs", "--fallback-encoding", "KOI8-R").succeeded().err());
    write("docs/a", text);
    assertEquals(new Run(0, "1\n", ""), run("scan", "-c", "Łódź", "docs"));
  }

  @Test
  void aFallbackLeavesUtf8AloneAndAnEncodingWarnsOfIt() throws IOException {
    write("docs/new", "Łódź");
    write("docs/old", "Łódź".getBytes("windows-1250"));
    assertEquals(
        new Run(0, "2\n", ""),
        run("scan", "-c", "Łódź", "docs", "--fallback-encoding", "windows-1250"));
    run("scan", "-c", "Łódź", "docs", "--encoding", "windows-1250")
        .said("docs/new: read as windows-1250, but it looks like UTF-8")
        .printed("1");
  }

  @Test
  void whatTheDetectorDoesNotKnowIsNamedOrRefusedAndTheFlagReadsIt() throws IOException {
    for (String encoding : List.of("ISO-8859-5", "UTF-32LE", "UTF-32BE")) {
      write("a", TEXTS.get("ru").getBytes(encoding));
      run("scan", "Гарри", "a").said(encoding.contains("UTF") ? "a binary file" : "guessed");
      assertEquals(new Run(0, "2\n", ""), run("scan", "-c", "Гарри", "a", "--encoding", encoding));
    }
  }

  @Test
  void aStrayByteLongBeforeUtf8DoesNotChangeTheEncoding() throws IOException {
    String rest = " plain line\n".repeat(20_000) + TEXTS.get("ru");
    assertReadAs("\uFFFD" + rest, "Гарри", concat(new byte[] {(byte) 0xE9}, rest.getBytes(UTF_8)));
    run("scan", "Гарри", "docs").said("1 byte not valid in UTF-8");
  }

  @Test
  void oneUtf8LetterOutweighsAFewStrayBytes() throws IOException {
    byte[] saved = concat("café ".getBytes(UTF_8), new byte[] {-1, -2, -3});
    assertReadAs("café \uFFFD\uFFFD\uFFFD", "café", saved);
  }

  @Test
  void everyMemberOfAGzipFileIsRead() throws IOException {
    String text = TEXTS.get("ru");
    byte[] member = gzip(text.getBytes("KOI8-R"));
    assertReadAs(text + text, "Гарри", concat(member, member));
  }

  @Test
  void theEncodingFlagOverridesTheGuessButNotAMark() throws IOException {
    write("a", TEXTS.get("ru").getBytes("ISO-8859-5"));
    write("b", "\uFEFFГарри");
    assertEquals(
        new Run(0, "3\n", ""), run("scan", "-c", "Гарри", "a", "b", "--encoding", "ISO-8859-5"));
  }

  @ParameterizedTest
  @CsvSource({
    "Гарри,windows-1251",
    "Гарри,KOI8-R",
    "Гарри,IBM866",
    "волшебник,windows-1251",
    "волшебник,KOI8-R",
    "фонарь,IBM866",
    "мосту,windows-1251",
    "café,windows-1252",
    "Zoë,windows-1252",
    "ランプ,Shift_JIS",
    "魔法使い,Shift_JIS",
    "魔法师,GB18030",
    "Гарри,UTF-16LE",
    "Гарри,UTF-16"
  })
  void aPatternFileOfOneWordIsDecodedToo(String word, String encoding) throws IOException {
    write("text", String.join("", TEXTS.values()));
    write("words", (word + "\r\n\r\n").getBytes(Charset.forName(encoding)));
    Run found = run("scan", "-f", "words", "text");
    assertEquals(run("scan", word, "text").succeeded().out(), found.out(), found.err());
  }

  @Test
  void aLiteralFindsDecomposedTextWithOffsetsAsSaved() throws IOException {
    write("docs/a", Normalizer.normalize("ёж юный", Normalizer.Form.NFD));
    run("index", "docs").succeeded();
    both("юный", "--format", "json").printed("\"start\":4,\"end\":9");
  }

  @Test
  void filesThatAreNotTextAreNamedAndCounted() throws IOException {
    write("docs/text", "needle");
    write("docs/a.pdf", "%PDF-1.7 needle");
    write("docs/b.docx", "PK\3\4 needle");
    write("docs/c.epub", "PK\3\4 needle");
    write("docs/d.bin", "needle\0\1\2 and more".getBytes(US_ASCII));
    Run indexed = run("index", "docs").succeeded();
    indexed.printed("1 file added");
    indexed.printed("4 files skipped");
    for (Run run : List.of(indexed, run("scan", "needle", "docs").said("4 files skipped"))) {
      run.said("a.pdf: skipped: a PDF").said("b.docx: skipped: a DOCX");
      run.said("c.epub: skipped: an EPUB").said("d.bin: skipped: a binary file");
    }
    assertEquals("5\n", run("scan", "needle", "docs", "--binary", "-c").out());
  }
}
