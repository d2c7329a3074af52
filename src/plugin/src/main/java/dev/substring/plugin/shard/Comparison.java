package dev.substring.plugin.shard;

import dev.substring.shared.Likeness;
import dev.substring.shared.PatternOptions.Switch;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a field compares its values with a query's text. The index holds the values as given, so
 * these options do not affect it.
 *
 * @param lowercase whether the field has the {@code lowercase} normalizer. Its values then count as
 *     lower case, in sorts and aggregations too
 * @param likeness the differences that queries also ignore; sorts and aggregations do not
 */
public record Comparison(boolean lowercase, Likeness likeness) {
  /** The comparison of a field with no options. */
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

  /** Whether this field turns an option on by default in a {@code substring} query. */
  public boolean turnsOn(Switch option) {
    return switch (option) {
      case IGNORE_CASE -> lowercase || likeness.ignoreCase();
      case IGNORE_ACCENTS -> likeness.ignoreAccents();
      case FOLD -> likeness.fold();
      default -> false;
    };
  }

  /**
   * This comparison with folding reduced to ignoring case and accents, for a pattern that cannot
   * fold.
   */
  public Comparison byCharacters() {
    return new Comparison(lowercase, likeness.byCharacters());
  }

  /** A value as a {@code keyword} field with the same normalizer would have it. */
  public String normalize(String value) {
    return lowercase ? LowerCase.of(value) : value;
  }

  /**
   * The form of a value that queries compare: normalized, and the same for all values that are
   * alike.
   */
  public String key(String value) {
    return likeness.key(normalize(value));
  }
}
