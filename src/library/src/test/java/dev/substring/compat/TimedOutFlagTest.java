package dev.substring.compat;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

/** This fails if a release of Lucene stops checking its timeout in a trivial search. */
class TimedOutFlagTest {
  @Test
  void theFlagIsRaisedOnlyIfTheTimeIsUp() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocument(List.of());
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setTimeout(() -> false);
        assertFalse(TimedOutFlag.raise(searcher));
        searcher.setTimeout(() -> true);
        assertTrue(TimedOutFlag.raise(searcher));
      }
    }
  }
}
