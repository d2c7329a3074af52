package dev.substring.search;

import dev.substring.copy.Original;
import dev.substring.source.IndexPlace;
import dev.substring.source.ValueReader;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** Where a field's text is, for documents that have no substring field. */
public interface Origin {
  /** Null if the segment has no such text. */
  @Nullable ValueReader open(LeafReaderContext segment, String field) throws IOException;

  /** Whether the text can never change while the segment is open. */
  boolean isCacheable(LeafReaderContext segment, String field);

  /** As {@link ValueReader.Opener#identity}. */
  @Nullable Object identity(LeafReaderContext segment, String field);

  /**
   * The text to put in a copy of the field. Null if this origin has no name to identify a copy by.
   */
  @Nullable Original original(String field);

  /** True if the segment is known to have no such text, without opening anything. */
  default boolean isAbsent(LeafReaderContext segment, String field) {
    return false;
  }

  /** Where the substring field is, or null if none is to be used. */
  default @Nullable IndexPlace indexPlace(LeafReaderContext segment, String field)
      throws IOException {
    return new IndexPlace(segment.reader(), field);
  }

  default ValueReader.Opener opener(LeafReaderContext segment, String field) {
    return new ValueReader.Opener() {
      @Override
      public @Nullable ValueReader open() throws IOException {
        return Origin.this.open(segment, field);
      }

      @Override
      public @Nullable Object identity() {
        return Origin.this.identity(segment, field);
      }
    };
  }
}
