package dev.substring.opensearch;

import dev.substring.plugin.IndexedValues;
import dev.substring.plugin.Shard;
import dev.substring.plugin.StockQueries;
import dev.substring.plugin.Storage;
import dev.substring.plugin.ValueRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.mapper.KeywordFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.SourceValueFetcher;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;

/** How a field of the type {@code substring} is indexed, searched and fetched. */
abstract class SubstringFieldType extends HostBaseType {
  /**
   * Not the host's own keyword analyzer. Given that, a host takes a shortcut that turns the prefix
   * of {@code match_bool_prefix} into a term for all but its own types.
   */
  private static final NamedAnalyzer WHOLE_TEXT =
      new NamedAnalyzer("keyword", AnalyzerScope.GLOBAL, Host.searchAnalyzer());

  private static final TextSearchInfo SEARCH_INFO =
      new TextSearchInfo(KeywordFieldMapper.Defaults.FIELD_TYPE, null, WHOLE_TEXT, WHOLE_TEXT);

  final Storage storage;
  final ValueRules rules;

  SubstringFieldType(
      String name, boolean indexed, Storage storage, ValueRules rules, Map<String, String> meta) {
    super(name, indexed, storage, SEARCH_INFO, meta);
    this.storage = storage;
    this.rules = rules;
  }

  @Override
  public String typeName() {
    return IndexedValues.TYPE;
  }

  @Override
  public String familyTypeName() {
    return KeywordFieldMapper.CONTENT_TYPE;
  }

  /** A stored value is a string already, but one of field data is bytes. */
  @Override
  public @Nullable Object valueForDisplay(@Nullable Object value) {
    return value instanceof BytesRef bytes ? bytes.utf8ToString() : value;
  }

  final IndexFieldData.Builder fieldData() {
    failIfNoDocValues();
    return (cache, breakers) -> new SubstringFieldData(name(), breakers);
  }

  /** Adds a value to a document. Returns false if the field's rules leave it out. */
  final boolean index(@Nullable String given, ParseContext.Document document) {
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
    return true;
  }

  final StockQueries queries(@Nullable QueryShardContext context) {
    return new StockQueries(name(), context == null ? null : new ContextShard(context));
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
  public Query rangeQuery(
      Object lower, Object upper, boolean withLower, boolean withUpper, QueryShardContext context) {
    return queries(context).range(lower, upper, withLower, withUpper);
  }

  /** Null if the index has the values for the document that the host will ask by. */
  final @Nullable ValueFetcher sourceFetcher(QueryShardContext context) {
    Shard shard = new ContextShard(context);
    // The host asks for nested values by the root document, which does not have them.
    if (!shard.hasSource()
        || (shard.nestedAround(name()).isEmpty() && !IndexedValues.isIndexHidden(shard, name()))) {
      return null;
    }
    return new SourceValueFetcher(name(), context, rules.nullValue()) {
      @Override
      protected @Nullable String parseSourceValue(Object value) {
        return rules.apply(Objects.toString(value, null));
      }
    };
  }

  /** Gives the values in the order by which matches number them. */
  abstract class IndexFetcher implements ValueFetcher {
    private @Nullable LeafReaderContext segment;

    @Override
    public void setNextReader(LeafReaderContext next) {
      segment = next;
    }

    final LeafReaderContext segment() {
      return Objects.requireNonNull(segment);
    }

    final List<Object> read(int doc) throws IOException {
      return new ArrayList<>(IndexedValues.open(segment(), name()).get(doc));
    }
  }
}
