package dev.substring.format2.codec;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFileTest {
  @Test
  void onlyAnInputWithoutABufferCountsAsMemory(@TempDir Path folder) throws IOException {
    assertTrue(isInMemory(new ByteBuffersDirectory()));
    assertTrue(isInMemory(new MMapDirectory(folder.resolve("mapped"))));
    assertFalse(isInMemory(new NIOFSDirectory(folder.resolve("buffered"))));
  }

  private static boolean isInMemory(Directory directory) throws IOException {
    try (directory) {
      try (IndexOutput out = directory.createOutput("data", IOContext.DEFAULT)) {
        out.writeLong(1);
      }
      try (IndexInput in = directory.openInput("data", IOContext.DEFAULT)) {
        return DataFile.isInMemory(in.slice("a part of a compound file", 1, 4));
      }
    }
  }
}
