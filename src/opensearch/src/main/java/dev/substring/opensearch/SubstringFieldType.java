package dev.substring.opensearch;

import dev.substring.plugin.field.Access;
import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.field.PercolatedTerm;
import dev.substring.plugin.field.Storage;
import dev.substring.plugin.query.StockQueries;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.Shard;
import dev.substring.plugin.shard.ValueRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.unit.Fuzziness;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.LowercaseNormalizer;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.mapper.KeywordFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.SourceValueFetcher;
import org.opensearch.index.mapper.StringFieldType;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;
import org.opensearch.search.lookup.SourceLookup;

/**
 * How a field of the type {@code substring} is indexed, searched and fetched. It is a keyword type
 * because OpenSearch collapses only on keywords and numbers.
 */
class SubstringFieldType extends KeywordFieldMapper.KeywordFieldType {
  /**
   * Avoids the host's own keyword analyzer. With that analyzer, the host takes a shortcut that
   * turns the prefix of {@code match_bool_prefix} into a term, for every field type but the host's
   * own.
   */
  private static final TextSearchInfo AS_GIVEN = searchInfo("keyword", new KeywordAnalyzer());

  private static final TextSearchInfo LOWERCASE =
      searchInfo("lowercase", new LowercaseNormalizer());

  final Storage storage;
  final ValueRules rules;
  final Comparison comparison;

  SubstringFieldType(
      String name,
      boolean indexed,
      Storage storage,
      ValueRules rules,
      Comparison comparison,
      Map<String, String> meta) {
    super(name, indexed, storage.docValues(), meta);
    this.storage = storage;
    this.rules = rules;
    this.comparison = comparison;
    // For _termvectors and _analyze.
    setIndexAnalyzer((comparison.lowercase() ? LOWERCASE : AS_GIVEN).getSearchAnalyzer());
  }

  private static TextSearchInfo searchInfo(String name, Analyzer analyzer) {
    NamedAnalyzer named = new NamedAnalyzer(name, AnalyzerScope.GLOBAL, analyzer);
    return new TextSearchInfo(KeywordFieldMapper.Defaults.FIELD_TYPE, null, named, named);
  }

  @Override
  public boolean isStored() {
    return storage.stored();
  }

  @Override
  public TextSearchInfo getTextSearchInfo() {
    return comparison.lowercase() ? LOWERCASE : AS_GIVEN;
  }

  @Override
  public String typeName() {
    return IndexedValues.TYPE;
  }

  @Override
  public String familyTypeName() {
    return KeywordFieldMapper.CONTENT_TYPE;
  }

  /** A stored value is already a string, but a value from field data is bytes. */
  @Override
  public @Nullable Object valueForDisplay(@Nullable Object value) {
    return value instanceof BytesRef bytes ? bytes.utf8ToString() : value;
  }

  /** Adds a value to a document. Returns false if the field's rules leave it out. */
  boolean index(@Nullable String given, ParseContext.Document document, @Nullable String id) {
    String value = rules.apply(given);
    if (value == null) {
      return false;
    }
    IndexedValues values = (IndexedValues) document.getByKey(name());
    if (values == null) {
      values = new IndexedValues(name(), storage);
      document.addWithKey(name(), values);
    }
    document.addAll(values.add(value));
    if (PercolatedTerm.isFor(id)) {
      document.add(new PercolatedTerm(name(), value, comparison));
    }
    return true;
  }

  private StockQueries queries(@Nullable QueryShardContext context) {
    return new StockQueries(name(), comparison, context == null ? null : new ContextShard(context));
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
  public Query prefixQuery(
      String value, RewriteMethod method, boolean ignoreCase, QueryShardContext context) {
    return queries(context).prefix(value, ignoreCase);
  }

  @Override
  public Query normalizedWildcardQuery(
      String value, RewriteMethod method, QueryShardContext context) {
    return wildcardQuery(value, method, false, context);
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
  public Query rangeQuery(
      Object lower, Object upper, boolean withLower, boolean withUpper, QueryShardContext context) {
    return queries(context).range(lower, upper, withLower, withUpper);
  }

  /**
   * A fetcher from {@code _source} for a nested field. Null if the values are to come from the
   * index.
   */
  private @Nullable ValueFetcher sourceFetcher(QueryShardContext context) {
    Shard shard = new ContextShard(context);
    // The host asks for nested values by the root document, which does not have them.
    if (!shard.hasSource() || shard.nestedAround(name()).isEmpty()) {
      return null;
    }
    return new SourceValueFetcher(name(), context, rules.nullValue()) {
      @Override
      protected @Nullable String parseSourceValue(Object value) {
        return rules.apply(Objects.toString(value, null));
      }
    };
  }

  @Override
  public Query termsQuery(List<?> values, @Nullable QueryShardContext context) {
    return queries(context).terms(values);
  }

  @Override
  public Query wildcardQuery(
      String value, RewriteMethod method, boolean ignoreCase, QueryShardContext context) {
    String normalized =
        comparison.lowercase()
            ? StringFieldType.normalizeWildcardPattern(
                name(), value, getTextSearchInfo().getSearchAnalyzer())
            : value;
    return queries(context).wildcard(normalized, ignoreCase);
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
  @SuppressWarnings("MissingOverride")
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      QueryShardContext context) {
    return queries(context).fuzzy(value, fuzziness::asDistance, prefixLength, transpositions);
  }

  @Override
  public IndexFieldData.Builder fielddataBuilder(String index, Supplier<SearchLookup> lookup) {
    failIfNoDocValues();
    return (cache, breakers) -> SubstringFieldData.of(name(), comparison, breakers);
  }

  @Override
  public ValueFetcher valueFetcher(
      QueryShardContext context, @Nullable SearchLookup lookup, @Nullable String format) {
    IndexedValues.checkNoFormat(name(), format);
    if (lookup == null) {
      // Only the host's highlighters pass no lookup. They would refuse a long value.
      return source -> List.of();
    }

    ValueFetcher fromSource = sourceFetcher(context);
    if (fromSource != null) {
      return fromSource;
    }
    // This fetcher returns the values in the order in which matches number them.
    return new ValueFetcher() {
      private @Nullable LeafReaderContext segment;

      @Override
      public void setNextReader(LeafReaderContext next) {
        segment = next;
      }

      @Override
      public List<Object> fetchValues(SourceLookup source) throws IOException {
        return new ArrayList<>(
            Access.SHOW.open(Objects.requireNonNull(segment), name()).get(source.docId()));
      }
    };
  }
}
