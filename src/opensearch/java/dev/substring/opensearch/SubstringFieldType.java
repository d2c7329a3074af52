package dev.substring.opensearch;

import dev.substring.plugin.IndexedValues;
import dev.substring.plugin.RequestBudget;
import dev.substring.plugin.StockQueries;
import dev.substring.plugin.ValueRules;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.Lucene;
import org.opensearch.common.unit.Fuzziness;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.mapper.KeywordFieldMapper;
import org.opensearch.index.mapper.SimpleMappedFieldType;
import org.opensearch.index.mapper.SourceValueFetcher;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;
import org.opensearch.search.lookup.SourceLookup;

/** How a field of the type {@code substring} is searched and fetched. */
final class SubstringFieldType extends SimpleMappedFieldType {
  private static final TextSearchInfo SEARCH_INFO =
      new TextSearchInfo(
          KeywordFieldMapper.Defaults.FIELD_TYPE, null, QueryAnalyzer.NAMED, QueryAnalyzer.NAMED);

  final ValueRules rules;

  SubstringFieldType(String name, ValueRules rules, Map<String, String> meta) {
    super(name, true, false, false, SEARCH_INFO, meta);
    this.rules = rules;
    setIndexAnalyzer(Lucene.KEYWORD_ANALYZER);
  }

  @Override
  public String typeName() {
    return IndexedValues.TYPE;
  }

  private StockQueries queries(@Nullable QueryShardContext context) {
    return new StockQueries(name(), RequestBudget.of(context));
  }

  @Override
  public Query existsQuery(QueryShardContext context) {
    return queries(context).exists();
  }

  @Override
  public Query termQuery(Object value, @Nullable QueryShardContext context) {
    return queries(context).term(value, false);
  }

  @Override
  public Query termQueryCaseInsensitive(Object value, @Nullable QueryShardContext context) {
    return queries(context).term(value, true);
  }

  @Override
  public Query termsQuery(List<?> values, @Nullable QueryShardContext context) {
    return queries(context).terms(values);
  }

  @Override
  public Query prefixQuery(
      String value, RewriteMethod method, boolean ignoreCase, QueryShardContext context) {
    return queries(context).prefix(value, ignoreCase);
  }

  @Override
  public Query wildcardQuery(
      String value, RewriteMethod method, boolean ignoreCase, QueryShardContext context) {
    return queries(context).wildcard(value, ignoreCase);
  }

  @Override
  public Query normalizedWildcardQuery(
      String value, RewriteMethod method, QueryShardContext context) {
    return queries(context).wildcard(value, false);
  }

  @Override
  public Query regexpQuery(
      String value,
      int syntaxFlags,
      int matchFlags,
      int maxStates,
      RewriteMethod method,
      QueryShardContext context) {
    return queries(context).regexp(value, syntaxFlags, matchFlags, maxStates);
  }

  @Override
  protected Query rangeQuery(
      Object lower, Object upper, boolean withLower, boolean withUpper, QueryShardContext context) {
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
      RewriteMethod method,
      QueryShardContext context) {
    return fuzzyQuery(value, fuzziness, prefixLength, maxExpansions, transpositions, context);
  }

  /** Overrides a method that only OpenSearch 2 has. */
  @SuppressWarnings({"MissingOverride", "EffectivelyPrivate"})
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      QueryShardContext context) {
    String term = StockQueries.text(value);
    return queries(context)
        .scanning("fuzzy", context.allowExpensiveQueries())
        .fuzzy(term, fuzziness.asDistance(term), prefixLength, transpositions);
  }

  @Override
  public IndexFieldData.Builder fielddataBuilder(String index, Supplier<SearchLookup> lookup) {
    throw IndexedValues.noFieldData(name());
  }

  @Override
  public ValueFetcher valueFetcher(
      QueryShardContext context, @Nullable SearchLookup lookup, @Nullable String format) {
    IndexedValues.checkNoFormat(name(), format);
    if (lookup == null) {
      // Only the host's highlighters pass no lookup. They would refuse a long value.
      return source -> List.of();
    }
    if (new HostShard(context).nestedAround(name()).isEmpty()) {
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
    public List<Object> fetchValues(SourceLookup source) throws IOException {
      return IndexedValues.read(Objects.requireNonNull(segment), name(), source.docId());
    }
  }
}
