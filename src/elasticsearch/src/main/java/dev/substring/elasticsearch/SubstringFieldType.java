package dev.substring.elasticsearch;

import dev.substring.plugin.fetch.FieldHighlighter;
import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.field.PercolatedTerm;
import dev.substring.plugin.field.Storage;
import dev.substring.plugin.query.StockQueries;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.Shard;
import dev.substring.plugin.shard.ValueRules;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.elasticsearch.common.unit.Fuzziness;
import org.elasticsearch.index.analysis.AnalyzerScope;
import org.elasticsearch.index.analysis.LowercaseNormalizer;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.fielddata.FieldDataContext;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.mapper.BlockLoader;
import org.elasticsearch.index.mapper.KeywordFieldMapper;
import org.elasticsearch.index.mapper.LuceneDocument;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.StringFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/** How a field of the type {@code substring} is indexed, searched and fetched. */
final class SubstringFieldType extends HostBases.FieldType {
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
      Storage storage,
      ValueRules rules,
      Comparison comparison,
      Map<String, String> meta) {
    super(name, storage, meta);
    this.storage = storage;
    this.rules = rules;
    this.comparison = comparison;
  }

  private static TextSearchInfo searchInfo(String name, Analyzer analyzer) {
    NamedAnalyzer named = new NamedAnalyzer(name, AnalyzerScope.GLOBAL, analyzer);
    return new TextSearchInfo(KeywordFieldMapper.Defaults.FIELD_TYPE, null, named, named);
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
  boolean index(@Nullable String given, LuceneDocument document, @Nullable String id) {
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

  private StockQueries queries(@Nullable SearchExecutionContext context) {
    return new StockQueries(name(), comparison, context == null ? null : new ContextShard(context));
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
  public Query prefixQuery(
      String value, RewriteMethod method, boolean ignoreCase, SearchExecutionContext context) {
    return queries(context).prefix(value, ignoreCase);
  }

  @Override
  public Query normalizedWildcardQuery(
      String value, RewriteMethod method, SearchExecutionContext context) {
    return wildcardQuery(value, method, false, context);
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
  public Query rangeQuery(
      Object lower,
      Object upper,
      boolean withLower,
      boolean withUpper,
      SearchExecutionContext context) {
    return queries(context).range(lower, upper, withLower, withUpper);
  }

  /**
   * A fetcher from {@code _source} for a nested field. Null if the values are to come from the
   * index.
   */
  private @Nullable ValueFetcher sourceFetcher(SearchExecutionContext context) {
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
  public Query termsQuery(Collection<?> values, @Nullable SearchExecutionContext context) {
    return queries(context).terms(values);
  }

  @Override
  public Query wildcardQuery(
      String value, RewriteMethod method, boolean ignoreCase, SearchExecutionContext context) {
    // As on a keyword field, this also drops the needless escapes, so that such letters ignore case
    // too.
    String normalized =
        StringFieldType.normalizeWildcardPattern(
            name(), value, getTextSearchInfo().searchAnalyzer());
    return queries(context).wildcard(normalized, ignoreCase);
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
    return queries(context).fuzzy(value, fuzziness::asDistance, prefixLength, transpositions);
  }

  @Override
  public IndexFieldData.Builder fielddataBuilder(FieldDataContext context) {
    failIfNoDocValues();
    return (cache, breakers) -> SubstringFieldData.of(name(), comparison, breakers);
  }

  /**
   * Makes the host collapse on the constant doc value of {@link IndexedValues}. {@link Collapse}
   * then replaces the result.
   */
  @Override
  public CollapseType collapseType() {
    return CollapseType.NUMERIC;
  }

  /**
   * Refuses, because listing terms would read every value. By default the host would report no
   * terms.
   */
  @Override
  public TermsEnum getTerms(
      IndexReader reader, String prefix, boolean ignoreCase, @Nullable String after) {
    throw new IllegalArgumentException(
        "the substring field [" + name() + "] has no terms to list; use a [terms] aggregation");
  }

  @Override
  public BlockLoader blockLoader(BlockLoaderContext context) {
    return new ValuesLoader(name(), comparison);
  }

  /** ES|QL calls this for {@code LIKE} and {@code RLIKE} with a list of patterns. */
  @Override
  public Query automatonQuery(
      Supplier<Automaton> automaton,
      Supplier<CharacterRunAutomaton> compiled,
      @Nullable RewriteMethod method,
      @Nullable SearchExecutionContext context,
      String description) {
    return queries(context).automaton(automaton.get(), description);
  }

  @Override
  public String getDefaultHighlighter() {
    return FieldHighlighter.TYPE;
  }

  @Override
  public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
    IndexedValues.checkNoFormat(name(), format);

    ValueFetcher fromSource = sourceFetcher(context);
    return fromSource != null ? fromSource : new IndexFetcher(name(), context);
  }
}
