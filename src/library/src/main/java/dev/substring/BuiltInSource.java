package dev.substring;

import dev.substring.format1.Paging;
import dev.substring.scan.WorkMeter;
import dev.substring.search.SegmentText;
import dev.substring.search.Sources;
import dev.substring.source.IndexPlace;
import dev.substring.source.ValueReader;
import dev.substring.stored.ExistingText;
import dev.substring.text.Blocks;
import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** The sources that {@link TextSource}'s factory methods give. */
enum BuiltInSource implements TextSource {
  STORED_OR_DOC_VALUES,
  DOC_VALUES,
  SUBSTRING_FIELD;

  @Override
  public @Nullable Values open(LeafReaderContext segment, String field) throws IOException {
    if (this != SUBSTRING_FIELD) {
      ValueReader reader = fallback(segment, field);
      return reader == null ? null : reader::values;
    }
    SegmentText texts =
        Sources.open(
            segment.reader(),
            field,
            new IndexPlace(segment.reader(), field),
            Paging.STANDARD,
            null,
            () -> null,
            null,
            Blocks.REUSED,
            new WorkMeter());
    return texts.isEmpty() ? null : texts::values;
  }

  /** The text of documents without a substring field, or null if there is none. */
  @Nullable ValueReader fallback(LeafReaderContext segment, String field) throws IOException {
    return this == SUBSTRING_FIELD
        ? null
        : ExistingText.open(segment.reader(), field, this == STORED_OR_DOC_VALUES);
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment, String field) {
    return this == SUBSTRING_FIELD || DocValues.isCacheable(segment, field);
  }
}
