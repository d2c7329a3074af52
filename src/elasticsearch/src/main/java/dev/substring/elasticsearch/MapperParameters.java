package dev.substring.elasticsearch;

import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.field.Storage;
import dev.substring.plugin.field.ValueRules;
import java.util.Map;
import java.util.Objects;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.FieldMapper.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameters in the mapping of a {@code substring} field. */
final class MapperParameters {
  /** What the index's settings say about its fields. */
  record Defaults(boolean packed, int ignoreAbove) {
    Defaults(Settings index) {
      this(CodecSetting.rules(index).isOn(), limitOf(index));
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
        SubstringMapper.optionalInt(
            "ignore_above",
            mapper -> ((SubstringMapper) mapper).parameters.ignoreAbove.getValue(),
            defaults.ignoreAbove());
  }

  /**
   * Only if the index sets it. Its default in logsdb keeps a keyword's terms under Lucene's limit,
   * which this field does not have.
   */
  private static int limitOf(Settings index) {
    return IndexSettings.IGNORE_ABOVE_SETTING.exists(index)
        ? IndexSettings.IGNORE_ABOVE_SETTING.get(index)
        : Integer.MAX_VALUE;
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
        new Storage(defaults.packed(), store.getValue(), docValues.getValue()),
        new ValueRules(
            nullValue.get(), Objects.requireNonNullElse(ignoreAbove.get(), defaults.ignoreAbove())),
        meta.get());
  }
}
