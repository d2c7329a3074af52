package dev.substring.search;

import dev.substring.copy.Copies;
import dev.substring.format1.Format1Source;
import dev.substring.format1.GramIndex;
import dev.substring.format1.Paging;
import dev.substring.format2.Format2Source;
import dev.substring.grams.GramSource;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.CopyUse;
import dev.substring.source.Damage;
import dev.substring.source.IndexPlace;
import dev.substring.source.SegmentSource;
import dev.substring.source.ValueReader;
import dev.substring.stored.ExistingText;
import dev.substring.stored.StoredSource;
import dev.substring.text.Blocks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** The one place that knows which kinds of {@link SegmentSource} there are. */
public final class Sources {
  /** Why some pages have no grams for a folded search, and the cure. */
  static final String NOT_FOLDED = Format2Source.NOT_FOLDED;

  private Sources() {}

  /** Opens a field only to read its values. */
  public static SegmentText open(LeafReaderContext segment, String field, Origin origin)
      throws IOException {
    return open(
        new FieldAccess(field, origin, null, null, Paging.STANDARD),
        segment,
        null,
        Blocks.REUSED,
        new WorkMeter());
  }

  /**
   * Opens the sources that a segment has, in the order in which a document's text is looked for.
   *
   * @param gramField where {@code substringGrams} may have put the grams of the origin's text
   */
  static SegmentText open(
      FieldAccess access,
      LeafReaderContext segment,
      @Nullable String gramField,
      Blocks blocks,
      WorkMeter work)
      throws IOException {
    LeafReader reader = segment.reader();
    String field = access.field();
    Origin origin = access.origin();
    IndexPlace index = origin.indexPlace(segment, field);
    ValueReader.Opener fallback = origin.opener(segment, field);
    Copies copies = access.copies();
    List<SegmentSource> found = new ArrayList<>(1);
    boolean lacksSome = index == null || openFields(found, index, access.paging(), blocks, work);
    Damage damage = index == null || found.isEmpty() ? Damage.NONE : Damage.of(index.reader());
    CopyUse copy = null;
    // Without a substring field, the fallback is not opened just to ask whether it has text.
    if (lacksSome
        && copies != null
        && !origin.isAbsent(segment, field)
        && (found.isEmpty() || hasText(reader, field, fallback, found))) {
      copy = copies.find(segment, origin.original(field), blocks, work);
      damage = damage.or(copy.damage());
      lacksSome = leavesSome(found, copy.source());
    }
    if (lacksSome) {
      StoredSource stored = StoredSource.open(reader, field, fallback, List.copyOf(found), work);
      // The grams are not used after a doc-values update, because they are those of the old text.
      GramSource grams =
          stored == null
                  || gramField == null
                  || (copy != null && copy.source() != null)
                  || !DocValues.isCacheable(reader.getContext(), field)
              ? null
              : GramSource.open(reader, gramField, field, fallback, stored, work);
      if (grams != null) {
        found.add(grams);
        stored =
            grams.hasAll()
                ? null
                : StoredSource.open(reader, field, fallback, List.copyOf(found), work);
      }
      leavesSome(found, stored);
    }
    return new SegmentText(reader, found, damage, copy);
  }

  /** Whether a segment may have text outside its substring fields, and so could use a copy. */
  public static boolean hasTextToScan(LeafReader reader, String field, ValueReader.Opener fallback)
      throws IOException {
    List<SegmentSource> found = new ArrayList<>(1);
    IndexPlace index = new IndexPlace(reader, field);
    return openFields(found, index, Paging.STANDARD, Blocks.REUSED, new WorkMeter())
        && hasText(reader, field, fallback, found);
  }

  /**
   * Adds the sources of the substring fields to {@code found}, and returns whether some documents
   * may lack such a field.
   */
  private static boolean openFields(
      List<SegmentSource> found, IndexPlace index, Paging paging, Blocks blocks, WorkMeter work)
      throws IOException {
    return leavesSome(found, Format2Source.open(index.reader(), index.field(), blocks, work))
        && leavesSome(found, Format1Source.open(index.reader(), index.field(), paging, work));
  }

  private static boolean hasText(
      LeafReader reader, String field, ValueReader.Opener fallback, List<SegmentSource> earlier)
      throws IOException {
    StoredSource stored = StoredSource.open(reader, field, fallback, earlier, new WorkMeter());
    return stored != null && !stored.isEmpty();
  }

  /**
   * Adds a source unless it is null, and returns whether documents may be left for the next source.
   */
  private static boolean leavesSome(List<SegmentSource> found, @Nullable SegmentSource source) {
    if (source != null) {
      found.add(source);
    }
    return source == null || !source.hasAll();
  }

  /**
   * Whether results from a substring field may be cached: true unless its packed doc values have
   * been updated.
   */
  public static boolean isCacheable(LeafReaderContext segment, String field) {
    return DocValues.isCacheable(segment, Format2Source.luceneName(field));
  }

  /**
   * Reads a field's doc values, or its stored values first if {@code stored} is set. Null if the
   * segment lacks the field.
   */
  static @Nullable ValueReader existingText(LeafReader reader, String field, boolean stored)
      throws IOException {
    return ExistingText.open(reader, field, stored);
  }

  /** The highest format version that a field has in an index; 0 if it is no substring field. */
  public static int formatVersion(IndexReader reader, String field) throws IOException {
    int version = 0;
    for (LeafReaderContext segment : reader.leaves()) {
      version = Math.max(version, GramIndex.version(segment.reader(), field));
      version = Math.max(version, Format2Source.version(segment.reader(), field));
    }
    return version;
  }

  static boolean isFormat1(@Nullable SegmentSource source) {
    return source instanceof Format1Source;
  }

  static boolean isStored(SegmentSource source) {
    return source instanceof StoredSource;
  }

  /**
   * Whether a Lucene field belongs to a packed field. Its doc-values iterators are cheap to make.
   */
  static boolean isPacked(FieldInfo info) {
    return info.name.endsWith(Format2Source.luceneName(""));
  }

  /** An estimate of the peak memory for looking a plan up in one segment and decoding its pages. */
  public static long lookupRamBytes(SearchPlan plan) {
    return Math.max(Format1Source.lookupRamBytes(plan), Format2Source.LOOKUP_RAM_BYTES);
  }

  /**
   * An estimate of the peak memory for the tables that scan one segment's pages without decoding.
   */
  public static long tableRamBytes(SearchPlan plan) {
    return Format2Source.tableRamBytes(plan);
  }
}
