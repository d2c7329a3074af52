package dev.substring.cli.search;

import dev.substring.cli.input.DocumentId;
import dev.substring.cli.store.FileEntry;
import dev.substring.cli.store.FileStamp;
import dev.substring.cli.store.MeasuredInput;
import dev.substring.cli.store.Relocation;
import dev.substring.cli.system.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Finds the files that documents came from, by their ids. One thread. */
public final class SourceFiles {
  /**
   * A file larger than this is not read to check for changes: it counts as unchanged if its size
   * and time are the same.
   */
  private static final long MAX_DOUBTED_BYTES = 8 << 20;

  private final IndexReader reader;
  private final Relocation move;
  private final List<InSegment> segments = new ArrayList<>();

  /**
   * All entries by id. They are read only when a lookup fails, because entries from release 1.0.0
   * have no term for their id.
   */
  private @Nullable Map<String, FileEntry> byId;

  private static final class InSegment {
    final LeafReader reader;
    final TermsEnum ids;
    @Nullable PostingsEnum docs;
    BinaryDocValues entries;

    InSegment(LeafReader reader) throws IOException {
      this.reader = reader;
      ids = Terms.getTerms(reader, FileEntry.ENTRY_ID).iterator();
      entries = DocValues.getBinary(reader, FileEntry.ENTRY);
    }
  }

  SourceFiles(IndexReader reader, Relocation move) {
    this.reader = reader;
    this.move = move;
  }

  /**
   * A file's entry, or null. If the file has moved along with the index, the entry has its new
   * paths.
   */
  @Nullable FileEntry entry(String id) throws IOException {
    FileEntry entry = lookUp(new BytesRef(id));
    if (entry == null) {
      if (byId == null) {
        byId = new HashMap<>();
        for (FileEntry each : FileEntry.readAll(reader).values()) {
          byId.put(each.id(), each);
        }
      }
      entry = byId.get(id);
    }
    return entry != null && move.took(entry.real())
        ? entry.at(move.apply(entry.real()), move.apply(entry.route()))
        : entry;
  }

  private @Nullable FileEntry lookUp(BytesRef id) throws IOException {
    for (int i = 0; i < reader.leaves().size(); i++) {
      if (i == segments.size()) {
        segments.add(new InSegment(reader.leaves().get(i).reader()));
      }
      InSegment segment = segments.get(i);
      if (segment.ids.seekExact(id)) {
        PostingsEnum docs = segment.ids.postings(segment.docs, PostingsEnum.NONE);
        segment.docs = docs;
        Bits live = segment.reader.getLiveDocs();
        for (int doc; (doc = docs.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
          if (doc < segment.entries.docID()) {
            segment.entries = DocValues.getBinary(segment.reader, FileEntry.ENTRY);
          }
          if ((live == null || live.get(doc)) && segment.entries.advanceExact(doc)) {
            BytesRef bytes = segment.entries.binaryValue();
            return FileEntry.decode(
                new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length));
          }
        }
      }
    }
    return null;
  }

  /**
   * The id, renamed if necessary so that it is a path to its file from {@code folder}, a real path.
   */
  DocumentId seenFrom(Path folder, DocumentId id) throws IOException {
    FileEntry entry = id.file() == null ? entry(id.source()) : null;
    if (entry == null || entry.stamp().size() < 0) {
      return id;
    }
    Path named = FileNames.resolve(folder, id.source());
    Path real = FileNames.path(entry.real());
    if (!Files.exists(real) || (Files.exists(named) && Files.isSameFile(named, real))) {
      return id;
    }
    String inside = id.name().substring(id.source().length());
    return new DocumentId(FileNames.text(folder.relativize(real)) + inside, null, id.number());
  }

  /** The digest of a file as it was read; empty if the index does not have it. */
  public String digest(String id) throws IOException {
    FileEntry entry = entry(id);
    return entry == null ? "" : entry.digest();
  }

  /**
   * "has changed" or "is gone", or null if the file is as it was read, or if that cannot be
   * determined.
   */
  public @Nullable String change(String id) throws IOException {
    FileEntry entry = entry(id);
    if (entry == null || entry.stamp().size() < 0) {
      return null;
    }
    FileStamp then = entry.stamp();
    Path path = FileNames.path(entry.real());
    try {
      BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
      boolean sameTime = now.lastModifiedTime().to(TimeUnit.MICROSECONDS) == then.modified();
      boolean small = now.size() <= MAX_DOUBTED_BYTES;
      boolean same =
          now.size() == then.size()
              && ((sameTime && (then.isSettled() || !small))
                  || (small
                      && now.isRegularFile()
                      && entry.digest().equals(MeasuredInput.digest(path))));
      return same ? null : "has changed";
    } catch (NoSuchFileException gone) {
      return "is gone";
    } catch (IOException unreadable) {
      return null;
    }
  }
}
