package dev.substring.index;

import dev.substring.packed.PackedFormat;
import dev.substring.packed.PackedText;
import dev.substring.packed.PackedValues;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Block;
import dev.substring.text.SizedText;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * One field's text in format 2, in one segment. Its values can always be read. They have pages and
 * lists too if the segment was written with the codec, and no wrapping reader is in the way.
 */
public final class PackedField {
  private final LeafReader reader;
  private final String name;
  private final WorkMeter work;

  /** Null if the values can only be scanned. */
  final @Nullable PackedValues packed;

  private final @Nullable PackedText packedText;
  private BinaryDocValues values;
  private final WholeValue whole = new WholeValue();

  /** The document that was asked for last, and whether it has a value. */
  private int doc = -1;

  private boolean hasValue;
  private int wholeDoc = -1;

  private PackedField(LeafReader reader, String name, PackedText.Blocks blocks, WorkMeter work)
      throws IOException {
    this.reader = reader;
    this.name = name;
    this.work = work;
    values = reopen();
    packed = values instanceof PackedValues own && own.isText() ? own : null;
    packedText = packed == null ? null : new PackedText(packed, blocks, work);
  }

  /** The name of the Lucene field. It tells the format's version. */
  public static String luceneName(String field) {
    return luceneName(field, PackedFormat.VERSION);
  }

  private static String luceneName(String field, int version) {
    return field + Layout.SUFFIX + ".v" + version;
  }

  /** 0 if a segment lacks the field. Any later format has the field of the next version. */
  public static int version(LeafReader reader, String field) {
    FieldInfos infos = reader.getFieldInfos();
    if (infos.fieldInfo(luceneName(field, PackedFormat.VERSION + 1)) != null) {
      return PackedFormat.VERSION + 1;
    }
    FieldInfo info = infos.fieldInfo(luceneName(field));
    return info != null && info.getDocValuesType() == DocValuesType.BINARY
        ? PackedFormat.VERSION
        : 0;
  }

  /** Null if the segment lacks the field. */
  static @Nullable PackedField open(
      LeafReader reader, String field, PackedText.Blocks blocks, WorkMeter work)
      throws IOException {
    int version = version(reader, field);
    if (version > PackedFormat.VERSION) {
      throw GramIndex.tooNew(field, version, PackedFormat.VERSION);
    }
    return version == 0
        ? null
        : new PackedField(Docs.withoutTimeout(reader), luceneName(field), blocks, work);
  }

  /** The values once more, before their first document. */
  BinaryDocValues reopen() throws IOException {
    return DocValues.getBinary(reader, name);
  }

  boolean coversAll() {
    return packed != null && packed.cost() == reader.maxDoc();
  }

  /** Why the values can only be scanned, and the cure. */
  String whyScanned() {
    FieldInfo info = reader.getFieldInfos().fieldInfo(name);
    if (values instanceof PackedValues) {
      return "a value of \""
          + name
          + "\" in this segment was not written by PackedSubstringField;"
          + " delete its document, and call SubstringCodec.upgrade";
    } else if (PackedFormat.NAME.equals(
        info.getAttribute(PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY))) {
      return "a reader that wraps binary doc values hides the segment's index; search without it";
    }
    return (info.getDocValuesGen() >= 0
            ? "updateDocValues wrote it as plain doc values, as Lucene does with any codec in an"
                + " earlier writer's segment that has no packed text"
            : "the segment was written without SubstringCodec")
        + "; SubstringCodec.upgrade indexes it, as does a merge with the codec";
  }

  /** Whether a document has a value. Without the codec, rising order is the fast one. */
  boolean has(int target) throws IOException {
    if (target != doc) {
      values = packed == null && target < doc ? reopen() : values;
      doc = -1;
      hasValue = packed != null ? packed.seek(target) == target : values.advanceExact(target);
      doc = target;
    }
    return hasValue;
  }

  /** The text of the document for which {@link #has} has just been true. */
  SizedText text() throws IOException {
    if (packed != null && packedText != null) {
      return packedText.moveTo(packed.chunk(), packed.textStart(), packed.textEnd());
    }
    if (wholeDoc != doc) {
      wholeDoc = -1;
      BytesRef value = values.binaryValue();
      if (!Utf8.isText(value.bytes, value.offset, value.offset + value.length)) {
        if (!Docs.isDeleted(reader, doc)) {
          throw new IllegalStateException(
              "a value of the field \""
                  + name
                  + "\" was not written by PackedSubstringField; delete its document");
        }
        value = new BytesRef();
      }
      whole.block.bytes = value.bytes;
      whole.block.from = value.offset;
      whole.block.to = value.offset + value.length;
      work.load((int) Layout.STANDARD.pages(value.length));
      wholeDoc = doc;
    }
    return whole;
  }

  /** A value where Lucene has put it, as one block. */
  private static final class WholeValue extends SizedText {
    final Block block = new Block();

    WholeValue() {
      block.last = true;
    }

    @Override
    public Block blockAt(long byteOffset) {
      return block;
    }

    @Override
    public int byteLength() {
      return block.to - block.from;
    }

    @Override
    public boolean isEmpty() {
      return byteLength() == 0;
    }
  }
}
