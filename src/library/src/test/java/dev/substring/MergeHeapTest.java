package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.docs;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.substring.format2.codec.Packing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A merge holds one large document at a time, however many segments have one. */
class MergeHeapTest {
  private static final int SEGMENTS = 40;
  private static final Packing SMALL_CHUNKS = new Packing(10, 4_096, 20, Integer.MAX_VALUE);

  @Test
  void fortyLargeDocumentsAreMergedInAHeapThatHoldsAFew(@TempDir Path folder)
      throws IOException, InterruptedException {
    for (boolean packed : new boolean[] {true, false}) {
      try (Directory directory = FSDirectory.open(folder.resolve(Boolean.toString(packed)));
          IndexWriter writer =
              new IndexWriter(directory, config(packed).setMergePolicy(NoMergePolicy.INSTANCE))) {
        for (int i = 0; i < SEGMENTS; i++) {
          writer.addDocument(
              List.of(
                  new PackedSubstringField(BODY, "fig".repeat(400_000) + "number" + i + "."),
                  new NumericDocValuesField("order", -i)));
          writer.flush();
        }
      }
    }
    OwnJvm.run(MergeHeapTest.class, 40, folder.toString());
  }

  private static IndexWriterConfig config(boolean packed) {
    return new IndexWriterConfig()
        .setCodec(packed ? SearchRoutes.codec(SMALL_CHUNKS) : TestUtil.getDefaultCodec())
        .setIndexSort(new Sort(new SortField("order", SortField.Type.LONG)));
  }

  /**
   * Merges from the stock format into ours, from ours into ours, and from ours into the stock one.
   */
  public static void main(String[] arguments) throws IOException {
    merge(Path.of(arguments[0], "false"), true);
    merge(Path.of(arguments[0], "true"), true);
    merge(Path.of(arguments[0], "true"), false);
  }

  private static void merge(Path index, boolean packed) throws IOException {
    LogDocMergePolicy allAtOnce = new LogDocMergePolicy();
    allAtOnce.setMergeFactor(SEGMENTS + 1);
    IndexWriterConfig config =
        config(packed)
            .setMergePolicy(allAtOnce)
            .setMergeScheduler(new SerialMergeScheduler())
            .setCommitOnClose(false);
    try (Directory directory = FSDirectory.open(index);
        IndexWriter writer = new IndexWriter(directory, config)) {
      writer.forceMerge(1);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertEquals(1, reader.leaves().size());
        assertEquals(List.of(SEGMENTS - 8), docs(new IndexSearcher(reader), query("number7.")));
      }
    }
  }
}
