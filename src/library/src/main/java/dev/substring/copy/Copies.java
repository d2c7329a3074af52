package dev.substring.copy;

import dev.substring.scan.WorkMeter;
import dev.substring.source.CopyUse;
import dev.substring.text.Blocks;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexReaderContext;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Gives a search its segment's copy, and starts building the missing copies. Thread-safe. */
public final class Copies implements Closeable {
  /** A segment whose files are smaller is scanned in under a millisecond, and soon merged away. */
  private static final long SMALL_BYTES = 64 << 10;

  /**
   * A small segment gets a copy after this many scans, which together cost more than building it.
   */
  private static final int SMALL_SCANS = 32;

  /**
   * A search verifies the checksum of a file up to this size itself, in under a tenth of a second.
   */
  private static final long QUICKLY_CHECKED_BYTES = 256 << 20;

  private final Folder folder;
  private final Register register;
  private final Builder builder;
  private final Map<Key, Use> uses = new ConcurrentHashMap<>();
  private volatile boolean isClosed;

  /** Who asks for a copy to be built at once. */
  public enum Caller {
    /** {@code SubstringIndex.update}, which builds every copy or throws. */
    UPDATE,
    /** A warmer, which skips small segments and those whose build has just failed. */
    WARMER
  }

  private record Key(IndexReader.CacheKey reader, String field, String source) {}

  /** One open reader's use of a copy. */
  private static final class Use {
    final IndexReader.CacheKey reader;
    final Copy copy;
    final boolean isSmall;
    volatile @Nullable Mapping mapping;

    Use(IndexReader.CacheKey reader, Copy copy, boolean isSmall) {
      this.reader = reader;
      this.copy = copy;
      this.isSmall = isSmall;
    }

    @Nullable Mapping soundMapping() {
      Mapping known = mapping;
      if (known == null || !known.seemsSound()) {
        known = copy.mappingFor(reader);
        mapping = known;
      }
      return known != null && known.seemsSound() ? known : null;
    }
  }

  public Copies(Path path, Consumer<? super IOException> onFailure) throws IOException {
    folder = new Folder(path);
    try {
      register = new Register(folder.inherit(), this::delete);
    } catch (IOException | RuntimeException failure) {
      IOUtils.closeWhileHandlingException(folder);
      throw failure;
    }
    builder = new Builder(folder, onFailure, register::isOutdated);
  }

  /** The copy for a search, if it is ready. */
  public CopyUse find(
      LeafReaderContext segment, @Nullable Original original, Blocks blocks, WorkMeter work)
      throws IOException {
    SegmentReader reader = Readers.unchanged(segment.reader());
    if (reader == null) {
      SegmentReader inner = Readers.beneath(segment.reader());
      return CopyUse.none(
          inner == null ? "#" + segment.ord : inner.getSegmentName(),
          "its reader may hide or change fields, so it gets no copy");
    }
    String name = reader.getSegmentName();
    if (original == null) {
      return CopyUse.none(name, "its source gets a copy only by TextSource.named");
    }
    Use use = use(segment, reader, original);
    if (use == null) {
      return CopyUse.none(name, "the SubstringIndex is closed");
    }
    Mapping mapping = use.soundMapping();
    if (mapping != null) {
      return mapping.use(reader, blocks, work);
    } else if (use.isSmall && use.copy.scans.incrementAndGet() < SMALL_SCANS) {
      return CopyUse.none(name, "it is too small and new to need a copy");
    }
    makeRoom(segment, use.copy);
    return CopyUse.none(name, builder.buildLater(use.copy, reader, original));
  }

  /** Builds a segment's copy on this thread, if the segment can have a copy and has none yet. */
  public void build(LeafReaderContext segment, Original original, Caller caller)
      throws IOException {
    SegmentReader reader = Readers.unchanged(segment.reader());
    Use use = reader == null ? null : use(segment, reader, original);
    if (reader != null
        && use != null
        && !use.copy.isReady()
        && (caller == Caller.UPDATE || (!use.isSmall && builder.mayTry(use.copy)))) {
      makeRoom(segment, use.copy);
      try {
        builder.build(use.copy, reader, original, Thread.currentThread()::isInterrupted);
      } catch (CancellationException stopped) {
        ensureOpen();
        throw new InterruptedIOException("building a copy was interrupted");
      }
    }
  }

  /**
   * Deletes unneeded copies before a new one is written. Does nothing for a leaf reader on its own,
   * because only a reader of whole indexes shows which copies from an earlier run are still needed.
   */
  private void makeRoom(LeafReaderContext segment, Copy copy) {
    if (!segment.isTopLevel && copy.wantsRoom.getAndSet(false) && folder.size(copy.name) == 0) {
      register.makeRoom();
    }
  }

  /** Notes a reader that is searched, which may have no segment at all. */
  public void see(IndexReaderContext top) {
    register.see(top);
  }

  /** Drops the copies of all segments that neither this reader nor another open reader has. */
  public void keepOnly(IndexReader reader) {
    synchronized (register) {
      ensureOpen();
      register.keepOnly(reader.getContext());
    }
  }

  /** The reader's use of its copy, registered on the first call. Null after {@link #close}. */
  private @Nullable Use use(LeafReaderContext segment, SegmentReader reader, Original original) {
    register.see(ReaderUtil.getTopLevelContext(segment));
    Key key = new Key(reader.getReaderCacheHelper().getKey(), original.field(), original.source());
    Use use = uses.get(key);
    if (use != null || isClosed) {
      return isClosed ? null : use;
    }
    boolean isSmall = isSmall(reader);
    Original.Updates updates = original.updates(reader);
    synchronized (register) {
      if (isClosed || uses.containsKey(key)) {
        return uses.get(key);
      }
      Copy copy = register.attach(reader, original, updates);
      use = new Use(key.reader, copy, isSmall);
      uses.put(key, use);
      reader
          .getReaderCacheHelper()
          .addClosedListener(
              closed -> {
                uses.remove(key);
                register.detach(copy, closed);
              });
    }
    loadIfQuick(use.copy);
    return use;
  }

  private static boolean isSmall(SegmentReader reader) {
    try {
      return reader.getSegmentInfo().sizeInBytes() < SMALL_BYTES;
    } catch (IOException | AlreadyClosedException filesAreGone) {
      return false;
    }
  }

  private void loadIfQuick(Copy copy) {
    long size = copy.isReady() ? 0 : folder.size(copy.name);
    try {
      if (size > 0 && size <= QUICKLY_CHECKED_BYTES) {
        copy.offer(folder.open(copy.name));
      }
    } catch (IOException | AlreadyClosedException unsound) {
      // The builder tries again, and reports what is wrong.
    }
  }

  private void delete(Copy copy) {
    copy.drop();
    try {
      folder.delete(copy.name);
    } catch (IOException failure) {
      report(new IOException("could not delete " + folder.path.resolve(copy.name), failure));
    }
  }

  /** Tells the application of a failure. */
  public void report(IOException failure) {
    builder.report(failure);
  }

  private void ensureOpen() {
    if (isClosed) {
      throw new AlreadyClosedException("the SubstringIndex in " + folder.path + " is closed");
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (register) {
      isClosed = true;
      register.close();
    }
    builder.close();
    folder.close();
  }
}
