package dev.substring.plugin.shard;

import java.util.HashMap;
import java.util.Map;

/** Helps an adapter implement {@link Shard#mapping} from the JSON that a host's mapper prints. */
public final class Mappings {
  /** The parameters with which a mapper prints its defaults too. */
  public static final Map<String, String> WITH_DEFAULTS = Map.of("include_defaults", "true");

  private Mappings() {}

  /** The inner object of {@code {name: {parameters}}}. A mapper may also print nothing. */
  public static Map<String, Object> parameters(Map<String, Object> printed) {
    Map<String, Object> parameters = new HashMap<>();
    for (Object inner : printed.values()) {
      ((Map<?, ?>) inner).forEach((key, value) -> parameters.put(key.toString(), value));
    }
    return parameters;
  }

  /** The error for a field that has a type but no mapper, such as one computed by a script. */
  public static IllegalArgumentException notInSource(String field) {
    return new IllegalArgumentException(
        "[substring] cannot search the field [" + field + "]: it has no text of its own");
  }
}
