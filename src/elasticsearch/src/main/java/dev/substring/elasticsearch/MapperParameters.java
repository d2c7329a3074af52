package dev.substring.elasticsearch;

import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.field.Storage;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.ValueRules;
import dev.substring.shared.Likeness;
import java.util.Map;
import java.util.Objects;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.FieldMapper.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameters in the mapping of a {@code substring} field. */
final class MapperParameters {
  /** The index's settings. */
  final Settings settings;

  /** Whether the index's new documents get format 2. */
  final boolean packed;

  private final Parameter<Boolean> index = Parameter.indexParam(mapper -> true, true);
  private final Parameter<Boolean> docValues =
      Parameter.docValuesParam(mapper -> mapper.fieldType().hasDocValues(), true);
  private final Parameter<Boolean> store =
      Parameter.storeParam(mapper -> mapper.fieldType().isStored(), false);
  private final Parameter<String> nullValue =
      Parameter.stringParam("null_value", false, mapper -> rules(mapper).nullValue(), null)
          .acceptsNull();

  private final Parameter<String> normalizer =
      Parameter.stringParam(
              "normalizer",
              false,
              mapper -> ((SubstringMapper) mapper).parameters.normalizer.getValue(),
              null)
          .acceptsNull();
  private final Parameter<Boolean> caseInsensitive =
      Parameter.boolParam("case_insensitive", true, mapper -> likeness(mapper).ignoreCase(), false);
  private final Parameter<Boolean> ignoreAccents =
      Parameter.boolParam(
          "ignore_accents", true, mapper -> likeness(mapper).ignoreAccents(), false);
  private final Parameter<Boolean> fold =
      Parameter.boolParam("fold", true, mapper -> likeness(mapper).fold(), false);

  /**
   * Null unless the mapping sets it, so that an explicit value is kept even if it equals the
   * default.
   */
  private final Parameter<@Nullable Integer> ignoreAbove;

  private final Parameter<Map<String, String>> meta = Parameter.metaParam();

  MapperParameters(Settings settings, boolean packed) {
    this.packed = packed;
    this.settings = settings;
    ignoreAbove =
        SubstringMapper.optionalInt(
            "ignore_above",
            mapper -> ((SubstringMapper) mapper).parameters.ignoreAbove.getValue(),
            limitOf(settings));
  }

  /**
   * The index's {@code ignore_above}, only if it is set explicitly. The default in logsdb exists to
   * keep a keyword's terms under Lucene's length limit, which does not apply to this field.
   */
  private static int limitOf(Settings index) {
    return IndexSettings.IGNORE_ABOVE_SETTING.exists(index)
        ? IndexSettings.IGNORE_ABOVE_SETTING.get(index)
        : Integer.MAX_VALUE;
  }

  private static ValueRules rules(FieldMapper mapper) {
    return ((SubstringFieldType) mapper.fieldType()).rules;
  }

  private static Likeness likeness(FieldMapper mapper) {
    return ((SubstringFieldType) mapper.fieldType()).comparison.likeness();
  }

  Parameter<?>[] all() {
    return new Parameter<?>[] {
      index,
      docValues,
      store,
      nullValue,
      ignoreAbove,
      normalizer,
      caseInsensitive,
      ignoreAccents,
      fold,
      meta
    };
  }

  SubstringFieldType type(String name) {
    IndexedValues.checkIndexed(name, index.getValue());
    return new SubstringFieldType(
        name,
        new Storage(packed, store.getValue(), docValues.getValue()),
        new ValueRules(
            nullValue.get(), Objects.requireNonNullElse(ignoreAbove.get(), limitOf(settings))),
        Comparison.of(
            name,
            normalizer.getValue(),
            new Likeness(caseInsensitive.getValue(), ignoreAccents.getValue(), fold.getValue()),
            settings::getAsList),
        meta.get());
  }
}
