package dev.substring;

import dev.substring.copy.Original;
import dev.substring.search.BuiltInOrigin;
import dev.substring.search.Origin;
import dev.substring.search.SegmentText;
import dev.substring.search.Sources;
import dev.substring.shared.RelocatedSource;
import dev.substring.source.IndexPlace;
import dev.substring.source.ValueReader;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * The sources that {@link TextSource}'s factory methods return, and the adapter from any {@link
 * TextSource} to the {@link Origin} that a search uses.
 */
final class TextSources {
  private TextSources() {}

  enum BuiltIn implements TextSource {
    STORED_OR_DOC_VALUES(BuiltInOrigin.STORED_OR_DOC_VALUES),
    DOC_VALUES(BuiltInOrigin.DOC_VALUES),
    SUBSTRING_FIELD(BuiltInOrigin.SUBSTRING_FIELD);

    private final BuiltInOrigin origin;

    BuiltIn(BuiltInOrigin origin) {
      this.origin = origin;
    }

    @Override
    public @Nullable Values open(LeafReaderContext segment, String field) throws IOException {
      if (this == SUBSTRING_FIELD) {
        SegmentText texts = Sources.open(segment, field, origin);
        return texts.isEmpty() ? null : texts::values;
      }
      ValueReader reader = origin.open(segment, field);
      return reader == null ? null : reader::values;
    }

    @Override
    public boolean isCacheable(LeafReaderContext segment, String field) {
      return origin.isCacheable(segment, field);
    }
  }

  record Named(String name, TextSource.OfSegment source) implements TextSource {
    @Override
    public @Nullable Values open(LeafReaderContext segment, String field) throws IOException {
      return source.open(segment.reader(), field);
    }
  }

  static Origin originOf(TextSource source) {
    return source instanceof BuiltIn builtIn ? builtIn.origin : new Custom(source);
  }

  private record Custom(TextSource source) implements Origin {
    @Override
    public @Nullable ValueReader open(LeafReaderContext segment, String field) throws IOException {
      TextSource.Values values = source.open(segment, field);
      return values == null ? null : values::get;
    }

    @Override
    public boolean isCacheable(LeafReaderContext segment, String field) {
      return source.isCacheable(segment, field);
    }

    @Override
    public @Nullable Object identity(LeafReaderContext segment, String field) {
      return isCacheable(segment, field) ? source : null;
    }

    @Override
    public @Nullable Original original(String field) {
      return source instanceof Named named
          ? new Original(field, "named " + named.name(), false, segment -> open(segment, field))
          : null;
    }

    @Override
    public @Nullable IndexPlace indexPlace(LeafReaderContext segment, String field)
        throws IOException {
      if (!(source instanceof RelocatedSource relocated)) {
        return Origin.super.indexPlace(segment, field);
      }
      LeafReader reader = relocated.indexReader(segment);
      return reader == null ? null : new IndexPlace(reader, relocated.indexField());
    }
  }
}
