package dev.substring.format2.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocIDMerger;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes a segment's packed fields, at a flush or in a merge. */
final class PackedConsumer extends DocValuesConsumer {
  private final Packing packing;
  private final IndexOutput data;
  private final IndexOutput meta;
  private boolean closed;

  PackedConsumer(SegmentWriteState state, Packing packing) throws IOException {
    this.packing = packing;
    data = create(state, PackedFormat.DATA_EXTENSION, PackedFormat.DATA_CODEC);
    try {
      meta = create(state, PackedFormat.META_EXTENSION, PackedFormat.META_CODEC);
    } catch (IOException | RuntimeException | Error failure) {
      IOUtils.closeWhileHandlingException(data);
      throw failure;
    }
  }

  private static IndexOutput create(SegmentWriteState state, String extension, String codec)
      throws IOException {
    String name =
        IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
    IndexOutput out = state.directory.createOutput(name, state.context);
    try {
      CodecUtil.writeIndexHeader(
          out, codec, PackedFormat.VERSION, state.segmentInfo.getId(), state.segmentSuffix);
      return out;
    } catch (IOException | RuntimeException | Error failure) {
      IOUtils.closeWhileHandlingException(out);
      throw failure;
    }
  }

  private ChunkWriter begin(FieldInfo field) throws IOException {
    meta.writeInt(field.number);
    return new ChunkWriter(data, meta, packing);
  }

  @Override
  public void addBinaryField(FieldInfo field, DocValuesProducer producer) throws IOException {
    try (ChunkWriter writer = begin(field)) {
      BinaryDocValues values = producer.getBinary(field);
      while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        writer.add(values.docID(), values.binaryValue());
      }
      writer.finish();
    }
  }

  /**
   * Unlike Lucene's default merge, this copies a large chunk as it is, if none of its documents is
   * deleted and they stay adjacent.
   */
  @Override
  public void mergeBinaryField(FieldInfo field, MergeState merge) throws IOException {
    List<Source> sources = new ArrayList<>();
    for (int i = 0; i < merge.docValuesProducers.length; i++) {
      FieldInfo own = merge.fieldInfos[i].fieldInfo(field.name);
      DocValuesProducer producer = merge.docValuesProducers[i];
      if (producer != null && own != null && own.getDocValuesType() == DocValuesType.BINARY) {
        BinaryDocValues values = producer.getBinary(own);
        if (values != null) {
          sources.add(new Source(merge.docMaps[i], producer, own, values.nextDoc()));
        }
      }
    }
    try (ChunkWriter writer = begin(field)) {
      DocIDMerger<Source> merger = DocIDMerger.of(sources, merge.needsIndexSort);
      for (Source source; (source = merger.next()) != null; ) {
        if (source.values() instanceof PackedValues packed
            && packed.slot() == 0
            && writer.isWorthCopying(packed.chunk())) {
          int[] docs = newDocs(packed, new NewNumbers(source.docMap), merge.needsIndexSort);
          if (docs != null) {
            writer.copy(packed.chunk(), packed.file, docs);
            for (int slot = 1; slot < docs.length; slot++) {
              merger.next();
            }
            continue;
          }
        }
        writer.add(source.mappedDocID, source.values().binaryValue());
      }
      writer.finish();
    }
  }

  /**
   * The new numbers of the current chunk's documents. Null if one of them is deleted, or if sorting
   * may put another document among them.
   */
  private static int @Nullable [] newDocs(PackedValues values, NewNumbers map, boolean sorted)
      throws IOException {
    Chunk chunk = values.chunk();
    int[] docs = new int[chunk.slots()];
    for (int slot = 0; slot < docs.length; slot++) {
      docs[slot] = map.get(chunk.doc(values.file, slot));
      if (docs[slot] < 0) {
        return null;
      }
    }
    if (sorted) {
      int next = docs[0];
      for (int doc = chunk.firstDoc(); doc <= chunk.lastDoc(); doc++) {
        int mapped = map.get(doc);
        if (mapped >= 0 && mapped != next++) {
          return null;
        }
      }
    }
    return docs;
  }

  /**
   * Calls a {@code MergeState.DocMap} through Lucene's own code. That type is a class in early 9.x
   * releases and an interface in later ones, so no direct call could link against both.
   */
  private static final class NewNumbers extends DocIDMerger.Sub {
    private int asked;

    NewNumbers(MergeState.DocMap docMap) {
      super(docMap);
    }

    /** -1 for a deleted document. */
    int get(int doc) throws IOException {
      asked = doc;
      return nextMappedDoc() == DocIdSetIterator.NO_MORE_DOCS ? -1 : mappedDocID;
    }

    @Override
    public int nextDoc() {
      int doc = asked;
      asked = DocIdSetIterator.NO_MORE_DOCS;
      return doc;
    }
  }

  /**
   * One segment's values. An iterator in Lucene's own format allocates room for the longest value,
   * so it is kept open only from the segment's first document to its last.
   */
  private static final class Source extends DocIDMerger.Sub {
    private final DocValuesProducer producer;
    private final FieldInfo field;
    private final int firstDoc;
    private @Nullable BinaryDocValues values;
    private int doc = -1;

    Source(MergeState.DocMap docMap, DocValuesProducer producer, FieldInfo field, int firstDoc) {
      super(docMap);
      this.producer = producer;
      this.field = field;
      this.firstDoc = firstDoc;
    }

    /** The values, positioned on the current document. */
    BinaryDocValues values() throws IOException {
      if (values == null) {
        values = producer.getBinary(field);
        values.nextDoc();
      }
      return values;
    }

    @Override
    public int nextDoc() throws IOException {
      doc = doc < 0 ? firstDoc : values().nextDoc();
      if (doc == DocIdSetIterator.NO_MORE_DOCS) {
        values = null;
      }
      return doc;
    }
  }

  @Override
  public void addNumericField(FieldInfo field, DocValuesProducer producer) {
    throw PackedFormat.notBinary(field);
  }

  @Override
  public void addSortedField(FieldInfo field, DocValuesProducer producer) {
    throw PackedFormat.notBinary(field);
  }

  @Override
  public void addSortedNumericField(FieldInfo field, DocValuesProducer producer) {
    throw PackedFormat.notBinary(field);
  }

  @Override
  public void addSortedSetField(FieldInfo field, DocValuesProducer producer) {
    throw PackedFormat.notBinary(field);
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (data;
          meta) {
        CodecUtil.writeFooter(data);
        meta.writeInt(PackedFormat.NO_MORE_FIELDS);
        meta.writeLong(data.getFilePointer());
        CodecUtil.writeFooter(meta);
      }
    }
  }
}
