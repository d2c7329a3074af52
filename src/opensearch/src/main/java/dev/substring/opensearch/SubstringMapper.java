package dev.substring.opensearch;

import dev.substring.plugin.field.Access;
import dev.substring.plugin.field.IndexedValues;
import dev.substring.shared.base.FormatFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.xcontent.support.XContentMapValues;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.mapper.DocumentMapper;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.mapper.MappingLookup;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;

/** Maps a field of the type {@code substring}. */
final class SubstringMapper extends ParametrizedFieldMapper {
  final SubstringFieldType type;
  final MapperParameters parameters;

  private SubstringMapper(
      String name,
      SubstringFieldType type,
      MapperParameters parameters,
      MultiFields multiFields,
      CopyTo copyTo) {
    super(name, type, multiFields, copyTo);
    this.type = type;
    this.parameters = parameters;
  }

  static TypeParser parser(Engines engines) {
    return new TypeParser(
        (name, context) ->
            new Definition(
                name,
                context.getSettings(),
                engines.packs(context.mapperService().getIndexSettings())));
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    String given =
        context.externalValueSet()
            ? context.externalValue().toString()
            : context.parser().textOrNull();
    type.index(given, context.doc(), context.sourceToParse().id());
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    IndexedValues.checkNesting(
        name(), path -> ContextShard.describe(mappers.objectMappers().get(path)));
    IndexedValues.checkNames(
        name(),
        type.storage,
        name ->
            mappers.getMapper(name) != null && !(mappers.getMapper(name) instanceof GramsMapper));
  }

  @Override
  public Iterator<Mapper> iterator() {
    List<Mapper> inner = new ArrayList<>();
    super.iterator().forEachRemaining(inner::add);
    if (!type.storage.packed()) {
      inner.add(new GramsMapper(name() + FormatFields.SUFFIX));
    }
    return inner.iterator();
  }

  /** Overrides a method that only OpenSearch 3 has. It refuses what a keyword field would. */
  @SuppressWarnings("MissingOverride")
  public void canDeriveSource() {
    if (type.rules.ignoreAbove() != Integer.MAX_VALUE || !copyTo().copyToFields().isEmpty()) {
      throw new UnsupportedOperationException(
          "cannot derive the source of [" + name() + "], which has [ignore_above] or [copy_to]");
    }
  }

  /** Overrides a method that only OpenSearch 3 has. */
  @SuppressWarnings("MissingOverride")
  public void deriveSource(XContentBuilder json, LeafReader segment, int doc) throws IOException {
    List<String> values = Access.SHOW.open(segment.getContext(), name()).get(doc);
    if (values.size() == 1) {
      json.field(simpleName(), values.get(0));
    } else if (!values.isEmpty()) {
      json.field(simpleName(), values);
    }
  }

  @Override
  protected String contentType() {
    return IndexedValues.TYPE;
  }

  @Override
  public ParametrizedFieldMapper.Builder getMergeBuilder() {
    return new Definition(simpleName(), parameters.settings, parameters.packed).init(this);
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
            given)
        .setSerializer(
            (json, key, value) -> json.field(key, Objects.requireNonNullElse(value, byDefault)),
            String::valueOf);
  }

  private static final class Definition extends ParametrizedFieldMapper.Builder {
    private final MapperParameters parameters;

    Definition(String name, Settings settings, boolean packed) {
      super(name);
      parameters = new MapperParameters(settings, packed);
    }

    @Override
    protected List<Parameter<?>> getParameters() {
      return List.of(parameters.all());
    }

    @Override
    public SubstringMapper build(BuilderContext context) {
      return new SubstringMapper(
          name,
          parameters.type(buildFullName(context)),
          parameters,
          multiFieldsBuilder.build(this, context),
          copyTo.build());
    }
  }

  /** Whether an index has a field of this type. */
  static boolean isIn(MapperService index) {
    DocumentMapper mapping = index.documentMapper();
    return mapping != null
        && StreamSupport.stream(mapping.mappers().spliterator(), false)
            .anyMatch(SubstringMapper.class::isInstance);
  }
}
