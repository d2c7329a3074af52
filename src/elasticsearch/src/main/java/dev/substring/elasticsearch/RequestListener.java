package dev.substring.elasticsearch;

import dev.substring.plugin.engine.ForeignIndex;
import dev.substring.plugin.query.TermQueries;
import dev.substring.plugin.query.TranslatedRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.SearchContext;

/**
 * Adjusts a shard's request once the host has parsed it. The host ignores exceptions from a
 * listener.
 */
final class RequestListener implements SearchOperationListener {
  private final Engines engines;

  RequestListener(Engines engines) {
    this.engines = engines;
  }

  @Override
  public void onPreQueryPhase(SearchContext context) {
    ContextShard shard = new ContextShard(context.getSearchExecutionContext());
    if (shard.hasSubstringFields()) {
      translate(context, new TermQueries(shard));
      Query refusal =
          ForeignIndex.betweenEngines(
              shard, () -> engines.isForeign(context.indexShard().indexSettings()));
      if (refusal != null) {
        context.parsedQuery(new ParsedQuery(refusal));
      }
    }
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    ContextShard shard = new ContextShard(context.getSearchExecutionContext());
    CollapseFilter.inheritedLimit(context.request().source())
        .ifPresent(limit -> shard.budget().inheritLimit(limit));
    if (shard.hasSubstringFields()) {
      translate(context, new TermQueries(shard));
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
