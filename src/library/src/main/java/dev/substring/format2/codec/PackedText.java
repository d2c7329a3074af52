package dev.substring.format2.codec;

import dev.substring.scan.WorkMeter;
import dev.substring.text.Block;
import dev.substring.text.Blocks;
import dev.substring.text.Location;
import dev.substring.text.SizedText;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a chunk as a text: one document, or all of them as if they were one. A block is a
 * page and its <i>lead</i>, the next {@link Section#LEAD} bytes, so blocks overlap. {@link
 * #blockAt} returns the block of the byte offset's own page.
 */
public final class PackedText extends SizedText {
  /** A loaded page. It is kept on a move to another document, which may be on the same page. */
  private static final class Page {
    final PageReader text;

    /** The part of the page that is in the current stretch. */
    Block block = new Block();

    boolean blockIsSet;

    Page(DataFile file) {
      text = new PageReader(file);
    }
  }

  private final DataFile file;
  private final Blocks blocks;
  private final WorkMeter work;
  private Page recent;
  private Page older;
  private @Nullable Chunk chunk;
  private int pageShift;

  /** The stretch, as byte offsets in the chunk. */
  private int from;

  private int to;

  public PackedText(PackedValues values, Blocks blocks, WorkMeter work) {
    this.file = values.file;
    this.recent = new Page(file);
    this.older = new Page(file);
    this.blocks = blocks;
    this.work = work;
  }

  /** Moves to the bytes {@code [from, to)} of a chunk, which must be whole documents. */
  public PackedText moveTo(Chunk chunk, int from, int to) {
    this.chunk = chunk;
    this.pageShift = chunk.pageShift();
    this.from = from;
    this.to = to;
    recent.blockIsSet = false;
    older.blockIsSet = false;
    return this;
  }

  @Override
  public Block blockAt(long byteOffset) throws IOException {
    file.require(byteOffset >= 0 && byteOffset < to - from, "text");
    int page = (from + (int) byteOffset) >> pageShift;
    Block block = block(page);
    // A code point belongs to the page of its first byte.
    block = byteOffset < block.start ? block(page - 1) : block;
    file.require(block.holds(byteOffset), "text");
    return block;
  }

  @Override
  public long align(long byteOffset) throws IOException {
    return super.align(Math.max(byteOffset, block((from + (int) byteOffset) >> pageShift).start));
  }

  private Block block(int number) throws IOException {
    if (!recent.text.holds(chunk, number)) {
      Page other = older;
      older = recent;
      recent = other;
      if (!other.text.holds(chunk, number)) {
        load(other, number);
      }
    }
    if (!recent.blockIsSet) {
      setBlock(recent);
    }
    return recent.block;
  }

  private void load(Page page, int number) throws IOException {
    work.load(1);
    if (blocks == Blocks.KEPT && page.blockIsSet) {
      page.block = new Block();
      page.text.bytes = new byte[0];
    }
    page.blockIsSet = false;
    page.text.load(Objects.requireNonNull(chunk), number);
  }

  private void setBlock(Page page) {
    PageReader text = page.text;
    Block block = page.block;
    int pageStart = text.number << pageShift;
    text.decode(Math.max(0, from - pageStart), Math.min(text.length, to - pageStart));
    block.bytes = text.bytes;
    block.from = from >= pageStart ? from - pageStart : Utf8.align(text.bytes, 0, text.length);
    block.last = to - pageStart <= text.length;
    // Unless this is the last block, its last code point may be cut short, and is left out.
    block.to = block.last ? to - pageStart : Utf8.previous(text.bytes, text.length);
    block.start = (long) pageStart + block.from - from;
    page.blockIsSet = true;
  }

  /** Reads the location from the file only on demand, so counting matches never reads it. */
  @Override
  public Location locationOf(Block block) throws IOException {
    Location location = block.location;
    location.clear();
    if (block.start > 0) {
      int page = (from + (int) block.start) >> pageShift;
      location.value = locationPart(0, page);
      location.valueStart = locationPart(1, page);
      location.offset = locationPart(2, page);
      location.line = locationPart(3, page);
      location.lineStart = location.offset - locationPart(4, page);
    }
    return location;
  }

  private int locationPart(int column, int page) throws IOException {
    return Objects.requireNonNull(chunk)
        .body()
        .locations()
        .get(column)
        .get(file.column(DataFile.Part.LOCATIONS, column), page);
  }

  @Override
  public int byteLength() {
    return to - from;
  }

  @Override
  public boolean isEmpty() {
    return to == from;
  }
}
