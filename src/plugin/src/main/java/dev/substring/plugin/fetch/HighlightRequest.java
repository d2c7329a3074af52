package dev.substring.plugin.fetch;

import dev.substring.PassageFormat;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * One entry under {@code highlight.fields}, with the request's defaults filled in.
 *
 * @param field a field's name, which may hold {@code *}
 * @param ownType whether its {@code type} is the plugin's, so that the host does nothing
 * @param query the entry's {@code highlight_query}, or else the request's query
 * @param queriedFields which fields' clauses are shown besides the field's own
 * @param fragmentSize 0 for whole lines
 * @param fragments 0 for whole values
 * @param bestFirst whether {@code order} is {@code score}
 */
public record HighlightRequest(
    String field,
    boolean ownType,
    Query query,
    Predicate<String> queriedFields,
    PassageFormat format,
    int fragmentSize,
    int fragments,
    boolean bestFirst,
    int noMatchSize) {

  /** A copy of this entry for one of the fields that its name matches. */
  public HighlightRequest on(String name) {
    return new HighlightRequest(
        name,
        ownType,
        query,
        queriedFields,
        format,
        fragmentSize,
        fragments,
        bestFirst,
        noMatchSize);
  }

  /**
   * The other fields whose clauses are highlighted, given {@code require_field_match} and {@code
   * matched_fields}.
   */
  public static Predicate<String> queriedFields(
      boolean requireFieldMatch, @Nullable Set<String> matchedFields) {
    return field -> !requireFieldMatch || (matchedFields != null && matchedFields.contains(field));
  }
}
