package dev.substring.copy;

import dev.substring.format2.codec.PackedFile;
import dev.substring.source.Docs;
import dev.substring.source.ValueReader;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The text that is copied: one field, as one source gives it.
 *
 * @param source the source's name, which is all that tells it from others
 * @param isBuiltIn whether the source is one of the library's, which read no other field
 */
public record Original(String field, String source, boolean isBuiltIn, Opener opener) {
  /** Opens the text of a segment, or gives null if there is none. */
  public interface Opener {
    @Nullable ValueReader open(LeafReaderContext segment) throws IOException;
  }

  /**
   * The updates of doc values that may have changed the text.
   *
   * @param generation rises with each update, from -1. A rollback lets a generation be used again
   * @param checksums the checksums of the updates' files, which tell reused generations apart
   */
  record Updates(long generation, List<Object> checksums) {}

  Updates updates(SegmentReader reader) {
    long generation = -1;
    List<Object> checksums = new ArrayList<>();
    for (FieldInfo info : reader.getFieldInfos()) {
      if (info.getDocValuesGen() >= 0
          && (isBuiltIn ? info.name.equals(field) : !info.isSoftDeletesField())) {
        generation = Math.max(generation, info.getDocValuesGen());
        checksums.add(checksums(reader, info));
      }
    }
    return new Updates(generation, checksums);
  }

  /**
   * The checksums in the files of a field's last update. If they are not known, an object that
   * equals nothing else. The files may be gone, and on early releases of Lucene 9 a writer's reader
   * still lists those of the update before.
   */
  private static Object checksums(SegmentReader reader, FieldInfo field) {
    Set<String> files =
        reader.getSegmentInfo().getDocValuesUpdatesFiles().getOrDefault(field.number, Set.of());
    Map<String, Long> checksums = new HashMap<>();
    for (String file : files) {
      if (IndexFileNames.parseGeneration(file) == field.getDocValuesGen()) {
        try (IndexInput in = reader.directory().openInput(file, IOContext.READONCE)) {
          checksums.put(file, CodecUtil.retrieveChecksum(in));
        } catch (IOException | AlreadyClosedException gone) {
          return new Object();
        }
      }
    }
    return checksums.isEmpty() ? new Object() : checksums;
  }

  /**
   * Writes each document's text to a copy, or an empty text if it has none. That includes deleted
   * documents, which an older reader may show. A document whose text is not known is left out, so
   * that a search asks the source, and gets the same error as without a copy.
   *
   * @param check throws if the work is to stop
   */
  void copy(LeafReader reader, PackedFile.Sink copy, Runnable check) throws IOException {
    ValueReader values = opener.open(reader.getContext());
    DocIdSetIterator having =
        values == null ? DocIdSetIterator.empty() : values.docs(reader.maxDoc());
    TextBuffer text = new TextBuffer();
    BytesRef bytes = new BytesRef();
    for (int doc = 0; doc < reader.maxDoc(); doc++) {
      check.run();
      List<String> known =
          values != null && Docs.has(having, doc) ? read(values, reader, doc) : List.of();
      if (known != null) {
        bytes.bytes = text.set(known).bytes();
        bytes.length = text.byteLength();
        copy.add(doc, bytes);
      }
    }
  }

  /**
   * A document's values, or null if they are not known: a source may skip or fail on a deleted
   * document, and a built-in source throws for a document that has the field but no text.
   */
  private @Nullable List<String> read(ValueReader values, LeafReader reader, int doc)
      throws IOException {
    try {
      List<String> found = values.values(doc);
      return found.isEmpty() && Docs.isDeleted(reader, doc) ? null : found;
    } catch (RuntimeException failure) {
      if (isBuiltIn
          ? failure.getClass() == IllegalStateException.class
          : Docs.isDeleted(reader, doc) || isSoftDeleted(reader, doc)) {
        return null;
      }
      throw failure;
    }
  }

  private static boolean isSoftDeleted(LeafReader reader, int doc) throws IOException {
    String marker = reader.getFieldInfos().getSoftDeletesField();
    NumericDocValues marked = marker == null ? null : reader.getNumericDocValues(marker);
    return marked != null && marked.advanceExact(doc);
  }
}
