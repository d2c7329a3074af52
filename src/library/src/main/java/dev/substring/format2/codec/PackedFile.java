package dev.substring.format2.codec;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;

/**
 * One field's chunks in a file that belongs to no segment. It has a header, its own name, the
 * chunks, their entries as in a meta file, the offset of those entries, and a footer.
 */
public final class PackedFile implements Closeable {
  private static final String CODEC = "SubstringCopy";

  private final IndexInput data;
  private final List<Chunk> chunks = new ArrayList<>();

  /** Takes the documents' values in rising order. */
  public interface Sink {
    void add(int doc, BytesRef value) throws IOException;
  }

  /** What a file is to hold. */
  public interface Content {
    void addTo(Sink sink) throws IOException;
  }

  public static void write(IndexOutput out, String name, Content content) throws IOException {
    CodecUtil.writeHeader(out, CODEC, PackedFormat.VERSION);
    out.writeString(name);
    ByteBuffersDataOutput meta = new ByteBuffersDataOutput();
    try (ChunkWriter writer =
        new ChunkWriter(out, new ByteBuffersIndexOutput(meta, name, name), Packing.STANDARD)) {
      content.addTo(writer::add);
      writer.finish();
    }
    long metaStart = out.getFilePointer();
    meta.copyTo(out);
    out.writeLong(metaStart);
    CodecUtil.writeFooter(out);
  }

  /** Reads the whole file, and throws unless it is sound and was written under this name. */
  public PackedFile(IndexInput data, String name) throws IOException {
    this.data = data;
    verify();
    CodecUtil.checkHeader(data, CODEC, PackedFormat.VERSION, PackedFormat.VERSION);
    if (!data.readString().equals(name)) {
      throw new CorruptIndexException("it is a copy of other text", data);
    }
    data.seek(data.length() - CodecUtil.footerLength() - Long.BYTES);
    data.seek(data.readLong());
    for (Chunk chunk; (chunk = Chunk.read(data)) != null; ) {
      chunks.add(chunk);
    }
  }

  /** Throws if the checksum is wrong. */
  public void verify() throws IOException {
    CodecUtil.checksumEntireFile(data);
  }

  /** The values, for one thread. */
  public PackedValues values() {
    return new PackedValues(chunks, new DataFile(data));
  }

  @Override
  public void close() throws IOException {
    data.close();
  }
}
