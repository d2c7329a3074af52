package dev.substring.index;

import dev.substring.packed.Chunk;
import dev.substring.packed.PackedText;
import dev.substring.packed.PackedValues;
import dev.substring.scan.WorkMeter;
import dev.substring.text.SizedText;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * One field's text in one segment, chosen document by document: format 2 if the document has it, or
 * else format 1, or else what the fallback gives. Documents may come in any order, but rising order
 * is the fast one.
 */
public final class SegmentText {
  final LeafReader reader;
  final @Nullable PackedField packed;
  final @Nullable GramIndex index;

  private final @Nullable PagedText paged;
  private final ValueReader.Opener fallbackOpener;
  private @Nullable ValueReader fallback;
  private @Nullable Unindexed unindexed;
  private final String field;
  private final Layout layout;
  private final WorkMeter work;

  /** The fallback's text for {@link #bufferedDoc}. */
  private final TextBuffer buffer = new TextBuffer();

  private int bufferedDoc = -1;
  private int lastAsked = -1;

  public SegmentText(
      LeafReader reader,
      String field,
      Layout layout,
      ValueReader.Opener fallbackOpener,
      PackedText.Blocks blocks,
      WorkMeter work)
      throws IOException {
    this.reader = reader;
    this.packed = PackedField.open(reader, field, blocks, work);
    boolean allPacked = packed != null && packed.coversAll();
    this.index = allPacked ? null : GramIndex.open(reader, field, layout);
    this.paged = index == null ? null : new PagedText(reader, field, layout, work);
    this.fallbackOpener = fallbackOpener;
    this.fallback = allPacked || (index != null && index.coversAll) ? null : fallbackOpener.open();
    this.field = field;
    this.layout = layout;
    this.work = work;
  }

  /** Whether no document has any text. */
  public boolean isEmpty() {
    return packed == null && index == null && fallback == null;
  }

  /** The documents in neither format for which the fallback may have text; null if none. */
  @Nullable DocIdSetIterator fallbackDocs() throws IOException {
    if (fallback == null) {
      return null;
    } else if (unindexed == null) {
      unindexed = Unindexed.of(this, field, fallback, fallbackOpener.identity());
    }
    if (unindexed == null) {
      return fallback.docs(reader.maxDoc());
    }
    return unindexed.isEmpty() ? null : unindexed.iterator();
  }

  /** Whether a document is what a writer has left of one that it refused. */
  public boolean isRemnant(int doc) throws IOException {
    return paged != null && isPaged(doc) && paged.moveTo(doc).isRemnant();
  }

  public boolean isPacked(int doc) throws IOException {
    return packed != null && packed.has(doc);
  }

  boolean isPaged(int doc) throws IOException {
    return index != null && !isPacked(doc) && index.has(doc);
  }

  /** If a document is in format 2 but can only be scanned, the cause and its cure; else null. */
  public @Nullable String whyScanned(int doc) throws IOException {
    return packed != null && packed.packed == null && packed.has(doc) ? packed.whyScanned() : null;
  }

  /** The pages of text that the segment has. Only shared pages include deleted documents. */
  public long pages() throws IOException {
    long pages = 0;
    PackedValues shared = packed == null ? null : packed.packed;
    for (Chunk chunk : shared == null ? List.<Chunk>of() : shared.chunks()) {
      pages += chunk.pageCount();
    }
    Bits live = reader.getLiveDocs();
    for (int doc = 0; doc < reader.maxDoc(); doc++) {
      if ((live == null || live.get(doc)) && (shared == null || !isPacked(doc))) {
        pages += layout.pages(text(doc).byteLength());
      }
    }
    return pages;
  }

  /** A document's text, valid until another's is asked for. It is empty if there is no value. */
  public SizedText text(int doc) throws IOException {
    if (packed != null && packed.has(doc)) {
      return packed.text();
    }
    if (paged != null && isPaged(doc)) {
      return paged.moveTo(doc);
    }
    if (doc != bufferedDoc) {
      // If reading fails, the buffer is nobody's, and the fallback may have passed the document.
      bufferedDoc = -1;
      if (doc <= lastAsked && fallback != null) {
        fallback = fallbackOpener.open();
      }
      lastAsked = doc;
      buffer.set(fallback == null ? List.of() : fallback.values(doc));
      bufferedDoc = doc;
      // A source need not read a deleted document, which an older reader may still show.
      if (unindexed != null && buffer.isEmpty() && !Docs.isDeleted(reader, doc)) {
        unindexed.strikeOff(doc);
      }
      work.load((int) layout.pages(buffer.byteLength()));
    }
    return buffer;
  }
}
