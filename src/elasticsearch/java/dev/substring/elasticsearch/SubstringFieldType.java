package dev.substring.elasticsearch;

import dev.substring.plugin.FieldHighlighter;
import dev.substring.plugin.IndexedValues;
import dev.substring.plugin.RequestBudget;
import dev.substring.plugin.StockQueries;
import dev.substring.plugin.ValueRules;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.unit.Fuzziness;
import org.elasticsearch.index.fielddata.FieldDataContext;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.mapper.SimpleMappedFieldType;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.StringFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.search.lookup.Source;
import org.jspecify.annotations.Nullable;

/** How a field of the type {@code substring} is searched and fetched. */
final class SubstringFieldType extends SimpleMappedFieldType {
  final ValueRules rules;

  SubstringFieldType(String name, ValueRules rules, Map<String, String> meta) {
    super(name, true, false, false, TextSearchInfo.SIMPLE_MATCH_ONLY, meta);
    this.rules = rules;
  }

  @Override
  public String typeName() {
    return IndexedValues.TYPE;
  }

  private StockQueries queries(@Nullable SearchExecutionContext context) {
    return new StockQueries(name(), RequestBudget.of(context));
  }

  @Override
  public Query existsQuery(SearchExecutionContext context) {
    return queries(context).exists();
  }

  @Override
  public Query termQuery(Object value, @Nullable SearchExecutionContext context) {
    return queries(context).term(value, false);
  }

  @Override
  public Query termQueryCaseInsensitive(Object value, @Nullable SearchExecutionContext context) {
    return queries(context).term(value, true);
  }

  @Override
  public Query termsQuery(Collection<?> values, @Nullable SearchExecutionContext context) {
    return queries(context).terms(values);
  }

  @Override
  public Query prefixQuery(
      String value, RewriteMethod method, boolean ignoreCase, SearchExecutionContext context) {
    return queries(context).prefix(value, ignoreCase);
  }

  @Override
  public Query wildcardQuery(
      String value, RewriteMethod method, boolean ignoreCase, SearchExecutionContext context) {
    // As on a keyword field, this drops the needless escapes, so that such letters ignore case too.
    String normalized =
        StringFieldType.normalizeWildcardPattern(name(), value, Lucene.KEYWORD_ANALYZER);
    return queries(context).wildcard(normalized, ignoreCase);
  }

  @Override
  public Query normalizedWildcardQuery(
      String value, RewriteMethod method, SearchExecutionContext context) {
    return queries(context).wildcard(value, false);
  }

  @Override
  public Query regexpQuery(
      String value,
      int syntaxFlags,
      int matchFlags,
      int maxStates,
      RewriteMethod method,
      SearchExecutionContext context) {
    return queries(context).regexp(value, syntaxFlags, matchFlags, maxStates);
  }

  @Override
  protected Query rangeQuery(
      Object lower,
      Object upper,
      boolean withLower,
      boolean withUpper,
      SearchExecutionContext context) {
    return queries(context)
        .scanning("range", context.allowExpensiveQueries())
        .range(lower, upper, withLower, withUpper);
  }

  @Override
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      SearchExecutionContext context,
      RewriteMethod method) {
    String term = StockQueries.text(value);
    return queries(context)
        .scanning("fuzzy", context.allowExpensiveQueries())
        .fuzzy(term, fuzziness.asDistance(term), prefixLength, transpositions);
  }

  @Override
  public IndexFieldData.Builder fielddataBuilder(FieldDataContext context) {
    throw IndexedValues.noFieldData(name());
  }

  @Override
  public String getDefaultHighlighter() {
    return FieldHighlighter.TYPE;
  }

  @Override
  public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
    IndexedValues.checkNoFormat(name(), format);
    if (!context.isSourceEnabled() || new HostShard(context).nestedAround(name()).isEmpty()) {
      return new IndexFetcher();
    }
    // The host asks for nested values by the root document, which does not have them.
    return new SourceValueFetcher(name(), context, rules.nullValue()) {
      @Override
      protected @Nullable String parseSourceValue(Object value) {
        return rules.apply(Objects.toString(value, null));
      }
    };
  }

  /** Gives the values in the order by which matches number them. */
  private final class IndexFetcher implements ValueFetcher {
    private @Nullable LeafReaderContext segment;

    @Override
    public void setNextReader(LeafReaderContext next) {
      segment = next;
    }

    @Override
    public List<Object> fetchValues(Source source, int doc, List<Object> ignored)
        throws IOException {
      return IndexedValues.read(Objects.requireNonNull(segment), name(), doc);
    }

    @Override
    public StoredFieldsSpec storedFieldsSpec() {
      return StoredFieldsSpec.NO_REQUIREMENTS;
    }
  }
}
