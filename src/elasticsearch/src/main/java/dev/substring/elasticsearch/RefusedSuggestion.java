package dev.substring.elasticsearch;

import dev.substring.plugin.query.Suggestions;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.suggest.Suggester;
import org.elasticsearch.search.suggest.SuggestionSearchContext.SuggestionContext;
import org.elasticsearch.search.suggest.term.TermSuggester;
import org.elasticsearch.xcontent.ToXContent;
import org.elasticsearch.xcontent.XContentFactory;
import org.elasticsearch.xcontent.XContentParser;

/**
 * Takes the place of a suggestion that cannot be made, and fails the request when its turn comes.
 */
final class RefusedSuggestion extends SuggestionContext {
  private final String reason;

  private RefusedSuggestion(ContextShard shard, String reason) {
    super(TermSuggester.INSTANCE, shard.context());
    this.reason = reason;
  }

  /** Replaces those of a request's suggestions that need the terms of a substring field. */
  static void replaceIn(SearchContext context, ContextShard shard) {
    if (context.suggest() == null) {
      return;
    }
    try (XContentParser printed =
        ContextShard.parser(
            BytesReference.bytes(
                context
                    .request()
                    .source()
                    .suggest()
                    .toXContent(XContentFactory.jsonBuilder(), ToXContent.EMPTY_PARAMS)))) {
      printed
          .map()
          .forEach(
              (name, suggestion) -> {
                String reason = Suggestions.refusal(shard, suggestion);
                if (reason != null) {
                  context.suggest().addSuggestion(name, new RefusedSuggestion(shard, reason));
                }
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Suggester<SuggestionContext> getSuggester() {
    throw new IllegalArgumentException(reason);
  }
}
