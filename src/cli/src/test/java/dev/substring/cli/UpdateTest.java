package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.substring.SubstringField;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Indexing again changes what has changed, and nothing else. */
class UpdateTest extends CommandLineCase {
  private Run runIn(String sub, String... words) {
    return runIn(folder.resolve(sub), InputStream.nullInputStream(), words);
  }

  private Path link(String name, String target) throws IOException {
    return Files.createSymbolicLink(folder.resolve(name), Path.of(target));
  }

  @Test
  void aRerunAddsReplacesAndRemovesOnlyUnderItsPaths() throws IOException {
    for (String name : List.of("docs/same", "docs/edited", "docs/gone", "docs2/gone")) {
      write(name, "old");
    }
    run("index", "docs", "docs2").succeeded();
    write("docs/edited", "newer");
    write("docs/added", "newer");
    Files.delete(folder.resolve("docs/gone"));
    Files.delete(folder.resolve("docs2/gone"));
    run("index", "docs").printed("1 file added, 1 replaced, 1 removed, 1 unchanged");
    assertEquals(List.of("docs/same", "docs2/gone"), ids("old"));
    assertEquals(List.of("docs/added", "docs/edited"), ids("newer"));
  }

  @Test
  void aFileIsTheSameHoweverItIsSpelledAndKeepsItsId() throws IOException {
    write("docs/a", "x");
    link("alias", "docs");
    run("index", "docs", "./docs/a", "alias").printed("1 file added");
    for (String path : List.of("docs/", "alias", "docs/../docs", folder + "/docs/a", ".")) {
      run("index", path).printed("0 files added, 0 replaced, 0 removed, 1 unchanged");
    }
    write("docs/a", "xx");
    runIn("docs", "index", ".", "--index", "../.substring").printed("1 replaced");
    assertEquals(List.of("docs/a"), ids("xx"));
  }

  @Test
  void twoFilesThatWouldShareAnIdAreBothKept() throws IOException {
    write("one/a", "x");
    Path second = write("two/a", "x").toRealPath();
    runIn("one", "index", "a", "--index", "../.substring").succeeded();
    runIn("two", "index", "a", "--index", "../.substring").said("another file has this id");
    assertEquals(List.of(second.toString(), "a"), ids("x"));
  }

  @Test
  void aProjectThatMovesWithItsIndexIsNotIndexedTwice() throws IOException {
    write("old/a", "x");
    write("old/b", "x");
    runIn("old", "index", ".").succeeded();
    Files.move(folder.resolve("old"), folder.resolve("new"));
    Files.delete(folder.resolve("new/b"));
    runIn("new", "index", ".").printed("0 files added, 0 replaced, 1 removed, 1 unchanged");
    assertEquals("./a\n", runIn("new", "search", "-l", "x").out());
  }

  @Test
  void anIndexThatMovesAloneKeepsItsFiles() throws IOException {
    write("old/a", "x");
    write("new/b", "x");
    runIn("old", "index", ".").succeeded();
    Files.move(folder.resolve("old/.substring"), folder.resolve("new/.substring"));
    runIn("new", "index", ".").printed("1 file added, 0 replaced, 0 removed");
  }

  @Test
  void aLinkThatLeadsElsewhereNowReplacesWhatItLedTo() throws IOException {
    write("v1/a", "x1");
    write("v2/a", "x2");
    Path current = link("current", "v1");
    run("index", "current").succeeded();
    Files.delete(current);
    link("current", "v2");
    run("index", "current").succeeded();
    assertEquals("current/a:1:1:0: x2\n", run("search", "x").out());
  }

  @Test
  void anEditThatKeepsSizeAndTimeIsSeen() throws IOException {
    Path file = write("docs/a", "old");
    FileTime time = Files.getLastModifiedTime(file);
    run("index", "docs").succeeded();
    Files.setLastModifiedTime(write("docs/a", "new"), time);
    run("index", "docs").printed("1 replaced");
    assertEquals(List.of("docs/a"), ids("new"));
  }

  @Test
  void otherOptionsReadTheFileAgain() throws IOException {
    write("docs/a", "x\nx");
    run("index", "docs").succeeded();
    run("index", "docs", "--lines").printed("1 replaced");
    assertEquals(List.of("docs/a#1", "docs/a#2"), ids("x"));
  }

  @Test
  void aMissingPathIsAnErrorAndChangesNothing() throws IOException {
    Path file = write("docs/a", "x");
    run("index", "docs").succeeded();
    Files.delete(file);
    Files.delete(file.getParent());
    write("other/b", "x");
    run("index", "other", "docs").failedWith("docs: no such file");
    assertEquals("docs/a:1:1:0: x\n", run("search", "x").out());
    run("index", "--remove", "docs").printed("1 removed");
    assertEquals(List.of(), ids("x"));
  }

  @Test
  void aFileThatCannotBeUnpackedAtAllKeepsItsEarlierText() throws IOException {
    write("docs/a.gz", gzip("old".getBytes(UTF_8)));
    run("index", "docs", "--lines").succeeded();
    byte[] whole = gzip("new line\n".repeat(12_000).getBytes(UTF_8));
    write("docs/a.gz", Arrays.copyOf(whole, 12));
    run("index", "docs", "--lines").succeeded().said("ends too soon").said("earlier text stays");
    assertEquals(List.of("docs/a.gz#1"), ids("old"));
    assertEquals(List.of(), ids("new"));
    assertEquals(2, run("index", "docs/a.gz").status());
    assertEquals(2, run("scan", "new", "docs/a.gz").said("ends too soon").status());
  }

  @Test
  void aFileThatHasBecomeAFolderIsRemoved() throws IOException {
    Path file = write("docs/a", "x");
    run("index", "docs").succeeded();
    Files.delete(file);
    write("docs/a/b", "x");
    run("index", "docs").succeeded();
    assertEquals(List.of("docs/a/b"), ids("x"));
  }

  @Test
  void aFileThatIsNoLongerTextIsRemoved() throws IOException {
    write("docs/a", "x");
    run("index", "docs").succeeded();
    write("docs/a", new byte[] {1, 0, 2, 0, 0, 3, 4});
    run("index", "docs").said("binary").printed("1 removed");
  }

  @Test
  void includeLeavesOtherFilesAloneAndExcludeRemovesThem() throws IOException {
    write("docs/a.txt", "x");
    write("docs/b.log", "x");
    run("index", "docs", "--include", "*.txt").succeeded();
    run("index", "docs", "--include", "*.log", "--lines").succeeded();
    assertEquals(List.of("docs/a.txt", "docs/b.log#1"), ids("x"));
    run("index", "docs", "--exclude", "*.log").succeeded();
    assertEquals(List.of("docs/a.txt"), ids("x"));
  }

  @Test
  void linksAreFollowedOnceAndLoopsAreNamed() throws IOException {
    write("docs/z", "x");
    write("docs/.git/config", "x");
    write("outside/b", "x");
    link("docs/again", "z");
    Path out = link("docs/out", "../outside");
    link("docs/up", ".");
    link("docs/self", "self");
    link("docs/nowhere", "none");
    Run indexed = run("index", "docs").succeeded();
    indexed
        .said("up: skipped: a symbolic link loop")
        .said("self: skipped")
        .said("nowhere: skipped");
    assertEquals(List.of("docs/out/b", "docs/z"), both("x", "-l").lines());
    Files.delete(out);
    run("index", "docs").printed("1 removed");
  }

  @Test
  void theIndexItselfIsLeftOut() throws IOException {
    write("a", "x");
    run("index", ".").succeeded();
    assertEquals("", run("index", ".").err());
    assertEquals(new Run(0, "./a\n", ""), run("scan", "-l", "x", "."));
  }

  @Test
  void aFileOverTheLimitIsNamed() throws IOException {
    try (RandomAccessFile huge =
        new RandomAccessFile(write("docs/a", "x".repeat(9000)).toFile(), "rw")) {
      huge.setLength(SubstringField.MAX_VALUE_BYTES + 100L);
    }
    run("index", "docs").succeeded().said("over the limit of 256 MiB");
  }

  @Test
  void standardInputIsKeptUnderItsId() {
    pipe("x".getBytes(UTF_8), "index", "-").succeeded();
    pipe("x".getBytes(UTF_8), "index", "-", "--stdin-id", "mail").succeeded();
    pipe("xx".getBytes(UTF_8), "index", "-", "--stdin-id", "mail").printed("1 replaced");
    assertEquals(List.of("-", "mail"), ids("x"));
  }
}
