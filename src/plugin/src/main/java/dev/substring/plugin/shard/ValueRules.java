package dev.substring.plugin.shard;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The mapping parameters that decide what a field's values are.
 *
 * @param nullValue what stands for a null, or null if nothing does
 * @param ignoreAbove the most UTF-16 units in a value that is kept
 */
public record ValueRules(@Nullable String nullValue, int ignoreAbove) {
  /** Refuses a negative {@code ignoreAbove}. */
  public ValueRules {
    if (ignoreAbove < 0) {
      throw new IllegalArgumentException("[ignore_above] must not be negative: " + ignoreAbove);
    }
  }

  /** Reads the rules from the mapping parameters of a field of any type. */
  public static ValueRules of(Map<String, Object> mapping) {
    return new ValueRules(
        Objects.toString(mapping.get("null_value"), null),
        mapping.get("ignore_above") instanceof Number most ? most.intValue() : Integer.MAX_VALUE);
  }

  public boolean hasLimit() {
    return ignoreAbove != Integer.MAX_VALUE;
  }

  /** The value that the field indexes for a given value, or null if it indexes none. */
  public @Nullable String apply(@Nullable String given) {
    String value = given == null ? nullValue : given;
    return value == null || value.length() > ignoreAbove ? null : value;
  }
}
