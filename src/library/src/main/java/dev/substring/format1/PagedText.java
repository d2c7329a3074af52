package dev.substring.format1;

import dev.substring.scan.WorkMeter;
import dev.substring.source.Docs;
import dev.substring.source.IncompleteTextException;
import dev.substring.text.Block;
import dev.substring.text.SizedText;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.ByteArrayDataInput;
import org.jspecify.annotations.Nullable;

/** The volumes of one field in one segment, as the text of one document at a time. */
public final class PagedText extends SizedText {
  /** Volumes from this level on are large, and only the last few that were read are kept open. */
  private static final int FIRST_LARGE_LEVEL = 4;

  private static final int MAX_LARGE_OPEN = 4;

  private final LeafReader reader;
  private final String field;
  private final Paging paging;
  private final WorkMeter work;
  private final ByteArrayDataInput input = new ByteArrayDataInput();
  private final ArrayDeque<Integer> largeOpen = new ArrayDeque<>(MAX_LARGE_OPEN);

  private @Nullable Volume[] volumes = new Volume[8];
  private @Nullable Block recent;
  private int doc = -1;

  public PagedText(LeafReader reader, String field, Paging paging, WorkMeter work) {
    this.reader = reader;
    this.field = field;
    this.paging = paging;
    this.work = work;
  }

  /** Moves to a document, which must have paged text. Rising order is the fast one. */
  public PagedText moveTo(int doc) {
    this.doc = doc;
    recent = null;
    return this;
  }

  @Override
  public Block blockAt(long byteOffset) throws IOException {
    Block block = recent;
    if (block == null || !block.holds(byteOffset)) {
      int volume = paging.volumeOf(byteOffset);
      block = volume(volume).block;
      block = byteOffset < block.start ? volume(volume - 1).block : block;
      if (!block.holds(byteOffset)) {
        throw missing(volume);
      }
      recent = block;
    }
    return block;
  }

  /**
   * Overridden to avoid reading the previous volume just to learn that its last code point runs on
   * into this volume.
   */
  @Override
  public long align(long byteOffset) throws IOException {
    return super.align(Math.max(byteOffset, volume(paging.volumeOf(byteOffset)).block.start));
  }

  @Override
  public int byteLength() throws IOException {
    Volume first = volume(0);
    return first.block.last ? (int) first.block.end() : first.totalBytes;
  }

  @Override
  public int length() throws IOException {
    Volume first = volume(0);
    return first.block.last ? super.length() : first.totalUnits;
  }

  /**
   * Whether the document is deleted and lacks some of its text. For a deleted document, this reads
   * the whole text.
   */
  public boolean isRemnant() throws IOException {
    try {
      if (Docs.isDeleted(reader, doc)) {
        read(0, byteLength(), (bytes, from, to) -> {});
      }
      return false;
    } catch (IncompleteTextException refused) {
      return true;
    }
  }

  private Volume volume(int number) throws IOException {
    if (number >= volumes.length) {
      volumes = Arrays.copyOf(volumes, 2 * number);
    }
    Volume volume = volumes[number];
    if (volume == null || volume.doc != doc) {
      if (volume == null || !volume.canReach(doc)) {
        volume = open(number);
      }
      if (!volume.read(doc, input)) {
        throw missing(number);
      }
      int fullPages = 1 << paging.levelOf(number);
      work.load(
          volume.block.last
              ? (int) paging.pages(volume.block.end() - paging.nominalStart(number))
              : fullPages);
    }
    return volume;
  }

  private Volume open(int number) throws IOException {
    BinaryDocValues values = reader.getBinaryDocValues(Paging.volumeField(field, number));
    if (values == null) {
      throw missing(number);
    }
    if (volumes[number] == null && paging.levelOf(number) >= FIRST_LARGE_LEVEL) {
      if (largeOpen.size() == MAX_LARGE_OPEN) {
        volumes[largeOpen.removeFirst()] = null;
      }
      largeOpen.addLast(number);
    }
    Volume volume = new Volume(values, paging.nominalStart(number));
    volumes[number] = volume;
    return volume;
  }

  private IncompleteTextException missing(int number) {
    return new IncompleteTextException(doc, field, Paging.volumeField(field, number));
  }
}
