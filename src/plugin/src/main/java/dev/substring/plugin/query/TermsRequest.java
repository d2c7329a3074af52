package dev.substring.plugin.query;

import dev.substring.SubstringPattern;
import dev.substring.plugin.shard.Comparison;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The options that the {@code substring_terms} aggregation has besides those of {@code terms}. */
public final class TermsRequest {
  /** The name of the aggregation. */
  public static final String NAME = "substring_terms";

  /** Finds the matches. */
  public final SubstringRequest query;

  /** The name or number of the group whose texts are counted. */
  final String group;

  private final Map<String, Object> forTerms = new LinkedHashMap<>();

  /** Reads the aggregation's body, or what {@link #body} gives. */
  public TermsRequest(Map<?, ?> body) {
    Options options = new Options(NAME, body);
    String field = options.text("field");
    if (field == null) {
      throw new IllegalArgumentException("[" + NAME + "] needs a [field]");
    }
    query = new SubstringRequest(field, options);
    group = Objects.requireNonNullElse(options.text("group"), "0");
    forTerms.put("field", field);
    options.rest().forEach((option, value) -> forTerms.put(option.toString(), value));
  }

  /** Throws if the pattern is malformed, over a limit, or lacks the group. */
  public TermsRequest checked() {
    SubstringPattern pattern = query.pattern(Comparison.EXACT);
    if (!group.equals("0")
        && IntStream.range(0, pattern.texts().size())
            .noneMatch(text -> hasGroup(pattern.groupNames(text)))) {
      throw new IllegalArgumentException(
          "[" + NAME + "] needs a regex that has the [group] [" + group + "]");
    }
    return this;
  }

  private boolean hasGroup(List<String> names) {
    return names.contains(group)
        || IntStream.rangeClosed(1, names.size()).anyMatch(i -> group.equals(Integer.toString(i)));
  }

  /** The rest of the body, which is that of a {@code terms} aggregation. */
  public Map<String, Object> forTerms() {
    return forTerms;
  }

  /**
   * The {@code missing} option of {@code terms}, for which Elasticsearch's builder has no getter.
   */
  public @Nullable Object missing() {
    return forTerms.get("missing");
  }

  /** The options that {@code substring_terms} adds to {@code terms}. */
  public Map<String, Object> options() {
    Map<String, Object> options = query.options();
    options.put("group", group);
    return options;
  }

  /**
   * The form in which nodes send this request, beside the host's serialized {@code terms} options.
   */
  public Map<String, @Nullable Object> body() {
    Map<String, @Nullable Object> body = new LinkedHashMap<>(options());
    body.put("field", query.field());
    body.put("missing", missing());
    return body;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TermsRequest request && body().equals(request.body());
  }

  @Override
  public int hashCode() {
    return body().hashCode();
  }
}
