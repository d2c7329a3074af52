package dev.substring.elasticsearch;

import dev.substring.SubstringMatchFilterFactory;
import dev.substring.plugin.analysis.AnalysisSettings;
import dev.substring.plugin.fetch.FieldHighlighter;
import dev.substring.plugin.fetch.MatchLister;
import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.query.SubstringRequest;
import dev.substring.plugin.query.TermsRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.analysis.TokenStream;
import org.elasticsearch.action.support.ActionFilter;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.util.concurrent.ThreadContext;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.analysis.TokenFilterFactory;
import org.elasticsearch.index.analysis.TokenizerFactory;
import org.elasticsearch.index.engine.EngineFactory;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.indices.analysis.AnalysisModule.AnalysisProvider;
import org.elasticsearch.plugins.ActionPlugin;
import org.elasticsearch.plugins.AnalysisPlugin;
import org.elasticsearch.plugins.EnginePlugin;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.NetworkPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.transport.TransportInterceptor;
import org.elasticsearch.xcontent.ContextParser;

/**
 * Registers the field type, the engine, the query, the search extension, highlighting and the token
 * filter.
 */
public final class SubstringPlugin extends Plugin
    implements MapperPlugin,
        SearchPlugin,
        AnalysisPlugin,
        ActionPlugin,
        EnginePlugin,
        NetworkPlugin {
  private final Path config;
  private final Engines engines = new Engines();
  private final TermsGuard guard = new TermsGuard(engines);
  private final Takeovers takeovers = new Takeovers();
  private final List<ActionFilter> filters = new ArrayList<>(List.of(new CollapseFilter(), guard));

  /** Takes the configuration folder here, because the hosts name its getter differently. */
  public SubstringPlugin(Settings settings, Path config) {
    this.config = config;
  }

  @Override
  public void onIndexModule(IndexModule index) {
    index.addSearchOperationListener(new RequestListener(engines));
    index.addSearchOperationListener(new Collapse());
    index.addIndexOperationListener(new IndexingListener());
  }

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(Engines.PACKS);
  }

  @Override
  public Optional<EngineFactory> getEngineFactory(IndexSettings index) {
    return engines.factory(index);
  }

  /**
   * The host injects its services into the returned components. It calls {@link #getActionFilters}
   * afterwards.
   */
  @Override
  public Collection<?> createComponents(PluginServices services) {
    filters.add(
        new TermVectorsFilter(services.clusterService(), services.indexNameExpressionResolver()));
    return List.of(engines, guard, takeovers);
  }

  @Override
  public List<ActionFilter> getActionFilters() {
    return filters;
  }

  @Override
  public List<TransportInterceptor> getTransportInterceptors(
      NamedWriteableRegistry registry, ThreadContext context) {
    return List.of(takeovers);
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(IndexedValues.TYPE, SubstringMapper.parser(engines));
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            SubstringRequest.NAME, SubstringQueryBuilder::new, SubstringQueryBuilder::parse));
  }

  @Override
  public List<AggregationSpec> getAggregations() {
    ContextParser<String, SubstringTermsBuilder> parser = SubstringTermsBuilder::parse;
    return List.of(new AggregationSpec(TermsRequest.NAME, SubstringTermsBuilder::new, parser));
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
    return Map.of(FieldHighlighter.TYPE, new SubstringHighlight());
  }

  @Override
  public Map<String, AnalysisProvider<TokenFilterFactory>> getTokenFilters() {
    return Map.of(
        AnalysisSettings.NAME,
        AnalysisPlugin.requiresAnalysisSettings(
            (index, environment, name, settings) -> new Filter(name, read(settings).filter())));
  }

  @Override
  public Map<String, AnalysisProvider<TokenizerFactory>> getTokenizers() {
    return Map.of(
        AnalysisSettings.NAME,
        AnalysisPlugin.requiresAnalysisSettings(
            (index, environment, name, settings) ->
                TokenizerFactory.newFactory(name, read(settings).matchTokenizer()::create)),
        AnalysisSettings.GRAMS,
        (index, environment, name, settings) ->
            TokenizerFactory.newFactory(name, read(settings).gramsTokenizer()::create));
  }

  private AnalysisSettings read(Settings settings) {
    return new AnalysisSettings(
        settings.keySet(), key -> settings.getAsList(key, List.of(), false), config);
  }

  private record Filter(String name, SubstringMatchFilterFactory factory)
      implements TokenFilterFactory {
    @Override
    public TokenStream create(TokenStream input) {
      return factory.create(input);
    }
  }
}
