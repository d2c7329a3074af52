package dev.substring.search;

import dev.substring.copy.Copies;
import dev.substring.format1.Paging;
import dev.substring.plan.QueryPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Blocks;
import java.io.IOException;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * Where a query finds its field's text and indexes.
 *
 * @param gramField null unless the user has named a field
 * @param copies null if the query has no {@code SubstringIndex}
 */
public record FieldAccess(
    String field,
    Origin origin,
    @Nullable String gramField,
    @Nullable Copies copies,
    Paging paging) {
  /** Opens a segment for a search. */
  public SegmentText open(LeafReaderContext segment, QueryPlan plan, Blocks wanted, WorkMeter work)
      throws IOException {
    return Sources.open(
        this,
        segment,
        gramField == null && readsOnlyStoredText(segment) ? field : gramField,
        plan.isCombined() ? Blocks.KEPT : wanted,
        work);
  }

  /**
   * Whether the text comes only from the stored field, and so is the text that was analysed. Doc
   * values may have been normalised, and another origin may have any text.
   */
  private boolean readsOnlyStoredText(LeafReaderContext segment) {
    if (origin != BuiltInOrigin.STORED_OR_DOC_VALUES) {
      return false;
    }
    FieldInfo info = segment.reader().getFieldInfos().fieldInfo(field);
    return info != null && info.getDocValuesType() == DocValuesType.NONE;
  }
}
