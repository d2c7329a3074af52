package dev.substring.cli.search;

import dev.substring.SearchProfile;
import dev.substring.SubstringField;
import dev.substring.SubstringPattern;
import dev.substring.cli.input.IdFilter;
import dev.substring.cli.output.Found;
import dev.substring.cli.output.Request;
import dev.substring.cli.store.CommitData;
import dev.substring.cli.store.FileEntry;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.store.IndexRun;
import dev.substring.cli.store.LeftOut;
import dev.substring.cli.store.Relocation;
import dev.substring.cli.store.Schema;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import dev.substring.cli.system.Units;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.StringHelper;

/**
 * The last commit of an index, open for reading. It takes no lock and needs none of the indexed
 * files.
 */
public final class OpenIndex {
  /** An index up to this size has its checksums verified on every use, in a few milliseconds. */
  private static final long CHECKED_BYTES = 8 << 20;

  private final IndexFolder folder;
  private final Directory directory;
  private final DirectoryReader reader;
  private final CommitData commit;
  public final IndexSearcher searcher;

  /** What an index holds. The length is that of the text, in UTF-16 units. */
  public record Statistics(
      int files,
      long documents,
      long fileBytes,
      long length,
      long indexBytes,
      int segments,
      int formatVersion,
      int layoutVersion) {}

  /** Something to do with an open index. */
  public interface Task {
    void run(OpenIndex index) throws IOException;
  }

  /** Gives a task an open index. Any trouble with the index becomes a {@link Failure}. */
  public interface Source {
    void use(IndexFolder folder, Console console, Task task);
  }

  private OpenIndex(IndexFolder folder, DirectoryReader reader) throws IOException {
    this.folder = folder;
    this.directory = reader.directory();
    this.reader = reader;
    commit = CommitData.of(reader.getIndexCommit().getUserData(), folder.name());
    searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
  }

  /** The {@link Source} that opens the index for one task. */
  public static void use(IndexFolder folder, Console console, Task task) {
    Directory directory = null;
    DirectoryReader reader = null;
    try {
      directory = folder.openToRead();
      reader = DirectoryReader.open(directory);
      check(reader, CHECKED_BYTES);
      run(folder, reader, console, task);
    } catch (Console.OutputClosed closed) {
      throw closed;
    } catch (IOException | RuntimeException error) {
      throw folder.explain(error, "read");
    } finally {
      IOUtils.closeWhileHandlingException(reader, directory);
    }
  }

  public static void run(IndexFolder folder, DirectoryReader reader, Console console, Task task)
      throws IOException {
    OpenIndex index = new OpenIndex(folder, reader);
    List<String> unfinished = index.commit.unfinished();
    if (!unfinished.isEmpty()) {
      String more = unfinished.size() > 1 ? " and more" : "";
      console.note(
          "indexing of " + unfinished.get(0) + more + " has not finished: files may be missing");
    }
    task.run(index);
  }

  /**
   * Searches the documents under some paths, or all if there are none. Returns the notes to print
   * once the results are printed.
   */
  public List<String> search(Request request, List<String> paths, Console console, Found.Sink sink)
      throws IOException {
    String field = request.field();
    if (field != null && !hasField(field)) {
      throw request.unknownField();
    }
    SourceFiles files = files();
    for (String path : paths) {
      if (!Files.exists(console.resolve(path))
          && !selectsAny(new Selection(IdFilter.ALL, List.of(path), console.folder(), files))) {
        throw new Failure(
            path
                + " is neither on the disk nor in the index; to search for several words, quote them");
      }
    }
    Selection selection =
        paths.isEmpty() && request.filter().acceptsAll()
            ? null
            : new Selection(request.filter(), paths, console.folder(), files);
    Found.Sink named = sink;
    if (request.format().isForEditors()) {
      Path here = console.folder().toRealPath();
      named = found -> sink.accept(found.withId(files.seenFrom(here, found.id())));
    }
    StaleFiles results = new StaleFiles(files, named);
    new IndexSearch(searcher, request, selection).run(results);
    if (results.sawResult()) {
      return Stream.ofNullable(results.warning()).toList();
    } else if (selection != null && !selectsAny(selection)) {
      boolean byPath =
          !paths.isEmpty()
              && !selectsAny(new Selection(IdFilter.ALL, paths, console.folder(), files));
      return List.of(
          byPath
              ? "the index has no file under " + String.join(" or ", paths)
              : request.filter().selectsNothing());
    }
    return console.terminal().out() && !folder.isServed()
        ? List.of("the index is " + age() + " old; 'substring update' reads what has changed since")
        : List.of();
  }

  private boolean selectsAny(Selection selection) throws IOException {
    return new Candidates(searcher, null, selection, false).next() >= 0;
  }

  private String age() throws IOException {
    File commitFile = folder.path().resolve(reader.getIndexCommit().getSegmentsFileName()).toFile();
    // If the commit file is gone, a run has just replaced it.
    return Units.age(
        commitFile.exists() ? System.currentTimeMillis() - commitFile.lastModified() : 0);
  }

  private Relocation move() throws IOException {
    return Relocation.between(commit.location(), folder.location());
  }

  /** The runs that {@code update} repeats, the oldest first. */
  public List<IndexRun> runs() throws IOException {
    Relocation move = move().withFiles(reader);
    return commit.runs().stream().map(run -> run.after(move)).toList();
  }

  /** The commit's generation, which changes with every commit. */
  public long generation() throws IOException {
    return reader.getIndexCommit().getGeneration();
  }

  /** Whether a record has the field, or one inside it. */
  private boolean hasField(String field) throws IOException {
    if (reader.docFreq(new Term(Schema.FIELD, field)) > 0) {
      return true;
    }
    BytesRef inside = new BytesRef(field + ".");
    for (LeafReaderContext segment : reader.leaves()) {
      TermsEnum paths = Terms.getTerms(segment.reader(), Schema.FIELD).iterator();
      if (paths.seekCeil(inside) != TermsEnum.SeekStatus.END
          && StringHelper.startsWith(paths.term(), inside)) {
        return true;
      }
    }
    return false;
  }

  public SearchProfile profile(SubstringPattern pattern) throws IOException {
    return Schema.query(pattern).profile(searcher);
  }

  public String explain(SubstringPattern pattern) throws IOException {
    return Schema.query(pattern).explain(searcher);
  }

  /** Reads every byte of the index, and compares the checksums. */
  public void check() throws IOException {
    check(reader, Long.MAX_VALUE);
  }

  /** Verifies the checksums, unless the index is larger than {@code maxBytes}. */
  public static void check(DirectoryReader reader, long maxBytes) throws IOException {
    long bytes = 0;
    for (LeafReaderContext segment : reader.leaves()) {
      bytes += size(segment);
    }
    for (int i = 0; bytes <= maxBytes && i < reader.leaves().size(); i++) {
      reader.leaves().get(i).reader().checkIntegrity();
    }
  }

  static long size(LeafReaderContext segment) throws IOException {
    try {
      return ((SegmentReader) segment.reader()).getSegmentInfo().sizeInBytes();
    } catch (NoSuchFileException replaced) {
      // A writer has merged the segment away since it was opened. It can still be read.
      return 0;
    }
  }

  /**
   * What indexing left out: each line is a file's id, and a reason or a count of skipped records.
   */
  public List<String> leftOut() throws IOException {
    return LeftOut.readAll(reader).values().stream()
        .flatMap(omission -> omission.lines().stream())
        .toList();
  }

  public Statistics statistics() throws IOException {
    Collection<FileEntry> files = FileEntry.readAll(reader).values();
    long indexBytes = 0;
    for (String file : reader.getIndexCommit().getFileNames()) {
      try {
        indexBytes += directory.fileLength(file);
      } catch (NoSuchFileException replaced) {
        // A writer has committed since and deleted the file, which this reader still has open.
      }
    }
    return new Statistics(
        files.size(),
        files.stream().mapToLong(FileEntry::documents).sum(),
        files.stream().mapToLong(file -> Math.max(0, file.stamp().size())).sum(),
        files.stream().mapToLong(FileEntry::length).sum(),
        indexBytes,
        reader.leaves().size(),
        // So far, each layout version uses the index format of the same number.
        SubstringField.formatVersion(reader, Schema.TEXT).orElse(commit.version()),
        commit.version());
  }

  public SourceFiles files() throws IOException {
    return new SourceFiles(reader, move());
  }
}
