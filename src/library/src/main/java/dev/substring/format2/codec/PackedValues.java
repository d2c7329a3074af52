package dev.substring.format2.codec;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * One field's values in one segment, for one thread. To Lucene they are binary doc values. A search
 * can also {@link #seek} to any document, and ask where in which chunk it is.
 */
public final class PackedValues extends BinaryDocValues {
  /**
   * The array for a longer value is not kept for reuse, since a merge has all its segments open at
   * once.
   */
  private static final int MAX_KEPT_BYTES = 1 << 16;

  final DataFile file;
  private final List<Chunk> chunks;

  /** The chunk and slot of the document {@link #found}. */
  private int chunkNumber;

  private int slot;

  /** The first document with a value from {@link #doc} on. */
  private int found = -1;

  private int doc = -1;
  private @Nullable PageReader text;
  private final BytesRefBuilder kept = new BytesRefBuilder();

  PackedValues(List<Chunk> chunks, DataFile file) {
    this.chunks = chunks;
    this.file = file;
  }

  public List<Chunk> chunks() {
    return chunks;
  }

  /**
   * False if some value is not valid text. Such a value could run on into the next document, so
   * then a chunk cannot be searched as one text.
   */
  public boolean isText() {
    for (Chunk chunk : chunks) {
      if (chunk.body().overlap() == Chunk.Body.NOT_TEXT) {
        return false;
      }
    }
    return true;
  }

  public Chunk chunk() {
    return chunks.get(chunkNumber);
  }

  public int slot() {
    return slot;
  }

  /** Where the current document's text starts in its chunk. */
  public int textStart() throws IOException {
    return chunk().textStart(file, slot);
  }

  public int textEnd() throws IOException {
    return chunk().textStart(file, slot + 1);
  }

  /**
   * Moves, backward or forward, to the first document with a value from {@code target} on, and
   * returns that document.
   */
  public int seek(int target) throws IOException {
    if (target < doc || target > found) {
      if (found >= 0 && target > found && target <= chunk().lastDoc()) {
        slot = chunk().slotFrom(file, target, slot, found);
      } else if ((chunkNumber = chunkFrom(target)) < chunks.size()) {
        slot = chunk().slotFrom(file, target, 0, chunk().firstDoc());
      }
      found = chunkNumber < chunks.size() ? chunk().doc(file, slot) : NO_MORE_DOCS;
      file.require(found >= target, "numbers of documents");
    }
    doc = found;
    return doc;
  }

  private int chunkFrom(int target) {
    int low = 0;
    for (int high = chunks.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (chunks.get(middle).lastDoc() < target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Advances to the document that has a byte offset of the current chunk. Stays on the current
   * document if that is later.
   */
  public int advanceToByte(int byteOffset) throws IOException {
    slot = chunk().slotAt(file, byteOffset, slot);
    found = chunk().doc(file, slot);
    file.require(found >= doc, "numbers of documents");
    doc = found;
    return doc;
  }

  /**
   * Finds the distinct documents that contain some byte offsets of a chunk, and returns their
   * number.
   *
   * @param bytes rising byte offsets. On return, the first offset in each document found
   */
  public int docsAt(Chunk chunk, int[] bytes, int count, int[] docs) throws IOException {
    return chunk.docsAt(file, bytes, count, docs);
  }

  /** Whether a single document fills the whole page after the page of a byte offset. */
  public boolean isNearLongDocument(Chunk chunk, int byteOffset) throws IOException {
    int next = (byteOffset >> chunk.pageShift()) + 1;
    return next + 1 < chunk.pageCount()
        && chunk.slotOfPage(file, next) == chunk.slotOfPage(file, next + 1);
  }

  /** The byte offset in the current chunk at which the documents before {@code later} end. */
  public int endOfDocsBefore(int later) throws IOException {
    return later > chunk().lastDoc()
        ? chunk().textBytes()
        : chunk().textStart(file, chunk().slotFrom(file, later, slot, found));
  }

  /** The end of the last document that ends on the same page as the current document. */
  public int endOfDocsOnPage() throws IOException {
    Chunk chunk = chunk();
    int nextPage = (Math.max(0, textEnd() - 1) >> chunk.pageShift()) + 1;
    return nextPage >= chunk.pageCount()
        ? chunk.textBytes()
        : chunk.textStart(file, chunk.slotOfPage(file, nextPage));
  }

  /** The start of the document that has a byte offset of a chunk. */
  public int startOfDocAt(Chunk chunk, int byteOffset) throws IOException {
    return chunk.textStart(file, chunk.slotAt(file, byteOffset, 0));
  }

  /** The end, exclusive, of the document that has a byte offset of a chunk. */
  public int endOfDocAt(Chunk chunk, int byteOffset) throws IOException {
    return chunk.textStart(file, chunk.slotAt(file, byteOffset, 0) + 1);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return seek(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    return seek(target);
  }

  @Override
  public boolean advanceExact(int target) throws IOException {
    boolean exists = seek(target) == target;
    doc = target;
    return exists;
  }

  /** The exact number of documents with a value. */
  @Override
  public long cost() {
    long count = 0;
    for (Chunk chunk : chunks) {
      count += chunk.slots();
    }
    return count;
  }

  @Override
  public BytesRef binaryValue() throws IOException {
    if (text == null) {
      text = new PageReader(file);
    }
    int from = textStart();
    int to = textEnd();
    BytesRefBuilder value = to - from > MAX_KEPT_BYTES ? new BytesRefBuilder() : kept;
    text.copy(chunk(), from, to, value);
    return value.get();
  }
}
