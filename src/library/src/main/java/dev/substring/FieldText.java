package dev.substring;

import dev.substring.copy.Original;
import dev.substring.source.ValueReader;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** A field's text in one segment, as a source gives it for documents without a substring field. */
record FieldText(LeafReaderContext segment, String field, TextSource source)
    implements ValueReader.Opener {
  @Override
  public @Nullable ValueReader open() throws IOException {
    if (source instanceof BuiltInSource builtIn) {
      return builtIn.fallback(segment, field);
    }
    TextSource.Values values = source.open(segment, field);
    return values == null ? null : values::get;
  }

  @Override
  public @Nullable Object identity() {
    return source instanceof BuiltInSource || source.isCacheable(segment, field) ? source : null;
  }

  /** Whether it is plain, without opening the source, that the segment has no such text. */
  boolean isAbsent() {
    return source == BuiltInSource.SUBSTRING_FIELD
        || (source instanceof BuiltInSource
            && segment.reader().getFieldInfos().fieldInfo(field) == null);
  }

  /** What a {@link SubstringIndex} copies. Null if the source cannot be told from others. */
  static @Nullable Original original(String field, TextSource source) {
    Original.Opener opener = segment -> new FieldText(segment, field, source).open();
    if (source instanceof BuiltInSource builtIn) {
      return new Original(field, builtIn.name(), true, opener);
    }
    return source instanceof NamedSource named
        ? new Original(field, "named " + named.name(), false, opener)
        : null;
  }
}
