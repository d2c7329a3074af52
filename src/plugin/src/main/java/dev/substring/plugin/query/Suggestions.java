package dev.substring.plugin.query;

import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.shard.Shard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The term and phrase suggesters choose among a field's terms. A {@code substring} field has none,
 * so they would find nothing and not say why.
 */
public final class Suggestions {
  private Suggestions() {}

  /** Why one suggestion of a request, as the host prints it, cannot be made; null if it can. */
  public static @Nullable String refusal(Shard shard, @Nullable Object suggestion) {
    for (String suggester : List.of("term", "phrase")) {
      Object options = get(suggestion, suggester);
      List<@Nullable Object> fields = new ArrayList<>();
      fields.add(get(options, "field"));
      if (get(options, "direct_generator") instanceof List<?> generators) {
        generators.forEach(generator -> fields.add(get(generator, "field")));
      }
      for (Object field : fields) {
        if (field instanceof String name && IndexedValues.isOurs(shard, name)) {
          return "the ["
              + suggester
              + "] suggester cannot use the substring field ["
              + name
              + "], which has no terms; add a [text] or [keyword] multi-field for it";
        }
      }
    }
    return null;
  }

  private static @Nullable Object get(@Nullable Object object, String key) {
    return object instanceof Map<?, ?> map ? map.get(key) : null;
  }
}
