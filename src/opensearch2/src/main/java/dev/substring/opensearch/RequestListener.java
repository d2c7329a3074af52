package dev.substring.opensearch;

import dev.substring.plugin.TermQueries;
import dev.substring.plugin.TranslatedRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.internal.SearchContext;

/** Completes a shard's request once the host has parsed it. The host ignores what this throws. */
final class RequestListener implements SearchOperationListener {
  @Override
  public void onPreQueryPhase(SearchContext context) {
    ContextShard shard = new ContextShard(context.getQueryShardContext());
    if (shard.hasSubstringFields()) {
      RefusedSuggestion.replaceIn(context, shard);
      translate(context, new TermQueries(shard, context.searcher()));
      if (context.query() instanceof MatchAllDocsQuery all && Host.walksTerms(context, shard)) {
        context.parsedQuery(
            new ParsedQuery(new TranslatedRequest(all, all), context.parsedQuery()));
      }
    }
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    ContextShard shard = new ContextShard(context.getQueryShardContext());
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

  @SuppressWarnings("ReferenceEquality") // A query that needs no change is returned as it is.
  private static void translate(SearchContext context, TermQueries queries) {
    queries.watchFilters();
    ParsedQuery parsed = context.parsedQuery();
    // A request for suggestions alone has no query.
    if (parsed == null || parsed.query() instanceof TranslatedRequest) {
      return;
    }
    // Setting the query drops the filters of an alias, a slice and nested documents.
    Query filtered = context.buildFilteredQuery(parsed.query());
    Query translated = queries.translate(filtered);
    if (translated != filtered) {
      Map<String, Query> named = new HashMap<>(parsed.namedFilters());
      named.replaceAll((name, query) -> queries.translate(query));
      context.parsedQuery(
          new ParsedQuery(
              new TranslatedRequest(translated, queries.translate(parsed.query())), named));
    }
    ParsedQuery after = context.parsedPostFilter();
    if (after != null) {
      context.parsedPostFilter(new ParsedQuery(queries.translate(after.query()), after));
    }
  }
}
