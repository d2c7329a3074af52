package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.substring.cli.store.IndexFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.index.CorruptIndexException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which input is taken, and what is said of the input that is not. */
class InputTest extends CommandLineCase {
  private static Run in(Path folder, String... words) {
    return runIn(folder, InputStream.nullInputStream(), words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"build", "build/", "build/*", "build/**", "**/build/**", "b*"})
  void foldersAboveThePathExcludeNothing(String glob) throws IOException {
    Path project = write("build/proj/a.txt", "foo").getParent();
    write("build/proj/sub/build/c.txt", "foo");
    in(project, "index", ".", "--exclude", glob).printed("1 file added");
    for (String path : List.of(project.toString(), "../../build/proj/", project + "/a.txt")) {
      in(project, "index", path, "--exclude", glob).printed("0 removed, 1 unchanged");
      assertEquals("1\n", in(project, "scan", "-c", "foo", path, "--exclude", glob).out());
    }
    assertEquals("1\n", run("scan", "-c", "foo", "build", "--exclude", glob).out());
  }

  @Test
  void anExcludeMayLeadThroughThePathHoweverThatIsSpelled() throws IOException {
    Path docs = write("docs/a", "x").getParent().toRealPath();
    write("docs/old/b", "x");
    for (String glob : List.of("docs/old", "./docs/o*", docs + "/old", "/**/docs/old")) {
      for (String path : List.of(".", "../docs/", docs.toString())) {
        assertEquals("1\n", in(docs, "scan", "-c", "x", path, "--exclude", glob).out(), glob);
      }
    }
    assertEquals(1, run("scan", "x", "docs/a", "--exclude", "a").status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1251", "KOI8-R", "IBM866"})
  void russianIsGuessedInProseTablesAndLogs(String encoding) throws IOException {
    for (String line :
        List.of(
            "Жил-был мальчик по имени Гарри, и он учился в школе.\n",
            "1,Иванов,Иван,Петрович\n2,Смирнова,Анна,Сергеевна\n3,Кузнецов,Олег,Юрьевич\n",
            "Петров;Сергей;Москва\nСидорова;Мария;Тверь\n",
            "Ошибка: файл не найден, повторите запрос позже\n")) {
      assertGuessed(line, encoding);
      assertGuessed(line.toLowerCase(Locale.ROOT), encoding);
    }
  }

  private void assertGuessed(String line, String encoding) throws IOException {
    for (int times : new int[] {1, 200}) {
      assertFound(line, times, encoding);
    }
  }

  private void assertFound(String line, int times, String encoding) throws IOException {
    Run found = pipe(line.repeat(times).getBytes(encoding), "scan", "-c", line.strip());
    assertEquals(times + "\n", found.out(), line + found.err());
  }

  @ParameterizedTest
  @CsvSource({
    "ISO-8859-7,Ο νεαρός μάγος άναψε το φανάρι στη γέφυρα και γύρισε στο σπίτι του.",
    "ISO-8859-7,Η κυβέρνηση ανακοίνωσε σήμερα νέα μέτρα για την οικονομία της χώρας.",
    "windows-1255,הקוסם הצעיר הדליק את הפנס על הגשר וחזר אל הבית שלו בשמחה רבה.",
    "windows-1251,Юний чарівник запалив ліхтар на мосту і пішов додому."
  })
  void otherAlphabetsAndEncodingsKeepTheirGuess(String encoding, String line) throws IOException {
    assertFound(line + "\n", 200, encoding);
  }

  @Test
  void aRecordIsFilteredByItsFileAndByItsId() throws IOException {
    write("docs/a.jsonl", "{\"id\":\"p1\",\"t\":\"x\"}\n{\"id\":\"p2\",\"t\":\"x\"}");
    write("docs/b.json", "{\"id\":\"q1\",\"t\":\"x\"}");
    List<String> flags = List.of("--json", "--id-field", "id");
    run(join(List.of("index", "docs"), flags)).succeeded();
    assertEquals("p1\np2\n", both(flags, "x", "-l", "--include", "*.jsonl").out());
    assertEquals("p1\nq1\n", both(flags, "x", "-l", "--include", "?1").out());
    assertEquals("q1\n", both(flags, "x", "-l", "--exclude", "*.jsonl").out());
    assertEquals("p1\nq1\n", both(flags, "x", "-l", "--exclude", "p2").out());
    write("docs/README", "not JSON");
    assertEquals(
        new Run(0, "3\n", ""),
        run(join(List.of("scan", "-c", "x", "docs", "--exclude", "README"), flags)));
  }

  @Test
  void removingStandardInputTakesOneText() {
    byte[] text = {'x'};
    pipe(text, "index", "-").succeeded();
    for (String id : List.of("a", "a/b")) {
      pipe(text, "index", "-", "--stdin-id", id).succeeded();
    }
    assertEquals("", run("index", "--remove", "-").succeeded().err());
    assertEquals(List.of("a", "a/b"), ids("x"));
    run("index", "--remove", "-", "--stdin-id", "a").printed("1 removed");
    run("index", "--remove", "-", "typo")
        .succeeded()
        .said("id -: not in")
        .said("typo: not in the index");
    assertEquals(List.of("a/b"), ids("x"));
  }

  @Test
  void aFileThatIsStillBeingWrittenIsReadAsFarAsItGoes() throws IOException {
    byte[] whole = gzip("a line\n".repeat(30_000).getBytes(UTF_8));
    write("docs/a.gz", Arrays.copyOf(whole, whole.length - 12));
    for (String unit : List.of("--lines", "--binary")) {
      Run scan = run("scan", "-c", "line", "docs", unit).succeeded();
      scan.said("a.gz: read only in part").said("1 file read only in part");
      assertFalse(scan.err().contains("skipped"), scan.err());
    }
    write("bad.json", "not JSON");
    run("scan", "x", "bad.json", "--json").said("bad.json: skipped");
    run("index", "docs").succeeded().said("a.gz: read only in part");
    assertEquals(List.of("docs/a.gz"), ids("line"));
    both("-c", "line");
    write("docs/a.gz", whole);
    assertEquals("", run("update").succeeded().err());
    assertEquals("30000\n", both("-c", "line").out());
  }

  @Test
  void aLateNulIsNoted() throws IOException {
    write("log", concat("plain\n".repeat(20_000).getBytes(UTF_8), "wide".getBytes(UTF_16LE)));
    run("scan", "wide", "log").said("log: it has NULs inside its lines");
    run("index", "log", "--lines").succeeded().said("log: it has NULs inside its lines");
  }

  @Test
  void aBadPatternAmongSeveralIsLocated() throws IOException {
    write("words", "a\n\nb(\n");
    run("scan", "-E", "-e", "x", "-f", "words").failedWith("words:3: the group is not closed");
    run("scan", "-E", "-e", "x", "-e", "(").failedWith("-e number 2: the group");
    run("scan", "-e", "", "-e", "x").failedWith("-e number 1: ");
  }

  @Test
  void standardInputServesOnce() throws IOException {
    byte[] input = {'x'};
    write("a", "x");
    pipe(input, "scan", "-f", "-").failedWith("give a PATH");
    pipe(input, "scan", "-f", "-", "a", "-").failedWith("both the patterns and the text");
    pipe(input, "scan", "-f", "-", "-f", "-", "a").failedWith("only once");
    assertEquals("1\n", pipe(input, "scan", "-c", "-f", "-", "a").out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"%PDF-1.7 x", "x\0\1\2 and more"})
  void aNamedFileThatIsNotTextIsAnError(String content) throws IOException {
    write("a", content);
    run("scan", "x", "a").failedWith("a: skipped");
    assertEquals(2, run("index", "a").said("a: skipped").status());
  }

  @Test
  void aFieldCoversThoseInsideIt() throws IOException {
    write("docs/a", "{\"comments\":[{\"text\":\"x\"},{\"by\":\"x\"}],\"comments2\":\"x\"}");
    run("index", "docs", "--json").succeeded();
    assertEquals("2\n", both(List.of("--json"), "x", "-c", "--field", "comments").out());
    both(List.of("--json"), "x", "--field", "comment").failedWith("field comment");
  }

  @Test
  void aCorruptIndexGetsOneRemedy() {
    String message = "checksum status indeterminate; please run checkindex for more details";
    assertEquals(
        "the index at i is corrupt (checksum status indeterminate); remove it and index again",
        new IndexFolder("i", folder)
            .explain(new CorruptIndexException(message, "_0.si"), "read")
            .getMessage());
  }
}
