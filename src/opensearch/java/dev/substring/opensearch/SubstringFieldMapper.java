package dev.substring.opensearch;

import dev.substring.plugin.IndexedValues;
import dev.substring.plugin.ValueRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MappingLookup;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;

/** Maps and indexes a field of the type {@code substring}. */
final class SubstringFieldMapper extends ParametrizedFieldMapper {
  static final TypeParser PARSER = new TypeParser((name, context) -> new Definition(name));

  private final ValueRules rules;

  private SubstringFieldMapper(
      String name, SubstringFieldType type, MultiFields multiFields, CopyTo copyTo) {
    super(name, type, multiFields, copyTo);
    this.rules = type.rules;
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    String value =
        rules.apply(
            context.externalValueSet()
                ? context.externalValue().toString()
                : context.parser().textOrNull());
    if (value == null) {
      return;
    }
    IndexedValues values = (IndexedValues) context.doc().getByKey(name());
    if (values == null) {
      values = new IndexedValues(name());
      context.doc().addWithKey(name(), values);
    }
    context.doc().addAll(values.add(value));
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    IndexedValues.checkNesting(
        name(), path -> HostShard.describe(mappers.objectMappers().get(path)));
  }

  @Override
  public Iterator<Mapper> iterator() {
    List<Mapper> inner = new ArrayList<>();
    super.iterator().forEachRemaining(inner::add);
    inner.add(new GramsMapper(name() + IndexedValues.GRAMS_SUFFIX));
    return inner.iterator();
  }

  @Override
  protected String contentType() {
    return IndexedValues.TYPE;
  }

  @Override
  public ParametrizedFieldMapper.Builder getMergeBuilder() {
    return new Definition(simpleName()).init(this);
  }

  private static final class Definition extends ParametrizedFieldMapper.Builder {
    private final Parameter<String> nullValue =
        Parameter.stringParam("null_value", false, mapper -> rules(mapper).nullValue(), null)
            .acceptsNull();
    private final Parameter<Integer> ignoreAbove =
        Parameter.intParam(
            "ignore_above", true, mapper -> rules(mapper).ignoreAbove(), Integer.MAX_VALUE);
    private final Parameter<Map<String, String>> meta = Parameter.metaParam();

    Definition(String name) {
      super(name);
    }

    private static ValueRules rules(FieldMapper mapper) {
      return ((SubstringFieldMapper) mapper).rules;
    }

    @Override
    protected List<Parameter<?>> getParameters() {
      return List.of(nullValue, ignoreAbove, meta);
    }

    @Override
    public SubstringFieldMapper build(BuilderContext context) {
      ValueRules rules = new ValueRules(nullValue.get(), ignoreAbove.get());
      return new SubstringFieldMapper(
          name,
          new SubstringFieldType(buildFullName(context), rules, meta.get()),
          multiFieldsBuilder.build(this, context),
          copyTo.build());
    }
  }
}
