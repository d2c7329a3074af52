package dev.substring.opensearch;

import org.opensearch.plugins.AnalysisPlugin;
import org.opensearch.search.fetch.FetchSubPhase;
import dev.substring.plugin.FieldHighlighter;
import dev.substring.plugin.FilterSettings;
import org.opensearch.search.fetch.subphase.highlight.Highlighter;
import dev.substring.plugin.IndexedValues;
import java.util.List;
import java.util.Map;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.plugins.MapperPlugin;
import dev.substring.plugin.MatchLister;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPlugin;
import dev.substring.SubstringMatchFilterFactory;
import dev.substring.plugin.SubstringRequest;
import org.apache.lucene.analysis.TokenStream;
import org.opensearch.index.analysis.TokenFilterFactory;
import org.opensearch.indices.analysis.AnalysisModule.AnalysisProvider;

/** Registers the field type, the query, the search extension, highlighting and the token filter. */
public final class SubstringPlugin extends Plugin
    implements MapperPlugin, SearchPlugin, AnalysisPlugin {
  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(IndexedValues.TYPE, SubstringFieldMapper.PARSER);
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            SubstringRequest.NAME, SubstringQueryBuilder::new, SubstringQueryBuilder::parse));
  }

  @Override
  public List<SearchExtSpec<?>> getSearchExts() {
    return List.of(new SearchExtSpec<>(MatchLister.NAME, MatchesExt::new, MatchesExt::parse));
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(SubstringFetch::processor);
  }

  @Override
  public Map<String, Highlighter> getHighlighters() {
    return Map.of(FieldHighlighter.TYPE, new SubstringFetch.Deferred());
  }

  @Override
  public Map<String, AnalysisProvider<TokenFilterFactory>> getTokenFilters() {
    return Map.of(
        FilterSettings.NAME,
        AnalysisPlugin.requiresAnalysisSettings(
            (index, environment, name, settings) ->
                new Filter(
                    name,
                    FilterSettings.factory(
                        settings.keySet(),
                        key -> settings.getAsList(key, List.of(), false),
                        environment.configDir()))));
  }

  private record Filter(String name, SubstringMatchFilterFactory factory)
      implements TokenFilterFactory {
    @Override
    public TokenStream create(TokenStream input) {
      return factory.create(input);
    }
  }
}
