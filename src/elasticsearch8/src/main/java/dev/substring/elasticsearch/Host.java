package dev.substring.elasticsearch;

import dev.substring.plugin.Shard;
import dev.substring.plugin.Shard.Nested;
import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TotalHits;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MapperService;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.elasticsearch.index.mapper.ObjectMapper;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.lucene.grouping.TopFieldGroups;
import org.elasticsearch.search.collapse.CollapseContext;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.lookup.SourceProvider;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.jspecify.annotations.Nullable;

/** The calls that OpenSearch and Elasticsearch do not share. */
final class Host {
  private Host() {}

  /** Null unless there is an object and it is nested. */
  static @Nullable Nested describe(@Nullable ObjectMapper object) {
    return object instanceof NestedObjectMapper nested
        ? new Nested(
            nested.fullPath(),
            ((TermQuery) nested.nestedTypeFilter()).getTerm(),
            nested.isIncludeInParent(),
            nested.isIncludeInRoot())
        : null;
  }

  static Collection<String> fieldsMatching(SearchExecutionContext context, String pattern) {
    return context.getMatchingFieldNames(pattern);
  }

  static MappingLookup mappings(SearchExecutionContext context) {
    return context.getMappingLookup();
  }

  static Iterable<Mapper> mappers(SearchExecutionContext context) {
    return mappings(context).fieldMappers();
  }

  static Analyzer indexAnalyzer(SearchExecutionContext context) {
    return context.getIndexAnalyzer(field -> Lucene.KEYWORD_ANALYZER);
  }

  static boolean hasSource(SearchExecutionContext context) {
    return context.isSourceEnabled();
  }

  static Shard.Sources sources(SearchExecutionContext context, LeafReaderContext segment) {
    // The host's provider also rebuilds a synthetic source. It keeps state, so each reader has one.
    SourceProvider provider = context.createSourceProvider();
    return doc -> ContextShard.tokens(provider.getSource(segment, doc).internalSourceRef());
  }

  /** The host keeps no note of a source's format, and itself tells it from the first bytes. */
  @SuppressWarnings("deprecation")
  static XContentParser parser(BytesReference bytes) throws IOException {
    return XContentHelper.createParser(XContentParserConfiguration.EMPTY, bytes);
  }

  static Analyzer searchAnalyzer() {
    return new KeywordAnalyzer();
  }

  /**
   * Only if the index sets it. Its default in logsdb keeps a keyword's terms under Lucene's limit,
   * which this field does not have.
   */
  static int ignoreAbove(Settings index) {
    return IndexSettings.IGNORE_ABOVE_SETTING.exists(index)
        ? IndexSettings.IGNORE_ABOVE_SETTING.get(index)
        : Integer.MAX_VALUE;
  }

  static SubstringFieldData fieldData(SearchExecutionContext context, SubstringFieldType type) {
    return context.getForField(type, MappedFieldType.FielddataOperation.SEARCH);
  }

  /** {@link HostFieldType#collapseType} has seen to it. */
  static void collapseOnNothing(SearchContext context) {}

  /** Whether a collapse with this sort reports its first hit's score as the highest. */
  static boolean takesFirstScore(Sort sort) {
    return false;
  }

  static MappingLookup mappings(MapperService service) {
    return service.mappingLookup();
  }

  /** Makes a shard's collapsed result. */
  static TopDocs groups(
      SearchContext context,
      CollapseContext asked,
      TotalHits total,
      FieldDoc[] hits,
      SortField[] sort,
      @Nullable Object[] values) {
    return new TopFieldGroups(asked.getFieldName(), total, hits, sort, values);
  }

  /** Only OpenSearch takes the field for one that has terms. */
  static boolean walksTerms(SearchContext context, Shard shard) {
    return false;
  }
}
