package dev.substring.opensearch;

import dev.substring.plugin.Storage;
import dev.substring.plugin.ValueRules;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper.Parameter;

/** The parameters in the mapping of a {@code substring} field. */
final class MapperParameters {
  /** What the index's settings say about its fields. */
  record Defaults(boolean packed, int ignoreAbove) {
    Defaults(Settings index) {
      this(CodecSetting.isOn(index), Host.ignoreAbove(index));
    }
  }

  final Defaults defaults;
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

  MapperParameters(Defaults defaults) {
    this.defaults = defaults;
    ignoreAbove =
        HostMapper.optionalInt(
            "ignore_above",
            mapper -> ((HostMapper) mapper).parameters.ignoreAbove.getValue(),
            defaults.ignoreAbove());
  }

  private static ValueRules rules(FieldMapper mapper) {
    return ((SubstringFieldType) mapper.fieldType()).rules;
  }

  Parameter<?>[] all() {
    return new Parameter<?>[] {index, docValues, store, nullValue, ignoreAbove, meta};
  }

  HostFieldType type(String name) {
    if (!index.getValue()) {
      throw new IllegalArgumentException(
          "the substring field ["
              + name
              + "] cannot have [index: false]; for text that is only kept, use [keyword]");
    }
    return new HostFieldType(
        name,
        true,
        new Storage(defaults.packed(), store.getValue(), docValues.getValue()),
        new ValueRules(
            nullValue.get(), Objects.requireNonNullElse(ignoreAbove.get(), defaults.ignoreAbove())),
        meta.get());
  }
}
