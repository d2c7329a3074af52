package dev.substring.elasticsearch;

import dev.substring.plugin.query.TermQueries;
import dev.substring.plugin.query.TranslatedRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.SearchContext;

/** Completes a shard's request once the host has parsed it. The host ignores what this throws. */
final class RequestListener implements SearchOperationListener {
  @Override
  public void onPreQueryPhase(SearchContext context) {
    ContextShard shard = new ContextShard(context.getSearchExecutionContext());
    if (shard.hasSubstringFields()) {
      RefusedSuggestion.replaceIn(context, shard);
      translate(context, new TermQueries(shard, context.searcher()));
    }
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    ContextShard shard = new ContextShard(context.getSearchExecutionContext());
    CollapseFilter.inheritedLimit(context.request().source())
        .ifPresent(limit -> shard.budget().inheritLimit(limit));
    if (shard.hasSubstringFields()) {
      translate(context, new TermQueries(shard, context.searcher()));
      try {
        if (context.highlight() != null) {
          context.highlight(SubstringHighlight.claim(context.highlight(), shard));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static void translate(SearchContext context, TermQueries queries) {
    queries.watchFilters();
    ParsedQuery parsed = context.parsedQuery();
    // A request for suggestions alone has no query.
    if (parsed == null || parsed.query() instanceof TranslatedRequest) {
      return;
    }
    TermQueries.Request translated =
        queries.translate(
            new TermQueries.Request(parsed.query(), parsed.namedFilters()),
            context.buildFilteredQuery(parsed.query()));
    if (translated != null) {
      context.parsedQuery(new ParsedQuery(translated.query(), translated.named()));
    }
    ParsedQuery after = context.parsedPostFilter();
    if (after != null) {
      context.parsedPostFilter(new ParsedQuery(queries.translate(after.query()), after));
    }
  }
}
