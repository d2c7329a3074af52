package dev.substring.stored;

import dev.substring.compat.Shim;
import dev.substring.source.Docs;
import dev.substring.source.ValueReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text that an application keeps in a field of its own. A document that has the field but
 * no text in it is an error: skipping it would silently lose its matches.
 */
public final class ExistingText implements ValueReader {
  private final LeafReader reader;
  private final FieldInfo info;
  private final boolean useStored;
  private final @Nullable StoredValues stored;
  private final @Nullable ValueReader docValues;

  /** Whether norms or doc values list all the documents that have the field. */
  private final boolean listed;

  /** The documents that have the field in any form. Opened when a document first has no text. */
  private @Nullable DocIdSetIterator having;

  private ExistingText(LeafReader reader, FieldInfo info, boolean useStored) throws IOException {
    this.reader = reader;
    this.info = info;
    this.useStored = useStored;
    boolean uninverted = isUninverted(reader, info);
    // Uninverted terms count as text only if the caller asked for doc values alone and the field is
    // not analysed.
    boolean analysed = info.hasNorms() || info.getIndexOptions() != IndexOptions.DOCS;
    this.docValues = uninverted && (useStored || analysed) ? null : docValues(reader, info);
    this.listed = isListed(reader, info, uninverted);
    // Without doc values to read, stored values still tell whether a document has the field.
    this.stored = useStored || docValues == null ? new StoredValues(reader, info.name) : null;
  }

  /**
   * Stored values, if they are used, come before doc values. Returns null if the segment lacks the
   * field.
   */
  public static @Nullable ValueReader open(LeafReader reader, String field, boolean useStored)
      throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    return info == null ? null : new ExistingText(reader, info, useStored);
  }

  @Override
  public List<String> values(int doc) throws IOException {
    List<String> storedValues = stored == null ? List.of() : stored.values(doc);
    List<String> values = useStored ? storedValues : List.of();
    if (values.isEmpty() && docValues != null) {
      values = docValues.values(doc);
    }
    if (!values.isEmpty()) {
      return values;
    }
    if ((!storedValues.isEmpty() || hasField(doc)) && !Docs.isDeleted(reader, doc)) {
      throw new IllegalStateException(
          "the field \""
              + info.name
              + "\" keeps no text to search"
              + (useStored ? ": store it, give" : " in doc values: give")
              + " it binary or sorted doc values, add a SubstringField, or supply a TextSource");
    }
    return values;
  }

  @Override
  public DocIdSetIterator docs(int maxDoc) throws IOException {
    return listed ? DocsWithField.of(reader, info) : DocIdSetIterator.all(maxDoc);
  }

  /**
   * Computes {@link #listed}. Since Lucene 9, all documents with a field index it in the same ways.
   * But updated or uninverted doc values can miss documents: an update can remove a value, and a
   * value without a token leaves no term to uninvert.
   */
  private static boolean isListed(LeafReader reader, FieldInfo info, boolean uninverted) {
    boolean byDocValues =
        info.getDocValuesType() != DocValuesType.NONE && info.getDocValuesGen() < 0 && !uninverted;
    return (info.hasNorms() || byDocValues) && Shim.createdVersionMajor(reader) >= 9;
  }

  /** Whether a wrapping reader makes doc values out of the field's terms, as Solr's can. */
  private static boolean isUninverted(LeafReader reader, FieldInfo info) {
    if (info.getDocValuesType() == DocValuesType.NONE
        || info.getIndexOptions() == IndexOptions.NONE) {
      return false;
    }
    for (LeafReader inner = Docs.beneath(reader); inner != null; inner = Docs.beneath(inner)) {
      FieldInfo written = inner.getFieldInfos().fieldInfo(info.name);
      if (written != null && written.getDocValuesType() == DocValuesType.NONE) {
        return true;
      }
    }
    return false;
  }

  private boolean hasField(int doc) throws IOException {
    if (stored != null && stored.sawNumber()) {
      return true;
    }
    if (having == null) {
      having = DocsWithField.of(reader, info);
    }
    return Docs.has(having, doc);
  }

  private static @Nullable ValueReader docValues(LeafReader reader, FieldInfo info)
      throws IOException {
    DocValuesType type = info.getDocValuesType();
    if (type == DocValuesType.BINARY) {
      BinaryDocValues binary = DocValues.getBinary(reader, info.name);
      return doc -> binary.advanceExact(doc) ? List.of(string(binary.binaryValue())) : List.of();
    }
    if (type != DocValuesType.SORTED && type != DocValuesType.SORTED_SET) {
      return null;
    }
    SortedSetDocValues sorted = DocValues.getSortedSet(reader, info.name);
    return doc -> {
      List<String> values = new ArrayList<>(1);
      for (int left = sorted.advanceExact(doc) ? sorted.docValueCount() : 0; left > 0; left--) {
        values.add(string(sorted.lookupOrd(sorted.nextOrd())));
      }
      return values;
    };
  }

  /** Bytes that are not UTF-8 become U+FFFD. */
  private static String string(BytesRef bytes) {
    return new String(bytes.bytes, bytes.offset, bytes.length, StandardCharsets.UTF_8);
  }
}
