package dev.substring.upgrade;

import dev.substring.format2.Format2Source;
import dev.substring.search.BuiltInOrigin;
import dev.substring.search.SegmentText;
import dev.substring.search.Sources;
import dev.substring.shared.base.FormatFields;
import dev.substring.text.SizedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** Shows a segment as it would be if some fields had been indexed in format 2. */
final class UpgradedSegment extends FilterLeafReader {
  private final LeafReaderContext segment;

  /** The fields that the segment has text in, by the names of their new Lucene fields. */
  private final Map<String, String> upgraded = new LinkedHashMap<>();

  private final FieldInfos infos;

  UpgradedSegment(LeafReaderContext segment, List<String> fields) throws IOException {
    super(segment.reader());
    this.segment = segment;
    for (String field : fields) {
      if (!texts(field).isEmpty()) {
        upgraded.put(Format2Source.luceneName(field), field);
      }
    }
    List<FieldInfo> kept = new ArrayList<>();
    int nextNumber = 0;
    for (FieldInfo info : in.getFieldInfos()) {
      nextNumber = Math.max(nextNumber, info.number + 1);
      if (FormatFields.ownerOf(info.name).filter(fields::contains).isEmpty()) {
        kept.add(info);
      }
    }
    kept.addAll(binaryFields(upgraded.keySet(), nextNumber));
    infos = new FieldInfos(kept.toArray(FieldInfo[]::new));
  }

  /**
   * Makes the {@link FieldInfo}s of new binary fields. Their constructor changes with nearly every
   * Lucene release, so this indexes a dummy document in memory and lets Lucene call it. Filler
   * fields come first, so that the new fields are numbered from {@code firstNumber}.
   */
  private static List<FieldInfo> binaryFields(Set<String> names, int firstNumber)
      throws IOException {
    List<Field> document = new ArrayList<>();
    while (document.size() < firstNumber) {
      document.add(new StoredField(Integer.toString(document.size()), ""));
    }
    names.forEach(name -> document.add(new BinaryDocValuesField(name, new BytesRef())));
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocument(document);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        return names.stream()
            .map(reader.leaves().get(0).reader().getFieldInfos()::fieldInfo)
            .toList();
      }
    }
  }

  private SegmentText texts(String field) throws IOException {
    return Sources.open(segment, field, BuiltInOrigin.STORED_OR_DOC_VALUES);
  }

  @Override
  public FieldInfos getFieldInfos() {
    return infos;
  }

  /** An upgrade reads all stored fields in order, which the merge instance is optimised for. */
  @Override
  public StoredFields storedFields() throws IOException {
    return ((CodecReader) in).getFieldsReader().getMergeInstance();
  }

  @Override
  public BinaryDocValues getBinaryDocValues(String name) throws IOException {
    String field = upgraded.get(name);
    return field == null ? super.getBinaryDocValues(name) : new Values(texts(field));
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }

  /**
   * The new field's values: the text of each live document that has text, or that already has a
   * packed field.
   */
  private final class Values extends BinaryDocValues {
    private final SegmentText texts;
    private final BytesRefBuilder value = new BytesRefBuilder();
    private int doc = -1;

    Values(SegmentText texts) {
      this.texts = texts;
    }

    @Override
    public boolean advanceExact(int target) throws IOException {
      doc = target;
      return (getLiveDocs() == null || getLiveDocs().get(doc))
          && (texts.sourceOf(doc) instanceof Format2Source || !texts.text(doc).isEmpty());
    }

    @Override
    public int advance(int target) throws IOException {
      for (int next = target; next < maxDoc(); next++) {
        if (advanceExact(next)) {
          return doc;
        }
      }
      doc = NO_MORE_DOCS;
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return advance(doc + 1);
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public long cost() {
      return maxDoc();
    }

    @Override
    public BytesRef binaryValue() throws IOException {
      SizedText text = texts.text(doc);
      value.clear();
      value.grow(text.byteLength());
      text.read(0, text.byteLength(), (bytes, from, to) -> value.append(bytes, from, to - from));
      return value.get();
    }
  }
}
