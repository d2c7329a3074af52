package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.cli.store.IndexRun.Root;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;

/** {@code update}, and what a search says of an index that is behind. */
class CurrentTest extends CommandLineCase {
  @Test
  void anUpdateRepeatsEachRunWithItsOwnFlagsFromAnyFolder() throws IOException {
    write("d/a.txt", "wizard");
    write("d/b.txt", "Łódź".getBytes("ISO-8859-16"));
    write("d/node_modules/c.txt", "wizard");
    write("d/old/e.txt", "wizard");
    write("logs/f.log", "one\nwizard");
    run("index", "d", "--exclude", "node_modules").succeeded();
    run("index", "d/b.txt", "--encoding", "ISO-8859-16")
        .succeeded()
        .said("other flags than before");
    run("index", "--remove", "d/old").succeeded();
    runIn(
            folder.resolve("logs"),
            InputStream.nullInputStream(),
            "index",
            ".",
            "--lines",
            "--index",
            "../.substring")
        .succeeded();
    pipe("wizard".getBytes(UTF_8), "index", "-").succeeded();
    run("update").printed("0 files added, 0 replaced, 0 removed, 3 unchanged");

    write("d/b.txt", "wizard in Łódź".getBytes("ISO-8859-16"));
    write("d/new.txt", "wizard");
    write("logs/g.log", "wizard");
    Files.delete(folder.resolve("d/a.txt"));
    Run updated =
        runIn(
            folder.getParent(),
            InputStream.nullInputStream(),
            "update",
            "--index",
            folder.resolve(".substring").toString());
    assertEquals("", updated.succeeded().err());
    assertEquals(List.of("-", "./f.log#2", "./g.log#1", "d/b.txt", "d/new.txt"), ids("wizard"));
    assertEquals(List.of("d/b.txt"), ids("Łódź"));

    run("index", "d")
        .said("an earlier run had --exclude=node_modules")
        .said(
            "d/b.txt: read with other flags than before: none in place of --encoding=ISO-8859-16");
    run("update").printed("0 files added, 0 replaced, 0 removed, 6 unchanged");
  }

  @Test
  void runsForSeveralKindsOfFileAddUp() throws IOException {
    write("d/a.txt", "wizard");
    run("index", "d", "--include", "*.txt").succeeded();
    run("index", "d", "--include", "*.log", "--lines").succeeded();
    write("d/b.txt", "wizard");
    write("d/c.log", "wizard");
    write("d/e.md", "wizard");
    run("update").succeeded();
    assertEquals(List.of("d/a.txt", "d/b.txt", "d/c.log#1"), ids("wizard"));
  }

  @Test
  void aDeletedPathIsRemovedButOneOnAMissingDiskIsNotTakenForDeleted() throws IOException {
    write("a.txt", "wizard");
    write("disk/books/b.txt", "wizard");
    run("index", "a.txt", "disk/books").succeeded();
    String books = folder.resolve("disk/books").toString();
    Root onADisk = new Root("disk/books", books, folder.resolve("disk").toString());
    assertFalse(onADisk.isUnmounted());
    IOUtils.rm(folder.resolve("a.txt"), folder.resolve("disk/books"));
    assertTrue(onADisk.isUnmounted());
    run("update").succeeded().printed("2 removed");
  }

  @Test
  void anIndexThatHasMovedAloneKeepsItsPaths() throws IOException {
    write("project/a.txt", "wizard");
    write("other.txt", "wizard");
    runIn(folder.resolve("project"), InputStream.nullInputStream(), "index", ".").succeeded();
    Files.move(folder.resolve("project/.substring"), folder.resolve(".substring"));
    run("update").printed("0 files added, 0 replaced, 0 removed, 1 unchanged");
  }

  @Test
  void aProjectThatHasMovedIsUpdatedInItsNewPlace() throws IOException {
    write("old/d/a.txt", "wizard");
    runIn(folder.resolve("old"), InputStream.nullInputStream(), "index", "d").succeeded();
    Path moved = Files.move(folder.resolve("old"), folder.resolve("new"));
    assertEquals(
        "", runIn(moved, InputStream.nullInputStream(), "search", "wizard", "d").succeeded().err());
    write("new/d/b.txt", "wizard");
    runIn(moved, InputStream.nullInputStream(), "update")
        .printed("1 file added, 0 replaced, 0 removed, 1 unchanged");
  }

  @Test
  void aHitInAFileThatHasChangedOrGoneIsSaidToBeStale() throws IOException {
    Path a = write("d/a.txt", "wizard");
    Path b = write("d/b.txt", "wizard, owl");
    run("index", "d").succeeded();
    Files.setLastModifiedTime(a, FileTime.fromMillis(0));
    assertEquals("", run("search", "wizard").err());
    write("d/a.txt", "lizard");
    assertEquals(
        new Run(
            0,
            "2\n",
            "substring: d/a.txt has changed since it was indexed; run 'substring update'\n"),
        run("search", "-c", "wizard"));
    assertEquals("", run("search", "owl").err());
    Files.delete(b);
    run("search", "owl").said("d/b.txt is gone");
    run("search", "wizard").said("like 1 more file");
  }

  @Test
  void noHitOnATerminalGivesTheAgeWhichAnUpdateResets() throws IOException {
    write("d/a.txt", "wizard");
    run("index", "d").succeeded();
    try (Stream<Path> files = Files.list(folder.resolve(".substring"))) {
      for (Path file :
          files.filter(path -> path.getFileName().toString().startsWith("segments")).toList()) {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofHours(73))));
      }
    }
    onTerminal("search", "owl").said("the index is 3 days old");
    assertEquals("", run("search", "owl").err());
    run("update").succeeded();
    onTerminal("search", "owl").said("less than a minute old");
  }
}
