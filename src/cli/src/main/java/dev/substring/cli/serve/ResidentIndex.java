package dev.substring.cli.serve;

import dev.substring.cli.search.OpenIndex;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.system.Console;
import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** An index that stays open for many threads. Each task gets its newest commit, whoever made it. */
public final class ResidentIndex implements OpenIndex.Source, Closeable {
  private final Directory directory;
  private final ReaderManager readers;

  public ResidentIndex(IndexFolder folder) throws IOException {
    directory = folder.openToRead();
    readers = new ReaderManager(directory);
  }

  @Override
  public void use(IndexFolder folder, Console console, OpenIndex.Task task) {
    try {
      readers.maybeRefreshBlocking();
      DirectoryReader reader = readers.acquire();
      try {
        OpenIndex.run(folder, reader, console, task);
      } finally {
        readers.release(reader);
      }
    } catch (Console.OutputClosed closed) {
      throw closed;
    } catch (IOException | RuntimeException error) {
      throw folder.explain(error, "read");
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(readers, directory);
  }
}
