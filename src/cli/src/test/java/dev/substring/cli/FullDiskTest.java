package dev.substring.cli;

import dev.substring.cli.indexing.Update;
import dev.substring.cli.input.IdFilter;
import dev.substring.cli.input.Notes;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.Scope;
import dev.substring.cli.input.Walk;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.system.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** A disk that fills at any point of an update leaves each file whole, old or new. */
@LuceneTestCase.SuppressFileSystems("*")
public class FullDiskTest extends LuceneTestCase {
  private static final int FILES = 4;
  private static final int LINES = 20;

  private Path folder;

  public void testTheLastCommitStaysWholeAndARerunFinishes() throws IOException {
    // The framework picks a codec at random, and puts the usual one back afterwards.
    Codec.setDefault(TestUtil.getDefaultCodec());
    folder = Path.of(createTempDir().toString());
    Files.createDirectory(folder.resolve("docs"));
    writeVersion(0);
    run("index", "--lines", "docs").succeeded();
    int faults = 0;
    for (int version = 1; version <= 6; version++) {
      writeVersion(version);
      faults += updateWithRoomFor(100 + random().nextInt(500 * version * version)) ? 0 : 1;
      for (int file = 0; file < FILES; file++) {
        List<String> counts = List.of(count(version - 1, file), count(version, file));
        assertTrue(counts.toString(), counts.contains("0\n") && counts.contains(LINES + "\n"));
      }
      run("index", "--lines", "docs").succeeded();
      assertEquals(
          new CommandLineCase.Run(0, FILES * LINES + "\n", ""),
          run("search", "-c", "version " + version));
    }
    assertTrue("the disk was never full", faults > 0);
  }

  private boolean updateWithRoomFor(int bytes) throws IOException {
    IndexFolder index = new IndexFolder(".substring", folder.resolve(".substring"));
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), nowhere, nowhere, folder, Console.Terminal.NONE);
    Notes notes = new Notes(LuceneTestCase::fail);
    Walk walk =
        Walk.of(
            List.of("docs"),
            new Walk.Rules(folder, IdFilter.ALL, false, index::isAt, Scope.ALL),
            notes);
    ReadOptions lines =
        new ReadOptions(
            ReadOptions.Unit.LINE, null, null, ReadOptions.Markup.BOOKS, false, null, List.of());
    Update.Settings settings =
        new Update.Settings(
            index,
            Duration.ZERO,
            new dev.substring.cli.store.IndexRun("/", List.of(), List.of()),
            List.of(),
            null);
    // The wrapper is not closed: it would object to the temporary files that Lucene itself leaves
    // open when the flush of a sorted segment fails.
    try (Directory real = FSDirectory.open(index.path())) {
      MockDirectoryWrapper disk = new MockDirectoryWrapper(random(), real);
      disk.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
      disk.setMaxSizeInBytes(disk.sizeInBytes() + bytes);
      try {
        Update.run(disk, List.of(new Update.Pass(walk, lines)), settings, console, notes);
        return true;
      } catch (IOException | IllegalStateException full) {
        String message = index.explain(full, "write").getMessage();
        assertTrue(message, message.startsWith("cannot write") && message.contains("disk full"));
        return false;
      } finally {
        TestUtil.checkIndex(real);
      }
    }
  }

  private void writeVersion(int version) throws IOException {
    for (int file = 0; file < FILES; file++) {
      String line = "version " + version + " of " + file + "\n";
      Files.writeString(folder.resolve("docs/" + file), line.repeat(LINES));
    }
  }

  private String count(int version, int file) {
    return run("search", "-c", "version " + version + " of " + file).out();
  }

  private CommandLineCase.Run run(String... words) {
    return CommandLineCase.runIn(folder, InputStream.nullInputStream(), words);
  }
}
