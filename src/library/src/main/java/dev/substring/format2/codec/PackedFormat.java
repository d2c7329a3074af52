package dev.substring.format2.codec;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Stores binary doc values so that their text can be searched. docs/index-format.md specifies every
 * byte; this is the outline.
 *
 * <p>The values of all documents are joined, and kept in {@link Chunk}s of whole documents. Nothing
 * in a chunk's body refers to anything outside it, so a merge can copy it. Its text is cut into
 * <i>pages</i>, each compressed by itself with a {@link Dictionary}. Each gram is hashed to one of
 * the {@link Buckets}, and each bucket has a {@link PageList}.
 *
 * <p>The data file holds all that. The meta file holds where each part is, and is the only one that
 * an open segment keeps in the heap.
 */
public final class PackedFormat extends DocValuesFormat {
  public static final int VERSION = 2;

  public static final String NAME = "Substring2";

  /** Lucene's own extensions, because some hosts map only the files that they know into memory. */
  static final String DATA_EXTENSION = "dvd";

  static final String META_EXTENSION = "dvm";
  static final String DATA_CODEC = "SubstringData";
  static final String META_CODEC = "SubstringMeta";

  /** In the meta file, in place of a field's number. */
  static final int NO_MORE_FIELDS = -1;

  private final Packing packing;

  /**
   * For Lucene's service loader. Each chunk records how it was packed, so this instance can read
   * any chunk.
   */
  public PackedFormat() {
    this(Packing.STANDARD);
  }

  public PackedFormat(Packing packing) {
    super(NAME);
    this.packing = packing;
  }

  @Override
  public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    return new PackedConsumer(state, packing);
  }

  @Override
  public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
    return new PackedProducer(state);
  }

  static IllegalArgumentException notBinary(FieldInfo field) {
    return new IllegalArgumentException(
        "the doc-values format "
            + NAME
            + " holds only binary values, and the field \""
            + field.name
            + "\" has "
            + field.getDocValuesType()
            + " ones");
  }
}
