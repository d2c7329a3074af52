package dev.substring;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** Reads through a buffer, as {@code NIOFSDirectory} and remote stores do, and counts the reads. */
final class BufferedDirectory extends FilterDirectory {
  /** The bytes fetched from the files of format 2, and from those of postings. */
  long packedBytes;

  long postingsBytes;

  BufferedDirectory(Directory in) {
    super(in);
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    IndexInput file = in.openInput(name, context);
    return new BufferedIndexInput(name) {
      @Override
      protected void readInternal(ByteBuffer buffer) throws IOException {
        packedBytes += name.contains(SubstringCodec.DOC_VALUES_FORMAT) ? buffer.remaining() : 0;
        postingsBytes += name.endsWith(".doc") ? buffer.remaining() : 0;
        file.seek(getFilePointer());
        byte[] bytes = new byte[buffer.remaining()];
        file.readBytes(bytes, 0, bytes.length);
        buffer.put(bytes);
      }

      @Override
      protected void seekInternal(long place) {}

      @Override
      public long length() {
        return file.length();
      }

      @Override
      public void close() {}
    };
  }
}
