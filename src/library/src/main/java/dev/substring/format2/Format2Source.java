package dev.substring.format2;

import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.PackedFile;
import dev.substring.format2.codec.PackedFormat;
import dev.substring.format2.codec.PackedText;
import dev.substring.format2.codec.PackedValues;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.shared.base.FormatFields;
import dev.substring.source.Candidates;
import dev.substring.source.Damage;
import dev.substring.source.Demand;
import dev.substring.source.Docs;
import dev.substring.source.Goal;
import dev.substring.source.SegmentSource;
import dev.substring.text.Block;
import dev.substring.text.Blocks;
import dev.substring.text.Search;
import dev.substring.text.SizedText;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
 * One field's text in format 2, in one segment. Its values can always be read. They also have pages
 * and gram lists if the segment was written with the codec, and no wrapping reader is in the way.
 */
public final class Format2Source implements SegmentSource {
  /** Scanning a document of up to this many pages costs less than looking the grams up. */
  private static final int FEW_PAGES = 8;

  /** The memory for a dictionary, the gram lists of a section, and some decoded pages. */
  public static final long LOOKUP_RAM_BYTES = 88 << 10;

  /** Why some pages are scanned for folded text, and the cure. */
  public static final String NOT_FOLDED =
      "written without the grams of the folded form;"
          + " SubstringCodec.upgrade adds them, as does a merge";

  private static final String SUFFIX = FormatFields.SUFFIX + ".v" + PackedFormat.VERSION;
  private static final String NEXT_SUFFIX = FormatFields.SUFFIX + ".v" + (PackedFormat.VERSION + 1);

  private final LeafReader reader;
  private final String name;
  private final Opener opener;
  private final Object identity;
  private final Damage damage;
  private final WorkMeter work;

  /** Null if the values can only be scanned. */
  private final @Nullable PackedValues packed;

  private final @Nullable PackedText packedText;
  private final Map<SearchPlan, ChunkPages> chunkPages = new HashMap<>();
  private BinaryDocValues values;
  private final WholeValue whole = new WholeValue();

  /** The document that was asked for last, and whether it has a value. */
  private int doc = -1;

  private boolean hasValue;
  private int wholeDoc = -1;

  private interface Opener {
    BinaryDocValues open() throws IOException;
  }

  private Format2Source(
      LeafReader reader,
      String name,
      Opener opener,
      Object identity,
      Damage damage,
      Blocks blocks,
      WorkMeter work)
      throws IOException {
    this.reader = reader;
    this.name = name;
    this.opener = opener;
    this.identity = identity;
    this.damage = damage;
    this.work = work;
    values = docs();
    packed = values instanceof PackedValues own && own.isText() ? own : null;
    packedText = packed == null ? null : new PackedText(packed, blocks, work);
  }

  /** The name of the Lucene field. It tells the format's version. */
  public static String luceneName(String field) {
    return field.concat(SUFFIX);
  }

  /**
   * The field's format version in a segment, or 0 if the segment lacks the field. Any later format
   * is recognised by a Lucene field with the next version's suffix.
   */
  public static int version(LeafReader reader, String field) {
    return version(reader, field, luceneName(field));
  }

  private static int version(LeafReader reader, String field, String name) {
    FieldInfos infos = reader.getFieldInfos();
    if (infos.fieldInfo(field.concat(NEXT_SUFFIX)) != null) {
      return PackedFormat.VERSION + 1;
    }
    FieldInfo info = infos.fieldInfo(name);
    return info != null && info.getDocValuesType() == DocValuesType.BINARY
        ? PackedFormat.VERSION
        : 0;
  }

  /** Null if the segment lacks the field. */
  public static @Nullable Format2Source open(
      LeafReader reader, String field, Blocks blocks, WorkMeter work) throws IOException {
    String name = luceneName(field);
    int version = version(reader, field, name);
    if (version > PackedFormat.VERSION) {
      throw FormatFields.tooNew(field, version, PackedFormat.VERSION);
    } else if (version == 0) {
      return null;
    }
    LeafReader plain = Docs.withoutTimeout(reader);
    Opener values = () -> DocValues.getBinary(plain, name);
    return new Format2Source(
        plain, name, values, Format2Source.class, Damage.of(plain), blocks, work);
  }

  /**
   * Opens a segment's copy in a {@code SubstringIndex}. A copy's values are always packed, and
   * belong to no Lucene field.
   */
  public static Format2Source ofCopy(
      LeafReader reader,
      PackedFile file,
      Object identity,
      Damage damage,
      Blocks blocks,
      WorkMeter work)
      throws IOException {
    return new Format2Source(reader, SUFFIX, file::values, identity, damage, blocks, work);
  }

  /** About the most memory for the tables with which one segment's codes are scanned. */
  public static long tableRamBytes(SearchPlan plan) {
    return ScanChoice.ramBytes(plan);
  }

  @Override
  public BinaryDocValues docs() throws IOException {
    return opener.open();
  }

  @Override
  public Object identity() {
    return identity;
  }

  @Override
  public boolean hasAll() {
    return packed != null && packed.cost() == reader.maxDoc();
  }

  @Override
  public Candidates candidates(SearchPlan plan, Goal goal, Demand demand) throws IOException {
    return packed == null
        ? new Candidates.Whole(docs())
        : new PackedCandidates(plan, (PackedValues) docs(), goal, damage, work);
  }

  @Override
  public void narrow(SearchPlan plan, Search search, int target) throws IOException {
    if (packed != null
        && search.text() == packedText
        && packedText.byteLength() >> packed.chunk().pageShift() > FEW_PAGES) {
      pages(plan, packed).narrow(search, packed.chunk(), packed.textStart(), packed.textEnd());
    }
  }

  @Override
  public long estimatePages(SearchPlan plan) throws IOException {
    return packed == null ? 0 : pages(plan, packed).estimatePages();
  }

  private ChunkPages pages(SearchPlan plan, PackedValues all) {
    ChunkPages pages = chunkPages.get(plan);
    if (pages == null) {
      pages = new ChunkPages(plan, all, Goal.MATCHES, work);
      chunkPages.put(plan, pages);
    }
    return pages;
  }

  @Override
  public void rest() {
    for (ChunkPages pages : chunkPages.values()) {
      pages.dropTables();
    }
  }

  @Override
  public boolean isUpdated() {
    return !DocValues.isCacheable(reader.getContext(), name);
  }

  @Override
  public long sharedPages() {
    long pages = 0;
    for (Chunk chunk : packed == null ? List.<Chunk>of() : packed.chunks()) {
      pages += chunk.pageCount();
    }
    return pages;
  }

  @Override
  public long ownPages(int target) throws IOException {
    return packed == null ? SegmentSource.super.ownPages(target) : 0;
  }

  @Override
  public long pagesWithoutGrams(SearchPlan plan) {
    long pages = 0;
    for (Chunk chunk : packed == null ? List.<Chunk>of() : packed.chunks()) {
      pages += lacksGrams(plan, chunk) ? chunk.pageCount() : 0;
    }
    return pages;
  }

  private static boolean lacksGrams(SearchPlan plan, Chunk chunk) {
    return plan.program().folds() && chunk.spared() == SearchPlan.NOT_FOLDED;
  }

  @Override
  public @Nullable String whyScanned(SearchPlan plan, int target) throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(name);
    if (packed != null) {
      return has(target) && lacksGrams(plan, packed.chunk()) ? "it was " + NOT_FOLDED : null;
    } else if (values instanceof PackedValues) {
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

  @Override
  public boolean has(int target) throws IOException {
    if (target != doc) {
      values = packed == null && target < doc ? docs() : values;
      doc = -1;
      hasValue = packed != null ? packed.seek(target) == target : values.advanceExact(target);
      doc = target;
    }
    return hasValue;
  }

  @Override
  public SizedText text(int target) throws IOException {
    has(target);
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
      work.load(SegmentSource.nominalPages(value.length));
      wholeDoc = doc;
    }
    return whole;
  }

  /** A plain binary doc value as one block, read in place from Lucene's buffer. */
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
