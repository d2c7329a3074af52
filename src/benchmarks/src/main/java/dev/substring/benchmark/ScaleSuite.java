package dev.substring.benchmark;

import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Built;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Indexing the code corpus, and ten times as much code.
 *
 * <p>The heap is sampled by full garbage collections, in a run of its own.
 */
final class ScaleSuite {
  /** How often a second run stops for a full collection, to see how much of the heap is live. */
  private static final int SAMPLE_MILLIS = 60;

  private ScaleSuite() {}

  static Figures run(Settings settings) throws IOException, InterruptedException {
    List<Path> code = Corpus.codeFiles(settings);
    Set<Path> more = new LinkedHashSet<>(code);
    long bytes = Corpus.size(code);
    long wanted = 10 * bytes;
    for (Path file : Corpus.files(settings.sourceTree())) {
      bytes += bytes < wanted && more.add(file) ? Files.size(file) : 0;
    }
    Figures figures = new Figures();
    Path folder = settings.scratch().resolve("scale");
    for (List<Path> files : List.of(code, List.copyOf(more))) {
      // The first run also warms the compiler up.
      double heap = mostLiveHeap(folder, files);
      Built built = Indexes.write(folder, new Texts(files), Design.FORMAT_2, Shape.SMALL_BUFFER);
      figures
          .column(
              "Ten times the size, with a buffer of 64 MiB",
              files.size() == code.size() ? "code" : "ten times as much")
          .add("Text", Measure.MEGABYTES, Corpus.size(files) / 1e6)
          .add("Reading, indexing and merging", Measure.MICROSECONDS, built.seconds() * 1e6)
          .add("Most live heap seen", Measure.MEGABYTES, heap / 1e6)
          .add("Size against the text", Measure.SIZE, (double) built.bytes() / Corpus.size(files));
    }
    return figures;
  }

  private static long mostLiveHeap(Path folder, List<Path> files)
      throws IOException, InterruptedException {
    AtomicLong most = new AtomicLong();
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    Future<?> sampling =
        sampler.scheduleWithFixedDelay(
            () -> {
              System.gc();
              // What the collection has left, whatever the writer has allocated since.
              long live = 0;
              for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
                live += pool.getCollectionUsage() == null ? 0 : pool.getCollectionUsage().getUsed();
              }
              most.accumulateAndGet(live, Math::max);
            },
            0,
            SAMPLE_MILLIS,
            TimeUnit.MILLISECONDS);
    Indexes.write(folder, new Texts(files), Design.FORMAT_2, Shape.SMALL_BUFFER);
    sampling.cancel(false);
    sampler.shutdown();
    sampler.awaitTermination(1, TimeUnit.MINUTES);
    return most.get();
  }

  /** Reads each file when it is asked for, so that the heap holds only what indexing needs. */
  private static final class Texts extends AbstractList<String> {
    private final List<Path> files;

    Texts(List<Path> files) {
      this.files = files;
    }

    @Override
    public String get(int index) {
      try {
        return Corpus.read(files.get(index));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public int size() {
      return files.size();
    }
  }
}
