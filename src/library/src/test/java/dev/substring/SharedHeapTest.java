package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The merges in one JVM share a part of its heap. */
class SharedHeapTest {
  private static final int MERGES = 24;

  @Test
  void twentyFourMergesRunInAHeapThatHasNoRoomForAllTheirText(@TempDir Path folder)
      throws IOException, InterruptedException {
    OwnJvm.run(SharedHeapTest.class, 256, folder.toString(), "7");
  }

  /** Takes a folder, and the megabytes in each merge. */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, ExecutionException {
    int documents = Integer.parseInt(arguments[1]) * 100;
    Directory plain = FSDirectory.open(Path.of(arguments[0], "plain"));
    try (IndexWriter writer = new IndexWriter(plain, new IndexWriterConfig())) {
      for (int i = 0; i < documents; i++) {
        writer.addDocument(
            List.of(new PackedSubstringField(BODY, PackedIndexTest.prose(i, 10_000) + " quince")));
      }
    }
    CodecReader[] segments =
        DirectoryReader.open(plain).leaves().stream()
            .map(segment -> (CodecReader) segment.reader())
            .toArray(CodecReader[]::new);
    AtomicInteger number = new AtomicInteger();
    Callable<Integer> merge =
        () -> {
          IndexWriterConfig config =
              new IndexWriterConfig().setMergeScheduler(new SerialMergeScheduler());
          config.setCodec(SubstringCodec.wrap(config.getCodec()));
          try (Directory packed =
                  FSDirectory.open(Path.of(arguments[0], "" + number.incrementAndGet()));
              IndexWriter writer = new IndexWriter(packed, config)) {
            writer.addIndexes(segments);
            try (DirectoryReader reader = DirectoryReader.open(writer)) {
              return new IndexSearcher(reader).count(query("quince"));
            }
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(MERGES);
    try {
      for (Future<Integer> hits : threads.invokeAll(Collections.nCopies(MERGES, merge))) {
        assertEquals(documents, hits.get());
      }
    } finally {
      threads.shutdown();
    }
  }
}
