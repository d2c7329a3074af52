package dev.substring.opensearch;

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
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.index.SequentialStoredFieldsLeafReader;
import org.opensearch.common.xcontent.XContentFactory;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.core.common.bytes.BytesArray;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.ToXContent;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MappingLookup;
import org.opensearch.index.mapper.ObjectMapper;
import org.opensearch.index.mapper.SourceFieldMapper;
import org.opensearch.index.query.QueryShardContext;

/** Implements {@link Shard} on the host's context for one request. */
record ContextShard(QueryShardContext context) implements Shard {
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
    int dot = field.lastIndexOf('.');
    if (dot > 0 && mappings().getMapper(field.substring(0, dot)) instanceof FieldMapper above) {
      for (Iterator<Mapper> inner = above.multiFields().iterator(); inner.hasNext(); ) {
        if (inner.next().name().equals(field)) {
          return above.name();
        }
      }
    }
    return null;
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
    return context.simpleMatchToIndexNames(pattern);
  }

  @Override
  public boolean isSubstringField(String luceneField) {
    return mappings().getMapper(luceneField) instanceof SubstringMapper;
  }

  /** Whether the index has any field of the type {@code substring}. */
  boolean hasSubstringFields() {
    return SubstringMapper.isIn(context.getMapperService());
  }

  /** Notes the options that the fields have now, for queries that an aggregation builds later. */
  void noteComparisons() {
    for (Mapper mapper : mappings()) {
      if (mapper instanceof SubstringMapper ours
          && ours.fieldType() instanceof SubstringFieldType type
          && type.comparison.ignoresAny()) {
        budget().noteComparison(type.name(), type.comparison);
      }
    }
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
    return context.getMapperService().indexAnalyzer();
  }

  @Override
  public boolean hasSource() {
    return context.getMapperService().documentMapper().sourceMapper().enabled();
  }

  @Override
  public Sources sources(LeafReaderContext segment) throws IOException {
    StoredText.Reader stored =
        new StoredText.Reader(segment.reader(), SourceFieldMapper.NAME, SEQUENTIAL);
    return doc -> {
      List<byte[]> source = stored.read(doc);
      return tokens(source.isEmpty() ? null : new BytesArray(source.get(0)));
    };
  }

  @Override
  public StoredText.Sequential sequentialReads() {
    return SEQUENTIAL;
  }

  private MappingLookup mappings() {
    return context.getMapperService().documentMapper().mappers();
  }

  /** Null unless the object exists and is nested. */
  static @Nullable Nested describe(@Nullable ObjectMapper object) {
    return object == null || !object.nested().isNested()
        ? null
        : new Nested(
            object.fullPath(),
            ((TermQuery) object.nestedTypeFilter()).getTerm(),
            object.nested().isIncludeInParent(),
            object.nested().isIncludeInRoot());
  }

  /**
   * Detects the format from the first bytes, as the host does: it does not record a source's
   * format.
   */
  @SuppressWarnings("deprecation")
  static XContentParser parser(BytesReference bytes) throws IOException {
    return XContentHelper.createParser(
        NamedXContentRegistry.EMPTY, DeprecationHandler.IGNORE_DEPRECATIONS, bytes);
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
