package dev.substring.plugin.query;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the options of a JSON object strictly. Like the hosts, it takes "true" and "5" as well. */
public final class Options {
  private final String owner;
  private final Map<Object, Object> left;

  public Options(String owner, Map<?, ?> options) {
    this.owner = owner;
    this.left = new LinkedHashMap<>(options);
  }

  /** A required option that is a string or an array of strings. */
  List<String> texts(String option) {
    Object given = left.remove(option);
    if (given == null || (given instanceof List<?> items && items.isEmpty())) {
      throw new IllegalArgumentException("[" + owner + "] needs a [" + option + "]");
    }
    List<String> texts = new ArrayList<>();
    for (Object item : given instanceof List<?> items ? items : List.of(given)) {
      texts.add(asText(option, item));
    }
    return texts;
  }

  @Nullable Object given(String option) {
    return left.remove(option);
  }

  /** The items of an array option. A single value counts as an array of one. */
  List<?> items(String option) {
    Object given = left.remove(option);
    return given instanceof List<?> items ? items : given == null ? List.of() : List.of(given);
  }

  @Nullable String text(String option) {
    Object given = left.remove(option);
    return given == null ? null : asText(option, given);
  }

  @Nullable Boolean flag(String option) {
    String given = Objects.toString(left.remove(option), null);
    if (given != null && !given.equals("true") && !given.equals("false")) {
      throw wrong(option, "true or false", given);
    }
    return given == null ? null : Boolean.valueOf(given);
  }

  public double number(String option, double byDefault) {
    Object given = left.remove(option);
    try {
      return given == null ? byDefault : Double.parseDouble(given.toString());
    } catch (NumberFormatException e) {
      throw wrong(option, "a number", given);
    }
  }

  @Nullable Integer wholeNumber(String option) {
    String given = Objects.toString(left.remove(option), null);
    if (given != null && !given.matches("-?[0-9]{1,9}")) {
      throw wrong(option, "a whole number", given);
    }
    return given == null ? null : Integer.valueOf(given);
  }

  /** The options that have not been read. */
  Map<Object, Object> rest() {
    return left;
  }

  /** Throws if any option has not been read. */
  public void finish() {
    if (!left.isEmpty()) {
      throw new IllegalArgumentException("[" + owner + "] does not support " + left.keySet());
    }
  }

  public IllegalArgumentException wrong(String option, String wanted, @Nullable Object given) {
    return new IllegalArgumentException(
        "[" + owner + "] needs " + wanted + " for [" + option + "], not [" + given + "]");
  }

  /** A fraction is refused because parsing has lost its spelling: 1.10 has become 1.1. */
  String asText(String option, @Nullable Object given) {
    if (given instanceof String
        || given instanceof Integer
        || given instanceof Long
        || given instanceof Boolean) {
      return given.toString();
    }
    throw wrong(option, "a string", given);
  }
}
