package dev.substring.copy;

import dev.substring.format2.codec.PackedFile;
import dev.substring.source.Docs;
import dev.substring.source.ValueReader;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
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

  /** Rises with each update of doc values that may change the text. It is -1 before the first. */
  long generation(LeafReader reader) {
    long generation = -1;
    for (FieldInfo info : reader.getFieldInfos()) {
      if (isBuiltIn ? info.name.equals(field) : !info.isSoftDeletesField()) {
        generation = Math.max(generation, info.getDocValuesGen());
      }
    }
    return generation;
  }

  /**
   * Gives a copy each document's text, which is empty if it has none. That includes deleted
   * documents, which an older reader may show. A document whose text is not known is left out, so
   * that a search asks the source, and meets the error that it would without a copy.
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

  /** A source need not read a deleted document, and a built-in one refuses one that has no text. */
  private @Nullable List<String> read(ValueReader values, LeafReader reader, int doc)
      throws IOException {
    try {
      List<String> found = values.values(doc);
      return found.isEmpty() && Docs.isDeleted(reader, doc) ? null : found;
    } catch (RuntimeException failure) {
      if (isBuiltIn
          ? failure.getClass() == IllegalStateException.class
          : Docs.isDeleted(reader, doc)) {
        return null;
      }
      throw failure;
    }
  }
}
