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
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOUtils;

/**
 * One version of the library, in a class loader of its own. So are Lucene and these benchmarks, or
 * the JIT compiler would mix what it has learnt about two versions.
 */
final class Release implements Closeable {
  private final URLClassLoader loader;
  private final Object inside;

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
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @SuppressWarnings("unchecked") // It is an Inside.
  Task task(Path index, Work work, DrawnQuery drawn) {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    // Lucene looks for codecs there as well.
    thread.setContextClassLoader(loader);
    try {
      return ((Function<List<String>, LongSupplier>) inside)
              .apply(List.of(index.toString(), work.name(), drawn.kind().name(), drawn.text()))
          ::getAsLong;
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close((Closeable) inside, loader);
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
