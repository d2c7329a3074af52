package dev.substring.plugin.query;

import dev.substring.SubstringPattern;
import dev.substring.plugin.shard.Comparison;
import dev.substring.shared.PatternOptions;
import dev.substring.shared.PatternOptions.Switch;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One pattern of a request: the main pattern, or an entry of {@code and} or {@code not}.
 *
 * @param switches the switches that the request sets, on or off. The field's defaults apply to the
 *     rest
 */
record PatternRequest(
    List<String> values,
    String syntax,
    Map<Switch, Boolean> switches,
    @Nullable Integer typos,
    @Nullable Boolean overlapping) {

  static PatternRequest parse(Options options) {
    Map<Switch, Boolean> switches = new EnumMap<>(Switch.class);
    for (Switch option : Switch.values()) {
      Boolean on = options.flag(option.parameter);
      if (on != null) {
        switches.put(option, on);
      }
    }
    return new PatternRequest(
        options.texts("value"),
        Objects.requireNonNullElse(options.text("syntax"), "literal"),
        switches,
        options.wholeNumber("typos"),
        options.flag("overlapping"));
  }

  /**
   * Parses the entries of {@code and} or {@code not}. A string entry inherits this pattern's
   * options.
   */
  List<PatternRequest> parseEntries(Options options, String option) {
    List<PatternRequest> entries = new ArrayList<>();
    for (Object entry : options.items(option)) {
      if (entry instanceof Map<?, ?> map) {
        if (map.containsKey("and") || map.containsKey("not") || map.containsKey("within")) {
          throw new IllegalArgumentException(
              "a combined pattern cannot be inside another, as it is in [" + option + "]");
        }
        Options own = new Options(option, map);
        entries.add(parse(own));
        own.finish();
      } else {
        List<String> value = List.of(options.asText(option, entry));
        entries.add(new PatternRequest(value, syntax, switches, typos, overlapping));
      }
    }
    return entries;
  }

  /** This pattern's options, in the form that {@link #parse} reads. */
  Map<String, Object> options() {
    Map<String, Object> options = new LinkedHashMap<>();
    options.put("value", values.size() == 1 ? values.get(0) : values);
    options.put("syntax", syntax);
    switches.forEach((option, on) -> options.put(option.parameter, on));
    if (typos != null) {
      options.put("typos", typos);
    }
    if (overlapping != null) {
      options.put("overlapping", overlapping);
    }
    return options;
  }

  SubstringPattern pattern(Comparison ofField) {
    SubstringPattern.Kind kind = PatternOptions.kind(syntax);
    if (kind == null) {
      throw new IllegalArgumentException(
          "[substring] needs a [syntax] of literal, wildcard or regex, not [" + syntax + "]");
    }
    Set<Switch> on = EnumSet.allOf(Switch.class);
    // Where a field folds, a regex or wildcard ignores case and accents, unless the query decides.
    Comparison defaults =
        kind == SubstringPattern.Kind.LITERAL || switches.containsKey(Switch.FOLD)
            ? ofField
            : ofField.byCharacters();
    on.removeIf(option -> !switches.getOrDefault(option, defaults.turnsOn(option)));
    return new PatternOptions(on, typos, overlapping).applyTo(SubstringPattern.of(kind, values));
  }
}
