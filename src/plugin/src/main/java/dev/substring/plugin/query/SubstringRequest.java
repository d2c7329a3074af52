package dev.substring.plugin.query;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.plugin.field.Backlog;
import dev.substring.plugin.field.FieldText;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.Shard;
import dev.substring.shared.PatternOptions;
import dev.substring.shared.PatternOptions.Switch;
import dev.substring.shared.Scoring;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * The body of a {@code substring} query. Nodes send it to each other in the form of {@link #body},
 * so a later release can add an option without a new wire format.
 *
 * @param switches those that the query sets, on or off. The field has defaults for the others
 * @param name the query's {@code _name}
 */
public record SubstringRequest(
    String field,
    List<String> values,
    String syntax,
    Map<Switch, Boolean> switches,
    @Nullable Integer typos,
    @Nullable Boolean overlapping,
    @Nullable Scoring scoring,
    float boost,
    @Nullable String name) {
  /** The name of the query. */
  public static final String NAME = "substring";

  /** Reads {@code {field: {options}}} or {@code {field: value}}. */
  public static SubstringRequest parse(Map<?, ?> body) {
    if (body.size() != 1) {
      throw new IllegalArgumentException(
          "[substring] needs exactly one field, not " + body.keySet());
    }
    Map.Entry<?, ?> field = body.entrySet().iterator().next();
    Options options =
        new Options(
            NAME,
            field.getValue() instanceof Map<?, ?> map
                ? map
                : Collections.singletonMap("value", field.getValue()));
    SubstringRequest request =
        new SubstringRequest(
            field.getKey().toString(),
            options.texts("value"),
            Objects.requireNonNullElse(options.text("syntax"), "literal"),
            switches(options),
            options.wholeNumber("typos"),
            options.flag("overlapping"),
            Scoring.named(options.text("score")),
            (float) options.number("boost", 1),
            options.text("_name"));
    options.finish();
    return request;
  }

  private static Map<Switch, Boolean> switches(Options options) {
    Map<Switch, Boolean> switches = new EnumMap<>(Switch.class);
    for (Switch option : Switch.values()) {
      Boolean on = options.flag(option.parameter);
      if (on != null) {
        switches.put(option, on);
      }
    }
    return switches;
  }

  /** What {@link #parse} reads, less the boost and the name, which the host keeps. */
  public Map<String, Object> body() {
    return Map.of(field, options());
  }

  /** What {@link #body} has under the field's name. */
  public Map<String, Object> options() {
    Map<String, Object> options = new LinkedHashMap<>();
    options.put("value", values.size() == 1 ? values.get(0) : values);
    options.put("syntax", syntax);
    switches.forEach(
        (option, on) -> {
          // A node of an older release refuses an option that it does not know, even if it is off.
          if (on || Comparison.SWITCHES.contains(option)) {
            options.put(option.parameter, on);
          }
        });
    if (typos != null) {
      options.put("typos", typos);
    }
    if (overlapping != null) {
      options.put("overlapping", overlapping);
    }
    if (scoring != null) {
      options.put("score", scoring.parameter());
    }
    return options;
  }

  /** Throws if the pattern is malformed or over a limit. It compiles nothing. */
  public SubstringRequest checked() {
    pattern(Comparison.EXACT);
    return this;
  }

  /** The Lucene query for a shard. */
  public Query toQuery(Shard shard) throws IOException {
    Shard.MappedField mapped = shard.field(field);
    if (mapped == null) {
      return new MatchNoDocsQuery("the field [" + field + "] is not mapped");
    }
    if (!FieldText.isSupported(mapped)) {
      throw refusal(
          "its type is [" + mapped.type() + "], and not substring, text, keyword or wildcard");
    }
    FieldText text = FieldText.find(shard, mapped);
    if (text == null) {
      throw refusal(
          "it is not stored, and _source is disabled or filtered; map it with the type [substring]");
    }
    if (!text.isIndexed() && !shard.allowsExpensiveQueries()) {
      throw refusal(
          "it would be scanned, and [search.allow_expensive_queries] is false; map it with the type"
              + " [substring]");
    }
    shard.budget().noteComparison(mapped.name(), mapped.comparison());
    SubstringQuery query =
        new SubstringQuery(text.field(), pattern(mapped.comparison())).withSource(text.matching());
    // A text field may have been analysed with substring_grams.
    query = mapped.type().equals("text") ? query.withGramField(text.field()) : query;
    query = shard.budget().admit(Scoring.apply(scoring, query));
    Backlog backlog = text.backlog();
    return new Clause(shard, text, query, null, backlog == null ? null : backlog.scan(query));
  }

  private IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(
        "[substring] cannot search the field [" + field + "]: " + reason);
  }

  private SubstringPattern pattern(Comparison ofField) {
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
