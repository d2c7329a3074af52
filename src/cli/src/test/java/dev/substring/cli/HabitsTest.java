package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The flags and ways that people bring from grep and ripgrep. */
class HabitsTest extends CommandLineCase {
  @BeforeEach
  void index() throws IOException {
    write("docs/src/a.txt", "one\ntwo\nэто Гарри, a wizard\nfour\nfive\n");
    write("docs/b.md", "a Wizard and an owl\n");
    write("docs/c.txt", "nothing\n");
    run("index", "docs").succeeded();
  }

  private Run in(String subfolder, String... words) {
    return runIn(folder.resolve(subfolder), InputStream.nullInputStream(), words);
  }

  @Test
  void theIndexIsFoundFromBelowAndPathsNarrowASearch() throws IOException {
    assertEquals(
        List.of("docs/b.md", "docs/src/a.txt"), in("docs/src", "search", "-il", "wizard").lines());
    assertEquals(List.of("docs/src/a.txt"), in("docs/src", "search", "-il", "wizard", ".").lines());
    assertEquals(
        List.of("docs/b.md"), in("docs/src", "search", "-il", "wizard", "../b.md").lines());
    run("search", "young", "wizard").failedWith("wizard is neither on the disk nor in the index");
    write("other/d.txt", "wizard");
    assertEquals(1, run("search", "wizard", "other").said("no file under other").status());
    IOUtils.rm(folder.resolve("docs"));
    assertEquals(List.of("docs/src/a.txt"), run("search", "-il", "wizard", "docs/src").lines());
  }

  @Test
  void vimgrepNamesAFileSoThatItOpensFromTheWorkingFolder() {
    run("index", "--lines", "docs").succeeded();
    assertEquals(
        List.of("../b.md:1:3:Wizard", "a.txt:3:22:wizard"),
        in("docs/src", "search", "-io", "wizard", "--format", "vimgrep").lines());
  }

  @Test
  void aNewIndexSaysThatItHidesOneAbove() {
    in("docs/src", "index", ".").said("hides ../../.substring");
    assertEquals("", in("docs/src", "index", ".").err());
  }

  @Test
  void vimgrepCountsBytesAndHasTheWholeLine() throws IOException {
    assertEquals(
        "docs/src/a.txt:3:22:это Гарри, a wizard\n", both("wizard", "--format", "vimgrep").out());
    String line = "я".repeat(700_000) + " owlet " + "z".repeat(700_000);
    write("docs/c.txt", "first\r\n" + line + "\r\nlast");
    run("update").succeeded();
    assertEquals("docs/c.txt:2:1400002:" + line + "\n", both("owlet", "--format", "vimgrep").out());
  }

  @Test
  void contextMayLieOnOneSideOrBeLeftOut() {
    String hit = "docs/src/a.txt:3:14:21: это Гарри, a wizard";
    assertEquals(List.of(hit, "docs/src/a.txt-4- four"), both("wizard", "-A", "1").lines());
    assertEquals(
        List.of("docs/src/a.txt-2- two", hit), both("wizard", "-C", "1", "-A", "0").lines());
    assertEquals(4, both("wizard", "-B", "2", "-A", "1").lines().size());
    assertEquals("docs/src/a.txt:3:14:21: wizard\n", both("-oE", "wiz\\w+").out());
  }

  @Test
  void documentsAreTakenByWhatTheyHaveOrLack() {
    assertEquals(List.of("docs/b.md", "docs/c.txt"), both("-L", "wizard").lines());
    assertEquals("1\n", both("-Lci", "wizard").out());
    assertEquals(List.of("docs/b.md"), both("-il", "--all", "-e", "wizard", "-e", "owl").lines());
    assertEquals("1\n", both("-Ec", "--all", "-e", "wizard", "-e", "wiz").out());
    assertEquals(
        List.of("docs/c.txt", "docs/src/a.txt"),
        both("-iL", "--all", "-e", "wizard", "-e", "owl").lines());
    assertEquals(new Run(0, "", ""), both("-q", "a"));
    assertEquals(new Run(1, "", ""), both("-q", "dragon"));
  }

  @Test
  void ripgrepsFlagsMeanTheSame() {
    assertEquals("2\n", both("-Sc", "wizard").out());
    assertEquals("1\n", both("-Sc", "Wizard").out());
    assertEquals("2\n", both("-SEc", "\\Wwizard").out());
    assertEquals(List.of("docs/b.md"), both("-rFil", "wizard", "-g", "*.md").lines());
    assertEquals(List.of("docs/b.md"), both("-il", "wizard", "-g", "!src").lines());
  }

  @Test
  void aMistakenHabitIsExplained() {
    run("search", "wizard", "--include", "src")
        .said("the globs select no file; for all that is in a folder, write src/");
    run("scan", "wizard", "docs", "--include", "src").said("the globs select no file");
    assertEquals("", both("dragon", "--include", "src/").err());
    run("search", "-n", "name").failedWith("-n is the limit");
    run("search", "-rn", "name", "docs").failedWith("-n is the limit");
    run("scan", "-n", "404", "docs", "docs/src").said("the pattern is docs, and the limit 404");
  }

  @Test
  void manyDocumentsComeInOrderFromAllCores() throws IOException {
    for (int part = 0; part < 3; part++) {
      for (int i = part; i < 9; i += 3) {
        write("docs/many/" + i, ("wizard " + i + "\n").repeat(700));
      }
      run("index", "--lines", "docs").succeeded();
    }
    assertEquals(6_301, both(List.of("--lines"), "wizard").lines().size());
    assertEquals(4_000, both(List.of("--lines"), "wizard", "-n", "4000", "--rank").lines().size());
  }

  @Test
  void whatGitIgnoresIsLeftOutOnRequest() throws IOException, InterruptedException {
    Tools.require("git");
    write(
        ".gitignore",
        "*.log\n!keep.log\n/docs/top\nbuild/\n# note\ndocs/**/deep\n{a,b}\nspace\\ \n[0-9]x\nout/*\n!out/in\n");
    write("docs/src/.gitignore", "!again.log\n/here\n");
    for (String name :
        List.of(
            "x.log",
            "keep.log",
            "top",
            "src/top",
            "build/f",
            "src/build",
            "src/q/deep/f",
            "{a,b}",
            "a",
            "space ",
            "1x",
            "src/again.log",
            "src/here",
            "src/q/here",
            "# note")) {
      write("docs/" + name, "text");
    }
    Process git =
        new ProcessBuilder("sh", "-c", "git init -q && git ls-files -o --exclude-standard")
            .directory(folder.toFile())
            .start();
    List<String> expected =
        new String(git.getInputStream().readAllBytes(), UTF_8)
            .lines()
            .filter(name -> !name.equals(".gitignore"))
            .toList();
    assertEquals(0, git.waitFor());
    assertEquals(expected, run("scan", "-L", "--gitignore", "dragon", "docs").lines());
    run("index", "docs").said("--gitignore leaves out");
    assertEquals("", run("index", "docs", "--gitignore").succeeded().err());
    assertEquals(expected, run("search", "-L", "dragon").lines());
  }
}
