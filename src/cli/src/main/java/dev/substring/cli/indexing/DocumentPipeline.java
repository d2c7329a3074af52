package dev.substring.cli.indexing;

import dev.substring.cli.system.Failure;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexWriter;
import org.jspecify.annotations.Nullable;

/**
 * Takes documents from one thread, and has other cores compress and index them. Adding a document
 * only copies it, and nearly all the work is in flushing a segment. So documents are added in
 * order, and each segment is flushed in the background. Segments then follow each other in the
 * index's order too, which lets a merge copy their text as it is.
 */
final class DocumentPipeline implements AutoCloseable {
  /** A little less than format 2 puts in one chunk, so that most segments are a single chunk. */
  private static final long MAX_SEGMENT_BYTES = 30 << 20;

  /** A flush takes about five times its text in memory, and flushes may fill half of the heap. */
  private static final int HEAP_SHARE = 10;

  /** One thread reads files about as fast as this many threads flush them. */
  private static final int MAX_THREADS = 4;

  /** The bytes counted for a document's fields other than its text. */
  private static final int DOCUMENT_OVERHEAD = 16;

  private final IndexWriter writer;
  private final int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
  private final long segmentBytes =
      Math.min(MAX_SEGMENT_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE / threads);
  private final ExecutorService pool = Executors.newFixedThreadPool(threads);
  private final Semaphore idle = new Semaphore(threads);
  private final AtomicReference<@Nullable Throwable> error = new AtomicReference<>();
  private long buffered;

  DocumentPipeline(IndexWriter writer) {
    this.writer = writer;
  }

  /** Adds a document, whose first field must be the text. */
  void add(List<Field> document) throws IOException {
    checkError();
    writer.addDocument(document);
    buffered += document.get(0).binaryValue().length + DOCUMENT_OVERHEAD;
    if (buffered >= segmentBytes) {
      // After a huge file, wait for the flush: the next file may be as large, and reading it takes
      // memory too.
      boolean huge = buffered > threads * segmentBytes + segmentBytes;
      buffered = 0;
      idle.acquireUninterruptibly();
      pool.execute(this::flush);
      if (huge) {
        drain();
      }
    }
  }

  /** Waits until no segment is being flushed. */
  void drain() throws IOException {
    awaitIdle();
    checkError();
  }

  private void flush() {
    try {
      writer.flushNextBuffer();
    } catch (IOException | RuntimeException | Error thrown) {
      error.compareAndSet(null, thrown);
    } finally {
      idle.release();
    }
  }

  private void awaitIdle() {
    idle.acquireUninterruptibly(threads);
    idle.release(threads);
  }

  private void checkError() throws IOException {
    Throwable thrown = error.get();
    if (thrown != null) {
      throw Failure.rethrow(thrown);
    }
  }

  @Override
  public void close() {
    awaitIdle();
    pool.shutdown();
  }
}
