package dev.substring.plugin.engine;

import dev.substring.SubstringField;
import dev.substring.plugin.field.Access;
import dev.substring.plugin.shard.Comparison;
import dev.substring.shared.base.FormatFields;
import java.io.IOException;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The terms that a shard's readers expose beneath the host's security. Each {@code substring} field
 * has the terms that a {@code keyword} field would, and its internal Lucene fields have none. So
 * code that reads terms straight from Lucene sees a keyword field, subject to the permissions on
 * the field's own name.
 *
 * @param fields the {@code substring} fields, by name
 * @param breaker throws if the heap has no room for the given number of bytes
 */
public record FieldTerms(Map<String, Comparison> fields, LongConsumer breaker) {
  /** Stands in for {@link LeafReader#terms}. */
  public @Nullable Terms terms(LeafReader segment, String field) throws IOException {
    Comparison comparison = fields.get(field);
    if (comparison == null) {
      return isInternal(field) ? null : segment.terms(field);
    }
    return Access.has(segment, field) ? new ValueTerms(segment, field, comparison, breaker) : null;
  }

  /** Whether a Lucene field holds part of the index of a {@code substring} field. */
  public boolean isInternal(String luceneField) {
    return luceneField.contains(FormatFields.SUFFIX)
        && SubstringField.ownerOf(luceneField).filter(fields::containsKey).isPresent();
  }
}
