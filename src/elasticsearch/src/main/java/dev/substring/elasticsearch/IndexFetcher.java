package dev.substring.elasticsearch;

import dev.substring.plugin.field.Access;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.elasticsearch.index.mapper.IgnoredFieldMapper;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.search.lookup.Source;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a field's values from the index, in the order in which matches number them. Values over
 * {@code ignore_above} come from {@code _source}, and are reported as ignored.
 */
final class IndexFetcher implements ValueFetcher {
  private final String field;
  private final Term flag;

  /** Null if no document has ignored a value, so that {@code _source} need not be read. */
  private final @Nullable ValueFetcher given;

  private @Nullable LeafReaderContext segment;

  IndexFetcher(String field, SearchExecutionContext context) {
    this.field = field;
    flag = new Term(IgnoredFieldMapper.NAME, field);
    try {
      boolean needed =
          context.isSourceEnabled()
              && context.searcher() != null
              && context.getIndexReader().docFreq(flag) > 0;
      given = needed ? SourceValueFetcher.identity(field, context, null) : null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void setNextReader(LeafReaderContext next) {
    segment = next;
  }

  @Override
  public List<Object> fetchValues(Source source, int doc, List<Object> ignored) throws IOException {
    LeafReaderContext current = Objects.requireNonNull(segment);
    List<Object> values = new ArrayList<>(Access.SHOW.open(current, field).get(doc));
    PostingsEnum flagged =
        given == null ? null : current.reader().postings(flag, PostingsEnum.NONE);
    if (given != null && flagged != null && flagged.advance(doc) == doc) {
      // ignore_above may have changed since indexing, but each ignored value is longer than every
      // indexed one.
      int longest = values.stream().mapToInt(value -> value.toString().length()).max().orElse(0);
      for (Object value : given.fetchValues(source, doc, new ArrayList<>())) {
        if (value.toString().length() > longest) {
          ignored.add(value);
        }
      }
    }
    return values;
  }

  @Override
  public StoredFieldsSpec storedFieldsSpec() {
    return given == null ? StoredFieldsSpec.NO_REQUIREMENTS : given.storedFieldsSpec();
  }
}
