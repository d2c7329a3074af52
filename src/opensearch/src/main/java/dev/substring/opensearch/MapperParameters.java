package dev.substring.opensearch;

import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.field.Storage;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.ValueRules;
import dev.substring.shared.Likeness;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper.Parameter;

/** The parameters in the mapping of a {@code substring} field. */
final class MapperParameters {
  /** The name that means no normalizer, as on a keyword field. */
  private static final String NO_NORMALIZER = "default";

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
          NO_NORMALIZER);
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
            Integer.MAX_VALUE);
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
        true,
        new Storage(packed, store.getValue(), docValues.getValue()),
        new ValueRules(
            nullValue.get(), Objects.requireNonNullElse(ignoreAbove.get(), Integer.MAX_VALUE)),
        Comparison.of(
            name,
            normalizer.getValue().equals(NO_NORMALIZER) ? null : normalizer.getValue(),
            new Likeness(caseInsensitive.getValue(), ignoreAccents.getValue(), fold.getValue()),
            settings::getAsList),
        meta.get());
  }
}
