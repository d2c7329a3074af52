package dev.substring.elasticsearch;

import dev.substring.plugin.collapse.Collapser;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocs;
import org.elasticsearch.common.lucene.search.TopDocsAndMaxScore;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.lucene.grouping.TopFieldGroups;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.collapse.CollapseContext;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.sort.SortAndFormats;
import org.jspecify.annotations.Nullable;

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
    SubstringFieldData data =
        context
            .getSearchExecutionContext()
            .getForField(type, MappedFieldType.FielddataOperation.SEARCH);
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
    context.getSearchExecutionContext().nowInMillis();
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
    float maxScore = found.maxScore(asked.sort == null, hosts.maxScore);
    TopDocs groups =
        new TopFieldGroups(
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
