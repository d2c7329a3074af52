package dev.substring.opensearch;

import dev.substring.PassageFormat;
import dev.substring.plugin.fetch.FieldHighlighter;
import dev.substring.plugin.fetch.HighlightRequest;
import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.shard.Shard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.highlight.Encoder;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.text.Text;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.HighlightBuilder;
import org.opensearch.search.fetch.subphase.highlight.HighlightField;
import org.opensearch.search.fetch.subphase.highlight.HighlightUtils;
import org.opensearch.search.fetch.subphase.highlight.Highlighter;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext;

/**
 * The highlighter type {@code substring}. It leaves a shard's own hits to {@link SubstringFetch}. A
 * percolator runs only highlighters on its documents, so this class highlights those documents
 * itself.
 */
final class SubstringHighlight implements Highlighter {
  /** The option that links an entry added by {@link #claim} to the entry that the user wrote. */
  private static final String WRITTEN = "substring_written";

  @Override
  public boolean canHighlight(MappedFieldType type) {
    return true;
  }

  @Override
  public @Nullable HighlightField highlight(FieldHighlightContext context) throws IOException {
    LeafReaderContext segment = context.hitContext.readerContext();
    if (ReaderUtil.getTopLevelContext(segment)
        == context.context.searcher().getTopReaderContext()) {
      return null;
    }
    Shard shard = new ContextShard(context.context.getQueryShardContext());
    HighlightRequest request = request(context.field, context.query).on(context.fieldName);
    List<String> fragments =
        FieldHighlighter.percolated(shard, request, segment, context.hitContext.docId());
    return fragments.isEmpty() ? null : field(context.fieldName, fragments);
  }

  /**
   * Adds an entry of this highlighter type for each substring field for which the request names no
   * type.
   */
  static SearchHighlightContext claim(SearchHighlightContext asked, ContextShard shard)
      throws IOException {
    List<SearchHighlightContext.Field> entries = new ArrayList<>();
    for (SearchHighlightContext.Field written : asked.fields()) {
      HighlightBuilder added =
          new HighlightBuilder()
              .highlighterType(FieldHighlighter.TYPE)
              .options(Map.of(WRITTEN, written));
      for (String name : shard.fieldsMatching(written.field())) {
        if (written.fieldOptions().highlighterType() == null && IndexedValues.isOurs(shard, name)) {
          added.field(name);
        }
      }
      entries.add(written);
      entries.addAll(added.build(shard.context()).fields());
    }
    return entries.size() == asked.fields().size() ? asked : new SearchHighlightContext(entries);
  }

  static HighlightRequest request(SearchHighlightContext.Field field, Query query) {
    SearchHighlightContext.FieldOptions options = field.fieldOptions();
    if (options.options() != null
        && options.options().get(WRITTEN) instanceof SearchHighlightContext.Field written) {
      options = written.fieldOptions();
    }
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

  static HighlightField field(String name, List<String> fragments) {
    return new HighlightField(name, fragments.stream().map(Text::new).toArray(Text[]::new));
  }
}
