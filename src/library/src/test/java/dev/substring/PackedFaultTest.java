package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.query;

import dev.substring.format2.codec.Packing;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;

/** Format 2 on a disk that fills up, loses power or changes bytes. */
public class PackedFaultTest extends LuceneTestCase {
  private static MergePolicy plainMerges() {
    MergePolicy merges = new LogDocMergePolicy();
    merges.setNoCFSRatio(0);
    return merges;
  }

  private static IndexWriterConfig config() {
    return new IndexWriterConfig()
        .setCodec(SearchRoutes.codec(new Packing(8, 32, 20, 0)))
        .setUseCompoundFile(false)
        .setMergePolicy(plainMerges())
        .setMergeScheduler(new SerialMergeScheduler())
        .setCommitOnClose(false);
  }

  private static void add(IndexWriter writer, Keeping keeping, int docs) throws IOException {
    for (int i = 0; i < docs; i++) {
      writer.addDocument(body(keeping, PackedIndexTest.prose(i, 3_000) + "quince"));
    }
  }

  private static MockDirectoryWrapper committed(Keeping keeping) throws IOException {
    MockDirectoryWrapper directory = new MockDirectoryWrapper(random(), new ByteBuffersDirectory());
    directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    try (IndexWriter writer = new IndexWriter(directory, config())) {
      add(writer, keeping, 5);
      writer.commit();
    }
    return directory;
  }

  private static int hits(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      return new IndexSearcher(reader).count(query("quince"));
    }
  }

  /** Closing a mock directory runs {@code CheckIndex}, and fails if a file is still open. */
  public void testAFullDiskLeavesTheLastCommitWhole() throws IOException {
    for (boolean upgrade : new boolean[] {false, true}) {
      int failures = 0;
      for (int room = 100; ; room += 3_000 + room / 4, failures++) {
        try (MockDirectoryWrapper directory =
            committed(upgrade ? Keeping.FORMAT_1 : Keeping.FORMAT_2)) {
          directory.setMaxSizeInBytes(directory.sizeInBytes() + room);
          try {
            if (upgrade) {
              SubstringCodec.upgrade(directory, config(), BODY);
            } else {
              addAndMerge(directory);
            }
            assertEquals(upgrade ? 5 : 9, hits(directory));
            break;
          } catch (IOException | MergePolicy.MergeException | IllegalStateException full) {
            directory.setMaxSizeInBytes(0);
            assertEquals(5, hits(directory));
          }
        }
      }
      assertTrue(failures > 3);
    }
  }

  private static void addAndMerge(Directory directory) throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, config())) {
      add(writer, Keeping.FORMAT_2, 4);
      writer.forceMerge(1);
      writer.commit();
    }
  }

  public void testAKilledWriterLosesOnlyWhatItHadNotCommitted() throws IOException {
    try (MockDirectoryWrapper directory = committed(Keeping.FORMAT_2)) {
      directory.setAssertNoUnrefencedFilesOnClose(false);
      IndexWriter writer = new IndexWriter(directory, config());
      add(writer, Keeping.FORMAT_2, 3);
      writer.forceMerge(1);
      directory.crash();
      IOUtils.closeWhileHandlingException(writer);
      directory.clearCrash();
      assertEquals(5, hits(directory));
      addAndMerge(directory);
      assertEquals(9, hits(directory));
    }
  }

  public void testAnyChangedByteIsFoundByACheckAndStopsAMerge() throws IOException {
    try (Directory whole = committed(Keeping.FORMAT_2)) {
      List<String> ours =
          Stream.of(whole.listAll()).filter(name -> name.contains("Substring2")).toList();
      assertEquals(2, ours.size());
      for (int round = 0; round < 60; round++) {
        Directory damaged = copyWithAFlippedBit(whole, ours.get(round % 2));
        try (CheckIndex check = new CheckIndex(damaged)) {
          assertFalse(check.checkIndex().clean);
        }
        Throwable failure = expectThrows(Throwable.class, () -> addAndMerge(damaged));
        while (!(failure instanceof IOException)
            || failure.getCause() instanceof CorruptIndexException) {
          failure = failure.getCause();
        }
        assertTrue(
            failure.toString(),
            failure instanceof CorruptIndexException
                || failure.getClass().getName().contains("IndexFormatToo"));
      }
    }
  }

  private static Directory copyWithAFlippedBit(Directory whole, String victim) throws IOException {
    Directory copy = new ByteBuffersDirectory();
    for (String name : whole.listAll()) {
      try (IndexInput in = whole.openInput(name, IOContext.READONCE);
          IndexOutput out = copy.createOutput(name, IOContext.DEFAULT)) {
        byte[] bytes = new byte[(int) in.length()];
        in.readBytes(bytes, 0, bytes.length);
        if (name.equals(victim)) {
          bytes[random().nextInt(bytes.length)] ^= (byte) (1 << random().nextInt(8));
        }
        out.writeBytes(bytes, bytes.length);
      }
    }
    return copy;
  }
}
