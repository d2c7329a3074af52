package dev.substring.opensearch;

import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.field.Storage;
import dev.substring.plugin.field.ValueRules;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper.Parameter;

/** The parameters in the mapping of a {@code substring} field. */
final class MapperParameters {
  /** Whether the index has the codec. */
  final boolean packed;

  private final Parameter<Boolean> index = Parameter.indexParam(mapper -> true, true);
  private final Parameter<Boolean> docValues =
      Parameter.docValuesParam(mapper -> mapper.fieldType().hasDocValues(), true);
  private final Parameter<Boolean> store =
      Parameter.storeParam(mapper -> mapper.fieldType().isStored(), false);
  private final Parameter<String> nullValue =
      Parameter.stringParam("null_value", false, mapper -> rules(mapper).nullValue(), null)
          .acceptsNull();

  /** Null unless the mapping gives it, so that it is kept even if it is the default. */
  private final Parameter<@Nullable Integer> ignoreAbove;

  private final Parameter<Map<String, String>> meta = Parameter.metaParam();

  MapperParameters(boolean packed) {
    this.packed = packed;
    ignoreAbove =
        SubstringMapper.optionalInt(
            "ignore_above",
            mapper -> ((SubstringMapper) mapper).parameters.ignoreAbove.getValue(),
            Integer.MAX_VALUE);
  }

  private static ValueRules rules(FieldMapper mapper) {
    return ((SubstringFieldType) mapper.fieldType()).rules;
  }

  Parameter<?>[] all() {
    return new Parameter<?>[] {index, docValues, store, nullValue, ignoreAbove, meta};
  }

  SubstringFieldType type(String name) {
    IndexedValues.checkIndexed(name, index.getValue());
    return new SubstringFieldType(
        name,
        true,
        new Storage(packed, store.getValue(), docValues.getValue()),
        new ValueRules(
            nullValue.get(), Objects.requireNonNullElse(ignoreAbove.get(), Integer.MAX_VALUE)),
        meta.get());
  }
}
