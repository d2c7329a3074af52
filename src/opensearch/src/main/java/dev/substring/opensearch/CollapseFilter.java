package dev.substring.opensearch;

import dev.substring.plugin.fetch.MatchLister;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.core.action.ActionListener;
import org.opensearch.index.query.InnerHitBuilder;
import org.opensearch.search.SearchExtBuilder;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.fetch.subphase.FieldAndFormat;

/**
 * Passes {@code ext.substring_matches} on to the inner hits of {@code collapse}. The host fetches
 * inner hits with separate requests, which lack the extensions. It does copy their {@code
 * docvalue_fields} and ignores unmapped fields there, so the limit travels as the {@code format} of
 * an unmapped field.
 */
final class CollapseFilter extends ActionFilter.Simple {
  private static final String CARRIER = "_" + MatchLister.NAME;

  @Override
  public int order() {
    return 0;
  }

  @Override
  protected boolean apply(String action, ActionRequest request, ActionListener<?> listener) {
    SearchSourceBuilder source = request instanceof SearchRequest search ? search.source() : null;
    if (source == null || source.collapse() == null) {
      return true;
    }
    for (SearchExtBuilder ext : source.ext()) {
      for (InnerHitBuilder inner : source.collapse().getInnerHits()) {
        if (ext instanceof MatchesExt matches && limitIn(inner.getDocValueFields()).isEmpty()) {
          inner.addDocValueField(CARRIER, Integer.toString(matches.limit));
        }
      }
    }
    return true;
  }

  static OptionalInt inheritedLimit(@Nullable SearchSourceBuilder source) {
    return limitIn(source == null ? null : source.docValueFields());
  }

  private static OptionalInt limitIn(@Nullable List<FieldAndFormat> fields) {
    return Objects.requireNonNullElse(fields, List.<FieldAndFormat>of()).stream()
        .filter(field -> field.field.equals(CARRIER))
        .mapToInt(field -> MatchLister.parseLimit(Collections.singletonMap("limit", field.format)))
        .findFirst();
  }
}
