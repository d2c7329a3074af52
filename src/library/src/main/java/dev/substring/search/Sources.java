package dev.substring.search;

import dev.substring.format1.Format1Source;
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
import dev.substring.stored.StoredSource;
import dev.substring.text.Blocks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** The one place that knows which kinds of {@link SegmentSource} there are. */
public final class Sources {
  private Sources() {}

  /**
   * Opens those that a segment has, in the order in which a document's text is looked for.
   *
   * @param index where the substring field is, or null if none is to be used
   * @param gramField where {@code substringGrams} may have put the grams of the fallback's text
   * @param fallback the text of documents that have no substring field
   * @param copies has a copy of the fallback's text, or is null if none is to be used
   */
  public static SegmentText open(
      LeafReader reader,
      String field,
      @Nullable IndexPlace index,
      Paging paging,
      @Nullable String gramField,
      ValueReader.Opener fallback,
      CopyUse.@Nullable Finder copies,
      Blocks blocks,
      WorkMeter work)
      throws IOException {
    List<SegmentSource> found = new ArrayList<>(1);
    boolean lacksSome = index == null || openFields(found, index, paging, blocks, work);
    Damage damage = index == null || found.isEmpty() ? Damage.NONE : Damage.of(index.reader());
    CopyUse copy = null;
    // Without a substring field, the fallback is not opened just to ask whether it has text.
    if (lacksSome
        && copies != null
        && (found.isEmpty() || hasText(reader, field, fallback, found))) {
      copy = copies.find();
      damage = damage.or(copy.damage());
      lacksSome = leavesSome(found, copy.source());
    }
    if (lacksSome) {
      StoredSource stored = StoredSource.open(reader, field, fallback, List.copyOf(found), work);
      // An update of doc values leaves the grams of the old text behind.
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

  /** Adds the substring fields, and says whether any documents lack one. */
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

  /** Adds a source if there is one, and says whether any documents are left for the next. */
  private static boolean leavesSome(List<SegmentSource> found, @Nullable SegmentSource source) {
    if (source != null) {
      found.add(source);
    }
    return source == null || !source.hasAll();
  }

  /**
   * Whether the results of a field's indexes may be cached: none has had its doc values updated.
   */
  public static boolean isCacheable(LeafReaderContext segment, String field) {
    return DocValues.isCacheable(segment, Format2Source.luceneName(field));
  }

  static boolean isFormat1(@Nullable SegmentSource source) {
    return source instanceof Format1Source;
  }

  static boolean isStored(SegmentSource source) {
    return source instanceof StoredSource;
  }

  /** Whether a Lucene field holds text as doc values whose iterators are cheap to make. */
  static boolean isPacked(FieldInfo info) {
    return info.name.endsWith(Format2Source.luceneName(""));
  }

  /** About the most memory that looking a plan up in one segment, and decoding its pages, takes. */
  public static long lookupRamBytes(SearchPlan plan) {
    return Math.max(Format1Source.lookupRamBytes(plan), Format2Source.LOOKUP_RAM_BYTES);
  }

  /** The same for the tables that spare decoding its text. */
  public static long tableRamBytes(SearchPlan plan) {
    return Format2Source.tableRamBytes(plan);
  }
}
