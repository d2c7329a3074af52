package dev.substring.search;

import dev.substring.copy.Original;
import dev.substring.source.ValueReader;
import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * The origins that read text from the index itself. The constants' names are hashed into the file
 * names of copies.
 */
public enum BuiltInOrigin implements Origin {
  STORED_OR_DOC_VALUES,
  DOC_VALUES,

  /** Documents without a substring field have no text. */
  SUBSTRING_FIELD;

  @Override
  public @Nullable ValueReader open(LeafReaderContext segment, String field) throws IOException {
    return this == SUBSTRING_FIELD
        ? null
        : Sources.existingText(segment.reader(), field, this == STORED_OR_DOC_VALUES);
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment, String field) {
    return this == SUBSTRING_FIELD || DocValues.isCacheable(segment, field);
  }

  @Override
  public Object identity(LeafReaderContext segment, String field) {
    return this;
  }

  @Override
  public Original original(String field) {
    return new Original(field, name(), true, segment -> open(segment, field));
  }

  @Override
  public boolean isAbsent(LeafReaderContext segment, String field) {
    return this == SUBSTRING_FIELD || segment.reader().getFieldInfos().fieldInfo(field) == null;
  }
}
