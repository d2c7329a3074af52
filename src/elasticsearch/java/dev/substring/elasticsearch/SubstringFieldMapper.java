package dev.substring.elasticsearch;

import dev.substring.plugin.IndexedValues;
import dev.substring.plugin.ValueRules;
import java.io.IOException;
import java.util.Map;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.MappingLookup;

/** Maps and indexes a field of the type {@code substring}. */
final class SubstringFieldMapper extends FieldMapper {
  static final TypeParser PARSER = new TypeParser((name, context) -> new Definition(name));

  private final ValueRules rules;

  private SubstringFieldMapper(String name, SubstringFieldType type, BuilderParams params) {
    super(name, type, params);
    this.rules = type.rules;
  }

  @Override
  protected void parseCreateField(DocumentParserContext context) throws IOException {
    String given = context.parser().textOrNull();
    String value = rules.apply(given);
    if (value == null) {
      if (given != null) {
        context.addIgnoredField(fullPath());
      }
      return;
    }
    IndexedValues values = (IndexedValues) context.doc().getByKey(fullPath());
    if (values == null) {
      values = new IndexedValues(fullPath());
      context.doc().addWithKey(fullPath(), values);
    }
    context.doc().addAll(values.add(value));
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    IndexedValues.checkNesting(
        fullPath(), path -> HostShard.describe(mappers.objectMappers().get(path)));
    String grams = fullPath() + IndexedValues.GRAMS_SUFFIX;
    if (mappers.getMapper(grams) != null) {
      throw new IllegalArgumentException(
          "the name [" + grams + "] is taken by the substring index");
    }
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
    return new Definition(leafName()).init(this);
  }

  private static final class Definition extends FieldMapper.Builder {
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
    protected Parameter<?>[] getParameters() {
      return new Parameter<?>[] {nullValue, ignoreAbove, meta};
    }

    @Override
    public SubstringFieldMapper build(MapperBuilderContext context) {
      ValueRules rules = new ValueRules(nullValue.get(), ignoreAbove.get());
      return new SubstringFieldMapper(
          leafName(),
          new SubstringFieldType(context.buildFullName(leafName()), rules, meta.get()),
          builderParams(this, context));
    }
  }
}
