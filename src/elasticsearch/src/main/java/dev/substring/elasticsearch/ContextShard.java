package dev.substring.elasticsearch;

import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.Mappings;
import dev.substring.plugin.shard.RequestBudget;
import dev.substring.plugin.shard.Shard;
import dev.substring.plugin.shard.Shard.Nested;
import dev.substring.plugin.shard.SourceTokens;
import dev.substring.plugin.shard.StoredText;
import dev.substring.plugin.shard.ValueRules;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.lucene.index.SequentialStoredFieldsLeafReader;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.elasticsearch.index.mapper.ObjectMapper;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.lookup.SourceProvider;
import org.elasticsearch.xcontent.ToXContent;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentFactory;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.jspecify.annotations.Nullable;

/** Implements {@link Shard} on the host's context for one request. */
record ContextShard(SearchExecutionContext context) implements Shard {
  private static final StoredText.Sequential SEQUENTIAL =
      reader ->
          reader instanceof SequentialStoredFieldsLeafReader sequential
              ? sequential.getSequentialStoredFieldsReader()
              : reader.storedFields();

  @Override
  public RequestBudget budget() {
    return RequestBudget.of(context);
  }

  @Override
  public @Nullable IndexSearcher searcher() {
    return context.searcher();
  }

  @Override
  public boolean allowsExpensiveQueries() {
    return context.allowExpensiveQueries();
  }

  @Override
  public @Nullable MappedField field(String name) {
    MappedFieldType type = context.getFieldType(name);
    return type == null
        ? null
        : new MappedField(
            type.name(),
            type.typeName(),
            type.isStored(),
            type.hasDocValues(),
            type instanceof SubstringFieldType ours ? ours.comparison : Comparison.EXACT);
  }

  @Override
  public ValueRules substringRules(String field) {
    return ((SubstringMapper) mappings().getMapper(field)).type.rules;
  }

  @Override
  public @Nullable String parent(String field) {
    return context.parentPath(field);
  }

  @Override
  public @Nullable Query exists(String field) {
    MappedFieldType type = context.getFieldType(field);
    return type != null && (type.isSearchable() || type.hasDocValues())
        ? type.existsQuery(context)
        : null;
  }

  @Override
  public Collection<String> fieldsMatching(String pattern) {
    return context.getMatchingFieldNames(pattern);
  }

  @Override
  public boolean isSubstringField(String luceneField) {
    return mappings().getMapper(luceneField) instanceof SubstringMapper;
  }

  /** Whether the index has any field of the type {@code substring}. */
  boolean hasSubstringFields() {
    return SubstringMapper.isIn(mappings());
  }

  @Override
  public Map<String, Object> mapping(String field) throws IOException {
    Mapper mapper = mappings().getMapper(field);
    if (mapper == null) {
      throw Mappings.notInSource(field);
    }
    XContentBuilder json = XContentFactory.jsonBuilder().startObject();
    mapper.toXContent(json, new ToXContent.MapParams(Mappings.WITH_DEFAULTS));
    try (XContentParser parser = parser(BytesReference.bytes(json.endObject()))) {
      return Mappings.parameters(parser.map());
    }
  }

  @Override
  public Set<String> sourcePaths(String field) {
    return context.sourcePath(field);
  }

  @Override
  public @Nullable Nested nested(String path) {
    return describe(mappings().objectMappers().get(path));
  }

  @Override
  public Analyzer indexAnalyzer() {
    return context.getIndexAnalyzer(field -> Lucene.KEYWORD_ANALYZER);
  }

  @Override
  public boolean hasSource() {
    return context.isSourceEnabled();
  }

  @Override
  public Sources sources(LeafReaderContext segment) throws IOException {
    // The host's provider also rebuilds a synthetic source. It keeps state, so each reader has one.
    SourceProvider provider = HostVersion.sources(context);
    return doc -> tokens(provider.getSource(segment, doc).internalSourceRef());
  }

  @Override
  public StoredText.Sequential sequentialReads() {
    return SEQUENTIAL;
  }

  private MappingLookup mappings() {
    return context.getMappingLookup();
  }

  /** Null unless the object exists and is nested. */
  static @Nullable Nested describe(@Nullable ObjectMapper object) {
    return object instanceof NestedObjectMapper nested
        ? new Nested(
            nested.fullPath(),
            ((TermQuery) nested.nestedTypeFilter()).getTerm(),
            nested.isIncludeInParent(),
            nested.isIncludeInRoot())
        : null;
  }

  /**
   * Detects the format from the first bytes, as the host does: it does not record a source's
   * format.
   */
  @SuppressWarnings("deprecation")
  static XContentParser parser(BytesReference bytes) throws IOException {
    return XContentHelper.createParser(XContentParserConfiguration.EMPTY, bytes);
  }

  /** The tokens of a source, or null if it is empty. */
  private static @Nullable SourceTokens tokens(@Nullable BytesReference source) throws IOException {
    return source == null || source.length() == 0 ? null : new Tokens(parser(source));
  }

  private record Tokens(XContentParser parser) implements SourceTokens {
    @Override
    public Kind next() throws IOException {
      return SourceTokens.kindOf(parser.nextToken());
    }

    @Override
    public String text() throws IOException {
      return parser.currentToken().isValue() ? parser.text() : parser.currentName();
    }

    @Override
    public void skip() throws IOException {
      parser.skipChildren();
    }

    @Override
    public void close() throws IOException {
      parser.close();
    }
  }
}
