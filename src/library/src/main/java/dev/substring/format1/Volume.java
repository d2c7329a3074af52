package dev.substring.format1;

import dev.substring.text.Block;
import dev.substring.text.Location;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * One volume: its bytes on disk, and a reader for it. A volume is a byte of flags, a header of
 * variable-length numbers, and the text. The first volume's header is the size of the whole text,
 * unless it is the only volume. Any other volume's header is the location where it starts.
 */
final class Volume {
  /**
   * The mask of the flag bits that say how many bytes after its nominal start the volume starts.
   */
  private static final int SKEW = 3;

  private static final int LAST = 4;
  private static final int MAX_HEADER_BYTES = 1 + 5 * 5;

  final Block block = new Block();

  /** The document that {@link #block} belongs to, or -1. */
  int doc = -1;

  /** The size of the whole text. Set for a first volume that is not the last. */
  int totalBytes;

  int totalUnits;

  private final BinaryDocValues values;
  private final long nominalStart;

  Volume(BinaryDocValues values, long nominalStart) {
    this.values = values;
    this.nominalStart = nominalStart;
  }

  static BytesRef write(TextBuffer text, long nominalStart, int from, int to, Location location) {
    byte[] bytes = new byte[MAX_HEADER_BYTES + to - from];
    ByteArrayDataOutput out = new ByteArrayDataOutput(bytes);
    boolean last = to == text.byteLength();
    try {
      out.writeByte((byte) ((from - nominalStart) | (last ? LAST : 0)));
      if (from > 0) {
        out.writeVInt(location.value);
        out.writeVLong(location.valueStart);
        out.writeVLong(location.offset);
        out.writeVLong(location.line);
        out.writeVLong(location.offset - location.lineStart);
      } else if (!last) {
        out.writeVInt(text.byteLength());
        out.writeVInt(text.length());
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    out.writeBytes(text.bytes(), from, to - from);
    return new BytesRef(bytes, 0, out.getPosition());
  }

  /** Whether the doc-values iterator has not yet passed {@code target}. */
  boolean canReach(int target) {
    return values.docID() <= target;
  }

  /** Reads the volume of a document. Returns false if the document has none. */
  boolean read(int target, ByteArrayDataInput in) throws IOException {
    if (!values.advanceExact(target)) {
      return false;
    }
    BytesRef value = values.binaryValue();
    in.reset(value.bytes, value.offset, value.length);
    int flags = in.readByte();
    block.last = (flags & LAST) != 0;
    block.start = nominalStart + (flags & SKEW);
    if (nominalStart > 0) {
      Location location = block.location;
      location.value = in.readVInt();
      location.valueStart = in.readVLong();
      location.offset = in.readVLong();
      location.line = in.readVLong();
      location.lineStart = location.offset - in.readVLong();
    } else if (!block.last) {
      totalBytes = in.readVInt();
      totalUnits = in.readVInt();
    }
    block.bytes = value.bytes;
    block.from = in.getPosition();
    block.to = value.offset + value.length;
    doc = target;
    return true;
  }
}
