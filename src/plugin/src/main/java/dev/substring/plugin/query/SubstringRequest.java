package dev.substring.plugin.query;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.plugin.field.Backlog;
import dev.substring.plugin.field.FieldText;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.Shard;
import dev.substring.shared.Combining;
import dev.substring.shared.Ranked;
import dev.substring.shared.base.Scoring;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * The body of a {@code substring} query. Nodes send it to each other in the form of {@link #body},
 * so a later release can add an option without a new wire format.
 */
public final class SubstringRequest {
  /** The name of the query. */
  public static final String NAME = "substring";

  private final String field;
  private final PatternRequest main;
  private final List<PatternRequest> and;
  private final List<PatternRequest> not;
  private final @Nullable String within;
  private @Nullable Scoring scoring;
  private float boost = 1;
  private @Nullable String name;

  /** Reads the options that define the pattern. */
  SubstringRequest(String field, Options options) {
    this.field = field;
    main = PatternRequest.parse(options);
    and = main.parseEntries(options, "and");
    not = main.parseEntries(options, "not");
    within = Objects.toString(options.given("within"), null);
  }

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
    SubstringRequest request = new SubstringRequest(field.getKey().toString(), options);
    request.scoring = Scoring.named(options.text("score"));
    request.boost = (float) options.number("boost", 1);
    request.name = options.text("_name");
    options.finish();
    return request;
  }

  public String field() {
    return field;
  }

  public float boost() {
    return boost;
  }

  /** The query's {@code _name}. */
  public @Nullable String name() {
    return name;
  }

  /**
   * The body in the form that {@link #parse} reads, without the boost and name, which the host
   * keeps.
   */
  public Map<String, Object> body() {
    return Map.of(field, options());
  }

  /** The options that {@link #body} has under the field's name. */
  public Map<String, Object> options() {
    Map<String, Object> options = main.options();
    if (!and.isEmpty()) {
      options.put("and", and.stream().map(PatternRequest::options).toList());
    }
    if (!not.isEmpty()) {
      options.put("not", not.stream().map(PatternRequest::options).toList());
    }
    if (within != null) {
      options.put("within", within);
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
    List<String> excluded = not.stream().flatMap(entry -> entry.values().stream()).toList();
    query = shard.budget().admit(Ranked.by(scoring, query), excluded);
    Backlog backlog = text.backlog();
    return new Clause(shard, text, query, null, backlog == null ? null : backlog.scan(query));
  }

  private IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(
        "[substring] cannot search the field [" + field + "]: " + reason);
  }

  SubstringPattern pattern(Comparison ofField) {
    return Combining.of(
        main.pattern(ofField),
        and.stream().map(entry -> entry.pattern(ofField)).toList(),
        not.stream().map(entry -> entry.pattern(ofField)).toList(),
        within);
  }
}
