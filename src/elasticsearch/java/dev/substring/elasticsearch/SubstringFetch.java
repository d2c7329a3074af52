package dev.substring.elasticsearch;

import dev.substring.PassageFormat;
import dev.substring.plugin.FieldHighlighter;
import dev.substring.plugin.HighlightRequest;
import dev.substring.plugin.MatchLister;
import dev.substring.plugin.Shard;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.highlight.Encoder;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.search.SearchHit;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightUtils;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.elasticsearch.xcontent.Text;
import org.jspecify.annotations.Nullable;

/** Adds highlights and lists of matches to hits, after the host's own fetch phases. */
final class SubstringFetch implements FetchSubPhaseProcessor {
  private final List<FieldHighlighter> highlighters;
  private final @Nullable MatchLister lister;

  private SubstringFetch(List<FieldHighlighter> highlighters, @Nullable MatchLister lister) {
    this.highlighters = highlighters;
    this.lister = lister;
  }

  /** Null if the request asks for neither. */
  static @Nullable SubstringFetch processor(FetchContext context) throws IOException {
    MatchesExt ext = (MatchesExt) context.getSearchExt(MatchLister.NAME);
    if ((ext == null && context.highlight() == null) || context.parsedQuery() == null) {
      return null;
    }
    Shard shard = new HostShard(context.getSearchExecutionContext());
    Query query = context.parsedQuery().query();
    List<HighlightRequest> requests =
        context.highlight() == null
            ? List.of()
            : context.highlight().fields().stream().map(field -> request(field, query)).toList();
    return new SubstringFetch(
        FieldHighlighter.of(shard, context.searcher(), requests),
        ext == null ? null : new MatchLister(shard, context.searcher(), query, ext.limit));
  }

  private static HighlightRequest request(SearchHighlightContext.Field field, Query query) {
    SearchHighlightContext.FieldOptions options = field.fieldOptions();
    Encoder encoder =
        "html".equals(options.encoder())
            ? HighlightUtils.Encoders.HTML
            : HighlightUtils.Encoders.DEFAULT;
    return new HighlightRequest(
        field.field(),
        FieldHighlighter.TYPE.equals(options.highlighterType()),
        Objects.requireNonNullElse(options.highlightQuery(), query),
        HighlightRequest.queriedFields(options.requireFieldMatch(), options.matchedFields()),
        PassageFormat.of(options.preTags()[0], options.postTags()[0], encoder::encodeText),
        options.fragmentCharSize(),
        options.numberOfFragments(),
        options.scoreOrdered(),
        options.noMatchSize());
  }

  @Override
  public StoredFieldsSpec storedFieldsSpec() {
    return StoredFieldsSpec.NO_REQUIREMENTS;
  }

  @Override
  public void setNextReader(LeafReaderContext segment) {}

  @Override
  public void process(FetchSubPhase.HitContext context) throws IOException {
    SearchHit hit = context.hit();
    for (FieldHighlighter highlighter : highlighters) {
      List<String> fragments =
          highlighter.fragments(
              context.readerContext(), context.docId(), hit.getHighlightFields().keySet());
      if (!fragments.isEmpty()) {
        Text[] texts = fragments.stream().map(Text::new).toArray(Text[]::new);
        Map<String, HighlightField> fields = new HashMap<>(hit.getHighlightFields());
        fields.put(highlighter.name(), new HighlightField(highlighter.name(), texts));
        hit.highlightFields(fields);
      }
    }
    if (lister != null) {
      lister
          .fields(context.readerContext(), context.docId())
          .forEach((name, values) -> hit.setDocumentField(name, new DocumentField(name, values)));
    }
  }

  /** The highlighter type {@code substring}. It leaves the work to the processor. */
  static final class Deferred implements Highlighter {
    @Override
    public boolean canHighlight(MappedFieldType type) {
      return true;
    }

    @Override
    public @Nullable HighlightField highlight(FieldHighlightContext context) {
      return null;
    }
  }
}
