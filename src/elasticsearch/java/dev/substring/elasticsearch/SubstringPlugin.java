package dev.substring.elasticsearch;

import dev.substring.SubstringMatchFilterFactory;
import dev.substring.plugin.FieldHighlighter;
import dev.substring.plugin.FilterSettings;
import dev.substring.plugin.IndexedValues;
import dev.substring.plugin.MatchLister;
import dev.substring.plugin.SubstringRequest;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.TokenStream;
import org.elasticsearch.index.analysis.TokenFilterFactory;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.indices.analysis.AnalysisModule.AnalysisProvider;
import org.elasticsearch.plugins.AnalysisPlugin;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;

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
