package dev.substring;

import dev.substring.copy.Copies;
import dev.substring.copy.Original;
import dev.substring.search.Origin;
import dev.substring.search.Sources;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.SearcherFactory;
import org.apache.lucene.store.AlreadyClosedException;
import org.jspecify.annotations.Nullable;

/**
 * Makes substring queries fast on an index that you already have, with no change to it or to its
 * writer.
 *
 * <pre>{@code
 * SubstringIndex index = SubstringIndex.open(Path.of("substring-index"));
 * Query query = new SubstringQuery("body", pattern).withIndex(index);
 * }</pre>
 *
 * <p>It keeps a <i>copy</i> of the field's text for each segment that is searched, compressed and
 * indexed as a {@link PackedSubstringField} would be. A segment without a copy is scanned while its
 * copy is built in the background. The results are the same either way.
 *
 * <p>The folder is a cache that outlives a restart. A copy that is missing or damaged is built
 * again, and one whose segment has been merged away is deleted. Open one {@code SubstringIndex} for
 * each of your indexes, and share it among all threads, fields and readers. Lucene indexes that
 * share a {@code SubstringIndex} get correct results, but lose each other's copies at a restart
 * unless a {@code MultiReader} joins them.
 *
 * <p>After a restart, each copy's checksum is verified by the first search, or in the background if
 * the copy is over 256 MiB. Copies that no open reader needs are deleted by {@link #update} or when
 * a new copy is built, and no other file in the folder is touched. If doc values that the text may
 * come from are updated, the segment's whole copy is built again.
 *
 * <p>A reader that wraps a segment is given its copy only if it overrides nothing but which
 * documents are live, or is an {@code ExitableDirectoryReader}. Any other wrapper could hide or
 * change the text, and is scanned.
 */
public final class SubstringIndex implements Closeable {
  private final Copies copies;

  private SubstringIndex(Copies copies) {
    this.copies = copies;
  }

  /**
   * Opens a folder, and makes it if need be. Failures in the background are logged as warnings, by
   * the {@link System.Logger} with this class's name.
   *
   * @throws org.apache.lucene.store.LockObtainFailedException if the folder is open already, in
   *     this process or another
   */
  public static SubstringIndex open(Path folder) throws IOException {
    System.Logger log = System.getLogger(SubstringIndex.class.getName());
    return open(
        folder, failure -> log.log(System.Logger.Level.WARNING, failure.getMessage(), failure));
  }

  /**
   * As {@link #open(Path)}, with a handler for background failures, such as a full disk. After a
   * failure, searches scan the segment, and trigger another build after a pause that grows to four
   * minutes.
   */
  public static SubstringIndex open(Path folder, Consumer<? super IOException> onFailure)
      throws IOException {
    return new SubstringIndex(new Copies(folder, Objects.requireNonNull(onFailure, "onFailure")));
  }

  /**
   * Builds any missing copies of the given fields for a reader's segments, on the calling thread.
   * First it deletes the copies of segments that are neither in this reader nor in another open
   * reader that has used this index.
   *
   * @throws java.io.InterruptedIOException if the thread is interrupted
   */
  public void update(IndexReader reader, String... fields) throws IOException {
    update(reader, texts(TextSource.storedOrDocValues(), fields));
  }

  /**
   * As {@link #update(IndexReader, String...)}, for queries {@link SubstringQuery#withSource with
   * another source}.
   *
   * @throws IllegalArgumentException if the source is your own, and not {@link TextSource#named}
   */
  public void update(IndexReader reader, String field, TextSource source) throws IOException {
    update(reader, texts(source, field));
  }

  private void update(IndexReader reader, List<Text> texts) throws IOException {
    copies.keepOnly(reader);
    for (Text text : texts) {
      for (LeafReaderContext segment : reader.leaves()) {
        build(segment, text, Copies.Caller.UPDATE);
      }
    }
  }

  /**
   * A warmer that builds the copies of the given fields before a new segment is searched. Use it in
   * one of these ways:
   *
   * <pre>{@code
   * new SearcherManager(writer, index.warmer("body"));
   * config.setMergedSegmentWarmer(index.warmer("body"));
   * }</pre>
   *
   * <p>The first makes a refresh wait for the copies, and the second a merge. If you have a {@code
   * SearcherFactory} of your own, call the warmer's {@code newSearcher} from it.
   */
  public Warmer warmer(String... fields) {
    return new Warmer(texts(TextSource.storedOrDocValues(), fields));
  }

  /**
   * As {@link #warmer(String...)}, for queries {@link SubstringQuery#withSource with another
   * source}.
   */
  public Warmer warmer(String field, TextSource source) {
    return new Warmer(texts(source, field));
  }

  /**
   * See {@link SubstringIndex#warmer(String...)}. A warmer skips small segments. It never throws,
   * because that would close an {@code IndexWriter}; failures go to the index's failure handler.
   */
  public final class Warmer extends SearcherFactory implements IndexWriter.IndexReaderWarmer {
    private final List<Text> texts;

    private Warmer(List<Text> texts) {
      this.texts = texts;
    }

    @Override
    public IndexSearcher newSearcher(IndexReader reader, @Nullable IndexReader previousReader) {
      reader.leaves().forEach(this::warm);
      return new IndexSearcher(reader);
    }

    @Override
    public void warm(LeafReader reader) {
      warm(reader.getContext());
    }

    private void warm(LeafReaderContext segment) {
      for (Text text : texts) {
        try {
          build(segment, text, Copies.Caller.WARMER);
        } catch (AlreadyClosedException closed) {
          return;
        } catch (IOException failure) {
          copies.report(failure);
        } catch (RuntimeException | Error failure) {
          copies.report(new IOException("could not read \"" + text.field + "\"", failure));
        }
      }
    }
  }

  private record Text(String field, Origin origin, Original original) {}

  private static List<Text> texts(TextSource source, String... fields) {
    Origin origin = TextSources.originOf(source);
    return Stream.of(fields)
        .map(
            field -> {
              Original original = origin.original(Objects.requireNonNull(field));
              if (original == null) {
                throw new IllegalArgumentException(
                    "a source of your own gets a copy only by TextSource.named");
              }
              return new Text(field, origin, original);
            })
        .toList();
  }

  private void build(LeafReaderContext segment, Text text, Copies.Caller caller)
      throws IOException {
    if (Sources.hasTextToScan(
        segment.reader(), text.field, text.origin.opener(segment, text.field))) {
      copies.build(segment, text.original, caller);
    }
  }

  Copies copies() {
    return copies;
  }

  /**
   * Stops any building, and frees the folder for another process. Searches that are under way end
   * as usual, and later ones scan.
   */
  @Override
  public void close() throws IOException {
    copies.close();
  }
}
