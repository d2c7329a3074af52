package dev.substring.format2.codec;

import dev.substring.compat.ShimProducer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.BufferedChecksumIndexInput;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;

/** Reads a segment's packed fields. */
final class PackedProducer extends ShimProducer {
  /** Each field's chunks, by field name. */
  private final Map<String, List<Chunk>> fields = new HashMap<>();

  private final IndexInput data;

  PackedProducer(SegmentReadState state) throws IOException {
    long length = 0;
    try (ChecksumIndexInput meta =
        new BufferedChecksumIndexInput(
            state.directory.openInput(
                name(state, PackedFormat.META_EXTENSION), IOContext.READONCE))) {
      Throwable failure = null;
      try {
        checkHeader(meta, PackedFormat.META_CODEC, state);
        for (int field; (field = meta.readInt()) != PackedFormat.NO_MORE_FIELDS; ) {
          List<Chunk> chunks = new ArrayList<>();
          for (Chunk chunk; (chunk = Chunk.read(meta)) != null; ) {
            chunks.add(chunk);
          }
          fields.put(state.fieldInfos.fieldInfo(field).name, chunks);
        }
        length = meta.readLong();
      } catch (IOException | RuntimeException damagedOrNot) {
        failure = damagedOrNot;
      }
      CodecUtil.checkFooter(meta, failure);
    }
    data = state.directory.openInput(name(state, PackedFormat.DATA_EXTENSION), state.context);
    try {
      checkHeader(data, PackedFormat.DATA_CODEC, state);
      CodecUtil.retrieveChecksum(data, length);
    } catch (IOException | RuntimeException | Error failure) {
      IOUtils.closeWhileHandlingException(data);
      throw failure;
    }
  }

  private static String name(SegmentReadState state, String extension) {
    return IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
  }

  private static void checkHeader(DataInput in, String codec, SegmentReadState state)
      throws IOException {
    CodecUtil.checkIndexHeader(
        in,
        codec,
        PackedFormat.VERSION,
        PackedFormat.VERSION,
        state.segmentInfo.getId(),
        state.segmentSuffix);
  }

  @Override
  public BinaryDocValues getBinary(FieldInfo field) throws IOException {
    return new PackedValues(fields.getOrDefault(field.name, List.of()), new DataFile(data));
  }

  @Override
  public NumericDocValues getNumeric(FieldInfo field) {
    throw PackedFormat.notBinary(field);
  }

  @Override
  public SortedDocValues getSorted(FieldInfo field) {
    throw PackedFormat.notBinary(field);
  }

  @Override
  public SortedNumericDocValues getSortedNumeric(FieldInfo field) {
    throw PackedFormat.notBinary(field);
  }

  @Override
  public SortedSetDocValues getSortedSet(FieldInfo field) {
    throw PackedFormat.notBinary(field);
  }

  @Override
  public void checkIntegrity() throws IOException {
    CodecUtil.checksumEntireFile(data);
  }

  @Override
  public void close() throws IOException {
    data.close();
  }
}
