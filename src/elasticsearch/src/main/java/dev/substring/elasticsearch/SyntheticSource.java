package dev.substring.elasticsearch;

import dev.substring.TextSource;
import dev.substring.plugin.field.Access;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.elasticsearch.index.mapper.CompositeSyntheticFieldLoader;
import org.elasticsearch.index.mapper.SourceLoader;
import org.elasticsearch.xcontent.XContentBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a field's part of {@code _source}: its values as given, then the values over {@code
 * ignore_above}.
 */
final class SyntheticSource implements CompositeSyntheticFieldLoader.DocValuesLayer {
  /** The suffix of the stored field for ignored values, as for a keyword field. */
  private static final String IGNORED_SUFFIX = "._original";

  private final String field;
  private TextSource.Values segment = doc -> List.of();

  /** The current document if it has the field, or else -1. */
  private int doc = -1;

  /**
   * The current document's values, read lazily. The host does not ask for them if it has its own
   * copy.
   */
  private @Nullable List<String> values;

  private SyntheticSource(String field) {
    this.field = field;
  }

  /** Keeps a value that the index cannot give, such as one over {@code ignore_above}. */
  static StoredField copy(String field, String value) {
    return new StoredField(field + IGNORED_SUFFIX, value);
  }

  static SourceLoader.SyntheticFieldLoader loader(String leafName, String field) {
    return new CompositeSyntheticFieldLoader(
        leafName,
        field,
        new SyntheticSource(field),
        new CompositeSyntheticFieldLoader.StoredFieldLayer(field + IGNORED_SUFFIX) {
          @Override
          protected void writeValue(Object value, XContentBuilder json) throws IOException {
            json.value(value);
          }
        });
  }

  @Override
  public DocValuesLoader docValuesLoader(LeafReader reader, int @Nullable [] docs)
      throws IOException {
    segment = Access.SHOW.open(reader.getContext(), field);
    NumericDocValues present = DocValues.getNumeric(reader, field);
    return next -> {
      doc = present.advanceExact(next) ? next : -1;
      values = null;
      return hasValue();
    };
  }

  private List<String> values() throws IOException {
    if (values == null) {
      values = hasValue() ? segment.get(doc) : List.of();
    }
    return values;
  }

  @Override
  public boolean hasValue() {
    return doc >= 0;
  }

  @Override
  public long valueCount() {
    try {
      return values().size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void write(XContentBuilder json) throws IOException {
    for (String value : values()) {
      json.value(value);
    }
  }

  @Override
  public String fieldName() {
    return field;
  }
}
