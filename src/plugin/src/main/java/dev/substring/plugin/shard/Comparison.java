package dev.substring.plugin.shard;

import dev.substring.shared.Likeness;
import dev.substring.shared.PatternOptions.Switch;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a field compares its values with a query's text. The index holds them as given, so none of
 * this changes it.
 *
 * @param lowercase whether the field has the normalizer. Its values then count as lower case, in
 *     sorts and aggregations too
 * @param likeness what is ignored after that, by queries alone
 */
public record Comparison(boolean lowercase, Likeness likeness) {
  /** That of a field with no options. */
  public static final Comparison EXACT = new Comparison(false, Likeness.EXACT);

  /** The options of the {@code substring} query that a field can turn on. */
  public static final Set<Switch> SWITCHES =
      Set.of(Switch.IGNORE_CASE, Switch.IGNORE_ACCENTS, Switch.FOLD);

  private static final String LOWERCASE = "lowercase";
  private static final String OWN_NORMALIZER = "index.analysis.normalizer." + LOWERCASE;

  /**
   * Checks a mapping's parameters.
   *
   * @param normalizer null for none
   * @param settings gives an index setting as a list, which is empty if it is not set
   */
  public static Comparison of(
      String field,
      @Nullable String normalizer,
      Likeness likeness,
      Function<String, List<String>> settings) {
    if (normalizer != null && !(normalizer.equals(LOWERCASE) && onlyLowersCase(settings))) {
      throw new IllegalArgumentException(
          "the substring field ["
              + field
              + "] cannot have the normalizer ["
              + normalizer
              + (normalizer.equals(LOWERCASE) ? "] as this index defines it" : "]")
              + "; it takes only the built-in [lowercase]. Use the parameters [fold],"
              + " [case_insensitive] and [ignore_accents]");
    }
    return new Comparison(normalizer != null, likeness);
  }

  /** An index may define a normalizer or a filter of its own under the built-in name. */
  private static boolean onlyLowersCase(Function<String, List<String>> settings) {
    List<String> filters = settings.apply(OWN_NORMALIZER + ".filter");
    return settings.apply(OWN_NORMALIZER + ".char_filter").isEmpty()
        && (filters.isEmpty()
            ? !settings.apply(OWN_NORMALIZER + ".type").contains("custom")
            : filters.equals(List.of(LOWERCASE))
                && settings.apply("index.analysis.filter." + LOWERCASE + ".type").isEmpty());
  }

  /** Whether {@link #likeness} ignores anything. */
  public boolean ignoresAny() {
    return !likeness.equals(Likeness.EXACT);
  }

  /** Whether a {@code substring} query has an option unless it says otherwise. */
  public boolean turnsOn(Switch option) {
    return switch (option) {
      case IGNORE_CASE -> lowercase || likeness.ignoreCase();
      case IGNORE_ACCENTS -> likeness.ignoreAccents();
      case FOLD -> likeness.fold();
      default -> false;
    };
  }

  /** For a pattern that cannot fold. */
  public Comparison byCharacters() {
    return new Comparison(lowercase, likeness.byCharacters());
  }

  /** A value as a {@code keyword} field with the same normalizer would have it. */
  public String normalize(String value) {
    return lowercase ? LowerCase.of(value) : value;
  }

  /** What a query compares of a value. */
  public String key(String value) {
    return likeness.key(normalize(value));
  }
}
