package dev.substring.opensearch;

import dev.substring.plugin.collapse.Collapser;
import dev.substring.shared.base.FormatFields;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.grouping.CollapseTopFieldDocs;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.search.TopDocsAndMaxScore;
import org.opensearch.index.mapper.KeywordFieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.collapse.CollapseContext;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.sort.SortAndFormats;

/** Puts a {@link Collapser} into a request for its query phase, and takes it out again. */
final class Collapse implements SearchOperationListener {
  /** A request's original collapse and sort, saved during the query phase. */
  private record Asked(
      Collapser collapser, CollapseContext collapse, @Nullable SortAndFormats sort) {}

  private final Map<SearchContext, Asked> running = new ConcurrentHashMap<>();

  @Override
  public void onPreQueryPhase(SearchContext context) {
    CollapseContext collapse = context.collapse();
    if (collapse == null
        || context.size() == 0
        || !(collapse.getFieldType() instanceof SubstringFieldType type)) {
      return;
    }
    SortAndFormats sort = context.sort();
    int documents = Math.max(1, context.searcher().getIndexReader().numDocs());
    SubstringFieldData data = context.getQueryShardContext().getForField(type);
    Collapser collapser =
        new Collapser(
            type.name(),
            type.comparison,
            sort == null ? Sort.RELEVANCE : sort.sort,
            Math.min(context.from() + context.size(), documents),
            context.searchAfter(),
            data::checkRoom);
    boolean hasInnerHits = !context.request().source().collapse().getInnerHits().isEmpty();
    Query refusal = collapser.refusal(!context.rescore().isEmpty(), hasInnerHits);
    if (refusal != null) {
      context.parsedQuery(new ParsedQuery(refusal, Map.of()));
    }
    running.put(context, new Asked(collapser, collapse, sort));
    context.sort(
        new SortAndFormats(new Sort(collapser), new DocValueFormat[] {DocValueFormat.RAW}));

    // The request cache would keep the host's result, not ours. Reading the time makes the request
    // uncacheable.
    context.getQueryShardContext().nowInMillis();
    // Make the host collapse on a Lucene field for which no segment has doc values.
    MappedFieldType absent =
        new KeywordFieldMapper.KeywordFieldType(type.name() + FormatFields.SUFFIX);
    context.collapse(new CollapseContext(collapse.getFieldName(), absent, collapse.getInnerHit()));
  }

  @Override
  public void onQueryPhase(SearchContext context, long nanos) {
    Asked asked = running.remove(context);
    if (asked == null) {
      return;
    }
    context.sort(asked.sort);
    Collapser.Groups found = asked.collapser.result();
    TopDocsAndMaxScore hosts = context.queryResult().topDocs();
    SortField[] order = (asked.sort == null ? Sort.RELEVANCE : asked.sort.sort).getSort();
    context.collapse(asked.collapse);
    float maxScore =
        found.maxScore(asked.sort == null || HostVersion.takesFirstScore(order[0]), hosts.maxScore);
    TopDocs groups =
        new CollapseTopFieldDocs(
            asked.collapse.getFieldName(),
            hosts.topDocs.totalHits,
            found.heads(),
            order,
            found.values());
    context
        .queryResult()
        .topDocs(
            new TopDocsAndMaxScore(groups, maxScore),
            asked.sort == null ? new DocValueFormat[] {DocValueFormat.RAW} : asked.sort.formats);
  }

  @Override
  public void onFailedQueryPhase(SearchContext context) {
    running.remove(context);
  }
}
