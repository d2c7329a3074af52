package dev.substring.opensearch;

import dev.substring.plugin.engine.ForeignIndex;
import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.query.TermQueries;
import dev.substring.plugin.query.TranslatedRequest;
import dev.substring.plugin.shard.Shard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.stream.Stream;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.bucket.composite.CompositeAggregationBuilder;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.internal.AliasFilter;
import org.opensearch.search.internal.SearchContext;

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
    ContextShard shard = new ContextShard(context.getQueryShardContext());
    if (shard.hasSubstringFields()) {
      translate(context, new TermQueries(shard));
      Query refusal =
          ForeignIndex.betweenEngines(
              shard, () -> engines.isForeign(context.indexShard().indexSettings()));
      if (refusal != null) {
        context.parsedQuery(new ParsedQuery(refusal));
      }
      if (context.query() instanceof MatchAllDocsQuery all && walksTerms(context, shard)) {
        context.parsedQuery(
            new ParsedQuery(new TranslatedRequest(all, all), context.parsedQuery()));
      }
      extendCacheKey(context, shard);
    }
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    ContextShard shard = new ContextShard(context.getQueryShardContext());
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

  /**
   * Adds the fields' options to the request cache's key, because the cache does not notice a change
   * of mapping. They go among the request's alias names, which a shard reads for nothing else. The
   * only simpler way is not to cache such requests. {@code FieldOptionsIT} fails if the host's key
   * changes.
   */
  private static void extendCacheKey(SearchContext context, ContextShard shard) {
    shard.noteComparisons();
    AliasFilter aliases = context.request().getAliasFilter();
    Stream<String> names =
        Stream.concat(Stream.of(aliases.getAliases()), shard.budget().comparisons().stream());
    context
        .request()
        .setAliasFilter(
            new AliasFilter(aliases.getQueryBuilder(), names.distinct().toArray(String[]::new)));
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

  /**
   * Whether a composite aggregation starts with a substring field. For {@code match_all} the host
   * would then walk that field's terms, which is slower, and which a foreign index lacks.
   */
  private static boolean walksTerms(SearchContext context, Shard shard) {
    SearchSourceBuilder source = context.request().source();
    return source != null
        && source.aggregations() != null
        && walksTerms(source.aggregations().getAggregatorFactories(), shard);
  }

  private static boolean walksTerms(Collection<AggregationBuilder> aggregations, Shard shard) {
    for (AggregationBuilder aggregation : aggregations) {
      String first =
          aggregation instanceof CompositeAggregationBuilder composite
              ? composite.sources().get(0).field()
              : null;
      if ((first != null && IndexedValues.isOurs(shard, first))
          || walksTerms(aggregation.getSubAggregations(), shard)) {
        return true;
      }
    }
    return false;
  }
}
