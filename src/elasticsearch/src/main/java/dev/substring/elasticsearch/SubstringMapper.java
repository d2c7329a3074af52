package dev.substring.elasticsearch;

import dev.substring.plugin.field.IndexedValues;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.xcontent.support.XContentMapValues;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.MappingLookup;
import org.jspecify.annotations.Nullable;

/** Maps a field of the type {@code substring}. */
final class SubstringMapper extends FieldMapper {
  final SubstringFieldType type;
  final MapperParameters parameters;

  /**
   * True in the source mode {@code columnar_stored}. The host then rebuilds {@code _source} before
   * the index has the values, so each value needs a stored copy, which the host drops afterwards.
   */
  private final boolean storesRebuiltSource;

  private SubstringMapper(
      String name, SubstringFieldType type, MapperParameters parameters, BuilderParams params) {
    super(name, type, params);
    this.type = type;
    this.parameters = parameters;
    storesRebuiltSource =
        "columnar_stored".equalsIgnoreCase(parameters.settings.get("index.mapping.source.mode"));
  }

  static TypeParser parser(Engines engines) {
    return new TypeParser(
        (name, context) ->
            new Definition(name, context.getSettings(), engines.packs(context.getIndexSettings())));
  }

  @Override
  protected void parseCreateField(DocumentParserContext context) throws IOException {
    String given = context.parser().textOrNull();
    boolean ignored =
        !type.index(given, context.doc(), context.sourceToParse().id()) && given != null;
    if (ignored) {
      context.addIgnoredField(fullPath());
    }
    boolean needsCopy =
        storesRebuiltSource || (ignored && context.mappingLookup().isSourceSynthetic());
    String value = given == null ? type.rules.nullValue() : given;
    if (needsCopy && value != null) {
      context.doc().add(SyntheticSource.copy(fullPath(), value));
    }
  }

  @Override
  protected SyntheticSourceSupport syntheticSourceSupport() {
    return new SyntheticSourceSupport.Native(() -> SyntheticSource.loader(leafName(), fullPath()));
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    IndexedValues.checkNesting(
        fullPath(), path -> ContextShard.describe(mappers.objectMappers().get(path)));
    IndexedValues.checkNames(fullPath(), type.storage, name -> mappers.getMapper(name) != null);
  }

  @Override
  public Map<String, NamedAnalyzer> indexAnalyzers() {
    return Map.of(fullPath(), Lucene.KEYWORD_ANALYZER);
  }

  @Override
  protected String contentType() {
    return IndexedValues.TYPE;
  }

  @Override
  public FieldMapper.Builder getMergeBuilder() {
    return new Definition(leafName(), parameters.settings, parameters.packed).init(this);
  }

  /**
   * An updatable integer parameter. It is null unless the mapping sets it, and null prints as
   * {@code byDefault}.
   */
  static Parameter<@Nullable Integer> optionalInt(
      String name, Function<FieldMapper, @Nullable Integer> given, int byDefault) {
    return new Parameter<@Nullable Integer>(
        name,
        true,
        () -> null,
        (key, context, value) -> XContentMapValues.nodeIntegerValue(value),
        given,
        (json, key, value) -> json.field(key, Objects.requireNonNullElse(value, byDefault)),
        String::valueOf);
  }

  private static final class Definition extends FieldMapper.Builder {
    private final MapperParameters parameters;

    Definition(String name, Settings settings, boolean packed) {
      super(name);
      parameters = new MapperParameters(settings, packed);
    }

    /** Overrides a method that only the newest versions have. */
    @SuppressWarnings({"MissingOverride", "UnusedMethod", "EffectivelyPrivate"})
    public String contentType() {
      return IndexedValues.TYPE;
    }

    @Override
    protected Parameter<?>[] getParameters() {
      return parameters.all();
    }

    @Override
    public SubstringMapper build(MapperBuilderContext context) {
      return new SubstringMapper(
          leafName(),
          parameters.type(context.buildFullName(leafName())),
          parameters,
          builderParams(this, context));
    }
  }

  /** Whether an index has a field of this type. */
  static boolean isIn(MappingLookup mappings) {
    return StreamSupport.stream(mappings.fieldMappers().spliterator(), false)
        .anyMatch(SubstringMapper.class::isInstance);
  }
}
