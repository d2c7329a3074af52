package dev.substring.opensearch;

import dev.substring.plugin.engine.FieldTerms;
import dev.substring.plugin.shard.Comparison;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.index.DirectoryReader;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.indices.breaker.CircuitBreakerService;
import org.opensearch.index.engine.Engine.Searcher;
import org.opensearch.index.mapper.DocumentMapper;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MapperService;

/**
 * Puts a {@link TermsReader} beneath a shard's security, if the index has a {@code substring}
 * field.
 */
final class ShardTerms {
  private final MapperService mappings;
  private final CircuitBreakerService breakers;
  private volatile @Nullable Known known;

  private record Known(DocumentMapper mapping, FieldTerms terms) {}

  ShardTerms(MapperService mappings, CircuitBreakerService breakers) {
    this.mappings = mappings;
    this.breakers = breakers;
  }

  /**
   * Adds the {@link TermsReader} before the shard's own searcher wrapper. The engine's internal
   * searchers have no wrapper, and are left alone.
   */
  @SuppressWarnings("ReferenceEquality")
  Function<Searcher, Searcher> beneath(Function<Searcher, Searcher> wrapper) {
    return wrapper == Function.<Searcher>identity() ? wrapper : wrapper.compose(this::wrap);
  }

  @SuppressWarnings("ReferenceEquality")
  private Searcher wrap(Searcher searcher) {
    DirectoryReader reader = wrap(searcher.getDirectoryReader());
    return reader == searcher.getDirectoryReader()
        ? searcher
        : new Searcher(
            searcher.source(),
            reader,
            searcher.getSimilarity(),
            searcher.getQueryCache(),
            searcher.getQueryCachingPolicy(),
            searcher);
  }

  DirectoryReader wrap(DirectoryReader reader) {
    DocumentMapper mapping = mappings.documentMapper();
    FieldTerms terms = mapping == null ? null : terms(mapping);
    try {
      return terms == null || terms.fields().isEmpty() ? reader : new TermsReader(reader, terms);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private FieldTerms terms(DocumentMapper mapping) {
    Known last = known;
    if (last == null || last.mapping != mapping) {
      Map<String, Comparison> fields = new HashMap<>();
      for (Mapper mapper : mapping.mappers()) {
        if (mapper instanceof SubstringMapper ours) {
          fields.put(ours.type.name(), ours.type.comparison);
        }
      }
      String label =
          "terms of a substring field; use a [term], [prefix], [wildcard] or [regexp] query";
      last =
          new Known(
              mapping,
              new FieldTerms(
                  fields, bytes -> SubstringFieldData.checkRoom(breakers, label, bytes)));
      known = last;
    }
    return last.terms;
  }
}
