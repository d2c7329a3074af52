package dev.substring.benchmark;

import dev.substring.benchmark.DrawnQuery.Kind;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOUtils;

/**
 * One version of the library, in a class loader of its own. So are Lucene and these benchmarks, or
 * the JIT compiler would mix what it has learnt about two versions.
 */
final class Release implements Closeable {
  private final URLClassLoader loader;
  private final Object inside;
  private final Object writer;

  /** The jars, if any, take the place of those that this JVM was started with. */
  Release(Path... jars) throws IOException {
    List<URL> classPath = new ArrayList<>();
    for (Path jar : jars) {
      classPath.add(jar.toUri().toURL());
    }
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    try {
      inside = loader.loadClass(Inside.class.getName()).getConstructor().newInstance();
      writer = loader.loadClass(Writer.class.getName()).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @SuppressWarnings("unchecked") // It is an Inside.
  Task task(Path index, Work work, DrawnQuery drawn) {
    List<String> words = List.of(index.toString(), work.name(), drawn.kind().name(), drawn.text());
    return within(() -> ((Function<List<String>, LongSupplier>) inside).apply(words))::getAsLong;
  }

  /** Writes an index in format 2, in one segment. */
  @SuppressWarnings("unchecked") // It is a Writer.
  Indexes.Built write(Path index, List<String> documents) {
    double[] built =
        within(() -> ((BiFunction<Path, List<String>, double[]>) writer).apply(index, documents));
    return new Indexes.Built(built[0], (long) built[1]);
  }

  private <T> T within(Supplier<T> call) {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    // Lucene looks for codecs there as well.
    thread.setContextClassLoader(loader);
    try {
      return call.get();
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close((Closeable) inside, loader);
  }

  /** Gives the seconds and the bytes. */
  public static final class Writer implements BiFunction<Path, List<String>, double[]> {
    @Override
    public double[] apply(Path index, List<String> documents) {
      try {
        Indexes.Built built =
            Indexes.write(index, documents, Indexes.Design.FORMAT_2, Indexes.Shape.MERGED);
        return new double[] {built.seconds(), (double) built.bytes()};
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Only the JDK's own types can pass from one class loader to another. */
  public static final class Inside implements Function<List<String>, LongSupplier>, Closeable {
    private final Map<String, IndexSearcher> searchers = new HashMap<>();

    @Override
    public LongSupplier apply(List<String> words) {
      IndexSearcher searcher = searchers.computeIfAbsent(words.get(0), Inside::open);
      Work work = Work.valueOf(words.get(1));
      DrawnQuery drawn = new DrawnQuery(Kind.valueOf(words.get(2)), words.get(3));
      return () -> {
        try {
          return work.run(searcher, drawn);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      };
    }

    private static IndexSearcher open(String index) {
      try {
        return Indexes.open(Path.of(index));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(searchers.values().stream().map(IndexSearcher::getIndexReader).toList());
    }
  }
}
