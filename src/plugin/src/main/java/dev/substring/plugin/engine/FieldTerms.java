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
 * What a shard's readers show of its {@code substring} fields, beneath the host's security: each
 * has the terms of a {@code keyword}, and the Lucene fields of its index have nothing. So whatever
 * asks Lucene directly gets a keyword's answer, under the field's own grants.
 *
 * @param fields the fields of that type, by name
 * @param breaker throws if the heap has no room for so many more bytes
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

  /** Whether a Lucene field is a part of the index of one of the fields. */
  public boolean isInternal(String luceneField) {
    return luceneField.contains(FormatFields.SUFFIX)
        && SubstringField.ownerOf(luceneField).filter(fields::containsKey).isPresent();
  }
}
