package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;

/** An index with a stock codec, and a {@link SubstringIndex} beside it. */
final class Application implements Closeable {
  private static final Codec STOCK = TestUtil.getDefaultCodec();

  /** With it, a segment is not small. */
  private static final byte[] BALLAST = new byte[70_000];

  static {
    new Random(1).nextBytes(BALLAST);
  }

  final MemoryLibrary library;
  final Path folder;
  final List<IOException> failures = new CopyOnWriteArrayList<>();
  SubstringIndex index;

  Application(Path folder) throws IOException {
    this(folder, config -> {});
  }

  Application(Path folder, Consumer<IndexWriterConfig> setUp) throws IOException {
    this.folder = folder;
    index = SubstringIndex.open(folder, failures::add);
    library = new MemoryLibrary(config -> setUp.accept(config.setCodec(STOCK)));
  }

  /** Adds a segment that is not small, with each text as a stored body, and its start as an id. */
  Application addSegment(String... texts) throws IOException {
    for (String text : texts) {
      String id = text.substring(0, Math.min(20, text.length()));
      library.add(new StoredField(BODY, text), new StringField("id", id, Field.Store.NO));
    }
    return endSegment();
  }

  Application endSegment() throws IOException {
    library.add(ballast());
    library.writer.flush();
    return this;
  }

  static IndexableField ballast() {
    return new StoredField("ballast", BALLAST);
  }

  void restart() throws IOException {
    index.close();
    index = SubstringIndex.open(folder, failures::add);
  }

  SubstringQuery query(String literal) {
    return MemoryLibrary.query(literal).withIndex(index);
  }

  static IndexSearcher searcher(IndexReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Asserts the number of hits, and that of the segments which were read from copies. */
  static void check(int hits, int copied, IndexSearcher searcher, SubstringQuery query)
      throws IOException {
    SearchProfile profile = query.profile(searcher);
    assertEquals(hits, profile.matchingDocuments(), profile::toString);
    assertEquals(copied, profile.copiedSegments().size(), profile::toString);
    assertEquals(hits, searcher.count(query));
  }

  /** Searches until so many segments have copies. The hits must be right all along. */
  static void awaitCopies(int hits, int copied, IndexSearcher searcher, SubstringQuery query)
      throws Exception {
    await(
        () -> {
          SearchProfile profile = query.profile(searcher);
          assertEquals(hits, profile.matchingDocuments());
          return profile.copiedSegments().size() == copied;
        });
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++, Thread.sleep(2)) {
      assertTrue(tries < 30_000, "it never happened");
    }
  }

  /** The folder's files, without the lock. */
  List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return new ArrayList<>(
          files.filter(file -> !file.endsWith("substring.lock")).sorted().toList());
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(index, library);
  }
}
