package dev.substring.elasticsearch;

import dev.substring.plugin.fetch.HighlightRequest;
import dev.substring.plugin.fetch.HitAdditions;
import dev.substring.plugin.fetch.MatchLister;
import dev.substring.plugin.shard.RequestBudget;
import dev.substring.plugin.shard.Shard;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.search.SearchHit;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.jspecify.annotations.Nullable;

/** Adds highlights and lists of matches to hits, after the host's own fetch phases. */
final class SubstringFetch implements FetchSubPhaseProcessor {
  private final HitAdditions additions;

  private SubstringFetch(HitAdditions additions) {
    this.additions = additions;
  }

  /** Null if the request asks for neither highlights nor matches. */
  static @Nullable SubstringFetch processor(FetchContext context) throws IOException {

    Shard shard = new ContextShard(context.getSearchExecutionContext());
    MatchesExt ext = (MatchesExt) context.getSearchExt(MatchLister.NAME);
    OptionalInt limit =
        ext == null
            ? RequestBudget.inheritedLimit(context.getSearchExecutionContext())
            : OptionalInt.of(ext.limit);
    if ((limit.isEmpty() && context.highlight() == null) || context.parsedQuery() == null) {
      return null;
    }
    Query query = context.parsedQuery().query();
    List<HighlightRequest> requests =
        context.highlight() == null
            ? List.of()
            : context.highlight().fields().stream()
                .map(field -> SubstringHighlight.request(field, query))
                .toList();
    return new SubstringFetch(
        new HitAdditions(
            shard,
            context.searcher(),
            query,
            context.parsedQuery().namedFilters(),
            requests,
            limit));
  }

  @Override
  public void setNextReader(LeafReaderContext segment) {}

  @Override
  public void process(FetchSubPhase.HitContext context) throws IOException {
    SearchHit hit = context.hit();
    Map<String, List<String>> highlights =
        additions.highlights(
            context.readerContext(), context.docId(), hit.getHighlightFields().keySet());
    if (!highlights.isEmpty()) {
      Map<String, HighlightField> fields = new HashMap<>(hit.getHighlightFields());
      highlights.forEach(
          (name, fragments) -> fields.put(name, SubstringHighlight.field(name, fragments)));
      hit.highlightFields(fields);
    }
    additions
        .fields(context.readerContext(), context.docId())
        .forEach((name, values) -> HostVersion.setField(hit, new DocumentField(name, values)));
  }

  @Override
  public StoredFieldsSpec storedFieldsSpec() {
    return StoredFieldsSpec.NO_REQUIREMENTS;
  }
}
