package dev.substring;

import static dev.substring.Application.await;
import static dev.substring.Application.awaitCopies;
import static dev.substring.Application.check;
import static dev.substring.Application.searcher;
import static dev.substring.MemoryLibrary.BODY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of the files of a {@link SubstringIndex}, and of its work in the background. */
class CopyFolderTest {
  @TempDir Path folder;

  private static boolean isBuilder() {
    return Thread.currentThread().getName().equals("substring-index");
  }

  @Test
  void theFirstSearchAfterARestartReadsTheOldCopies() throws IOException {
    try (Application app = new Application(folder)) {
      app.library.add(new StoredField("title", "pear"));
      try (DirectoryReader reader = DirectoryReader.open(app.addSegment("quince").library.writer)) {
        app.index.update(reader, BODY, "title");
      }
      app.library.writer.close();
      app.restart();
      try (DirectoryReader reader = DirectoryReader.open(app.library.directory)) {
        check(1, 1, searcher(reader), app.query("quince"));
        app.index.update(reader, BODY);
      }
      assertEquals(2, app.files().size());
    }
  }

  @Test
  void aMergedSegmentsCopyGoesWithItsLastReader() throws Exception {
    try (Application app = new Application(folder)) {
      IndexWriter writer = app.addSegment("quince").addSegment("a quince").library.writer;
      DirectoryReader older = DirectoryReader.open(writer);
      awaitCopies(2, 2, searcher(older), app.query("quince"));
      writer.forceMerge(1);
      awaitCopies(2, 1, app.library.searcher(), app.query("quince"));
      check(2, 2, searcher(older), app.query("quince"));
      older.close();
      await(() -> app.files().size() == 1);
    }
  }

  @Test
  void anOldReaderThatIsSearchedLastDoesNotCostTheNewOneItsCopy() throws IOException {
    try (Application app = new Application(folder)) {
      IndexWriter writer = app.addSegment("quince").addSegment("a quince").library.writer;
      try (DirectoryReader older = DirectoryReader.open(writer)) {
        writer.forceMerge(1);
        try (DirectoryReader newer = DirectoryReader.open(writer)) {
          app.index.update(newer, BODY);
          app.index.update(older, BODY);
        }
      }
      writer.close();
      app.restart();
      try (DirectoryReader reader = DirectoryReader.open(app.library.directory)) {
        check(2, 1, searcher(reader), app.query("quince"));
      }
    }
  }

  @Test
  void theFolderStaysSmallWithAWarmerAloneAndEmptiesWithTheIndex() throws IOException {
    try (Application app = new Application(folder)) {
      IndexWriter writer = app.addSegment("quince").library.writer;
      writer.getConfig().setMergedSegmentWarmer(app.index.warmer(BODY));
      for (int merge = 0; merge < 6; merge++) {
        app.addSegment("pear");
        writer.forceMerge(1);
      }
      assertEquals(2, app.files().size());
      writer.deleteAll();
      check(0, 0, app.library.searcher(), app.query("quince"));
      assertEquals(List.of(), app.files());
    }
  }

  @Test
  void readersThatAreOpenedAfreshLeaveOneCopyOfUpdatedText() throws IOException {
    try (Application app =
        new Application(folder, config -> config.setMergePolicy(NoMergePolicy.INSTANCE))) {
      app.library.add(new BinaryDocValuesField("value", new BytesRef("pear")));
      IndexWriter writer = app.addSegment("0", "1", "2", "3").library.writer;
      writer.updateBinaryDocValue(new Term("id", "3"), "value", new BytesRef("quince"));
      for (int round = 0; round < 3; round++) {
        writer.deleteDocuments(new Term("id", Integer.toString(round)));
        writer.commit();
        try (DirectoryReader reader = DirectoryReader.open(app.library.directory)) {
          app.index.update(reader, "value");
        }
      }
      assertEquals(1, app.files().size());
    }
  }

  @Test
  void theCopiesOfAClosedIndexMakeRoomOnceAndNotAgainIfItReturns() throws Exception {
    try (Application app = new Application(folder);
        MemoryLibrary other = new MemoryLibrary()) {
      app.addSegment("quince").library.writer.close();
      other.add(new StoredField(BODY, "quince"), Application.ballast()).writer.close();
      int round = 0;
      for (int files : new int[] {1, 1, 1, 2, 2}) {
        Directory directory = round++ % 2 == 0 ? app.library.directory : other.directory;
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
          awaitCopies(1, 1, searcher(reader), app.query("quince"));
          await(() -> reader.leaves().get(0).reader().getRefCount() == 1);
          assertEquals(files, app.files().size(), "round " + round);
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(other.directory)) {
        app.index.update(reader, BODY);
        assertEquals(1, app.files().size());
      }
    }
  }

  @Test
  void aDamagedForeignOrUnfinishedFileIsBuiltAgainAndReported() throws Exception {
    try (Application app = new Application(folder)) {
      app.addSegment(PackedIndexTest.prose(1, 5_000) + " quince").addSegment("pear");
      IndexSearcher searcher = app.library.searcher();
      app.index.update(searcher.getIndexReader(), BODY);
      List<Path> files = app.files();
      Random random = new Random(1);
      for (int round = 0; round < 12; round++) {
        boolean restarts = round % 2 == 0;
        Path file = files.get(random.nextInt(2));
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
          int at = 1 + random.nextInt((int) bytes.length() - 1);
          switch (round % 3) {
            case 0 -> {
              bytes.seek(at);
              int flipped = bytes.read() ^ 1 << random.nextInt(8);
              bytes.seek(at);
              bytes.write(flipped);
            }
            case 1 -> bytes.setLength(at);
            default -> {
              Files.copy(
                  files.get(1 - files.indexOf(file)), file, StandardCopyOption.REPLACE_EXISTING);
            }
          }
        }
        if (restarts) {
          Files.writeString(Path.of(file + ".tmp"), "what a killed process leaves");
          app.restart();
        }
        Thread.sleep(2);
        awaitCopies(1, 2, searcher, app.query("quince"));
        await(() -> !app.failures.isEmpty());
        assertEquals(file + " is built again", app.failures.remove(0).getMessage());
        assertEquals(files, app.files());
      }
    }
  }

  @Test
  void aFolderThatIsDeletedComesBackWithItsLockAndItsPermissions() throws Exception {
    try (Application app = new Application(folder.resolve("copies"))) {
      IndexSearcher searcher = app.addSegment("quince").library.searcher();
      app.index.update(searcher.getIndexReader(), BODY);
      IOUtils.rm(app.folder);
      Thread.sleep(2);
      awaitCopies(1, 1, searcher, app.query("quince"));
      assertEquals("rwx------", permissions(app.folder));
      assertEquals("rw-------", permissions(app.files().get(0)));
      assertThrows(LockObtainFailedException.class, () -> SubstringIndex.open(app.folder));
      OwnJvm.run(CopyFolderTest.class, 64, app.folder.toString());
      assertEquals(List.of(), app.failures);
    }
  }

  /** A second process. */
  public static void main(String[] arguments) {
    String message =
        assertThrows(
                LockObtainFailedException.class, () -> SubstringIndex.open(Path.of(arguments[0])))
            .getMessage();
    assertTrue(message.startsWith("another SubstringIndex has " + arguments[0]), message);
  }

  private static String permissions(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  @Test
  void filesOfOthersAreLeftAloneAndTheApplicationsOwnFolderIsRefused() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.substring"), "mine");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    try (Application app = new Application(folder)) {
      app.index.update(app.library.reader(), BODY);
      assertEquals(List.of(notes), app.files());
      assertEquals("rwxr-xr-x", permissions(folder));
    }
    try (Directory own = FSDirectory.open(folder.resolve("own"))) {
      new IndexWriter(own, new IndexWriterConfig()).close();
      assertThrows(IOException.class, () -> SubstringIndex.open(folder.resolve("own")));
      assertEquals(List.of("segments_1", "write.lock"), List.of(own.listAll()));
    }
  }

  @Test
  void aFailureIsReportedWhileSearchesScanAndALaterTrySucceeds() throws Exception {
    AtomicBoolean fails = new AtomicBoolean(true);
    TextSource source =
        TextSource.named(
            "flaky",
            (segment, field) ->
                doc -> {
                  if (isBuilder() && fails.get()) {
                    throw new IOException("No space left on device");
                  }
                  return List.of("quince " + doc);
                });
    try (Application app = new Application(folder)) {
      IndexSearcher searcher = app.addSegment("pear").library.searcher();
      SubstringQuery query = app.query("quince 1").withSource(source);
      check(1, 0, searcher, query);
      await(() -> !app.failures.isEmpty());
      assertTrue(app.failures.get(0).getMessage().contains("No space left"));
      assertEquals(List.of(), app.files());
      fails.set(false);
      awaitCopies(1, 1, searcher, query);
    }
  }

  @Test
  void aWarmerThatFailsLeavesTheWriterOpenAndUpdateThrows() throws Exception {
    TextSource broken =
        TextSource.named(
            "broken",
            (segment, field) ->
                doc -> {
                  throw new AssertionError("a fault");
                });
    try (Application app = new Application(folder)) {
      IndexWriter writer = app.addSegment("quince").addSegment("pear").library.writer;
      writer.getConfig().setMergedSegmentWarmer(app.index.warmer(BODY, broken));
      writer.forceMerge(1);
      await(() -> !app.failures.isEmpty());
      assertTrue(writer.isOpen());
      DirectoryReader reader = app.library.reader();
      assertThrows(IOException.class, () -> app.index.update(reader, BODY, broken));

      TextSource unlinked =
          TextSource.named(
              "unlinked",
              (segment, field) -> {
                throw new NoClassDefFoundError("a parser");
              });
      app.index.warmer(BODY, unlinked).newSearcher(reader, null);
      await(() -> app.failures.stream().anyMatch(each -> each.getCause() instanceof LinkageError));
    }
  }

  @Test
  void aSearchDoesNotWaitForABuildAndCloseStopsIt() throws Exception {
    CountDownLatch started = new CountDownLatch(1);
    AtomicInteger copied = new AtomicInteger();
    TextSource slow =
        TextSource.named(
            "slow",
            (segment, field) ->
                doc -> {
                  if (isBuilder()) {
                    started.countDown();
                    copied.incrementAndGet();
                    LockSupport.parkNanos(50_000_000);
                  }
                  return List.of("quince");
                });
    try (Application app = new Application(folder)) {
      for (int doc = 0; doc < 999; doc++) {
        app.library.add();
      }
      app.endSegment().library.writer.close();
      DirectoryReader reader = DirectoryReader.open(app.library.directory);
      SubstringQuery query = app.query("quince").withSource(slow);
      check(1_000, 0, searcher(reader), query);
      started.await();
      check(1_000, 0, searcher(reader), query);

      app.index.close();
      assertTrue(copied.get() < 1_000);
      assertEquals(1, reader.leaves().get(0).reader().getRefCount());
      assertEquals(List.of(), app.files());
      check(1_000, 0, searcher(reader), query);
      assertThrows(AlreadyClosedException.class, () -> app.index.update(reader, BODY));
      reader.close();
      assertEquals(List.of(), app.failures);
    }
  }

  @Test
  void aCursorOutlivesTheClosingOfTheIndex() throws IOException {
    try (Application app = new Application(folder)) {
      String text = "quince " + PackedIndexTest.prose(1, 9_000) + " quince";
      IndexSearcher searcher = app.addSegment(text).library.searcher();
      app.index.update(searcher.getIndexReader(), BODY);
      MatchCursor cursor = new MatchReader(searcher, app.query("quince")).cursor(0);
      assertTrue(cursor.next());
      app.index.close();
      assertTrue(cursor.next());
      assertEquals(text.length(), cursor.end());
    }
  }
}
