package dev.substring.opensearch;

import dev.substring.SubstringMatchFilterFactory;
import dev.substring.plugin.analysis.AnalysisSettings;
import dev.substring.plugin.fetch.FieldHighlighter;
import dev.substring.plugin.fetch.MatchLister;
import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.query.SubstringRequest;
import dev.substring.plugin.query.TermsRequest;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.analysis.TokenStream;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.common.inject.Module;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.xcontent.ContextParser;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.analysis.TokenFilterFactory;
import org.opensearch.index.analysis.TokenizerFactory;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.indices.analysis.AnalysisModule.AnalysisProvider;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.plugins.AnalysisPlugin;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.NetworkPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.subphase.highlight.Highlighter;
import org.opensearch.transport.TransportInterceptor;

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
  private final List<ActionFilter> guards = HostVersion.guards(engines);
  private final Takeovers takeovers = new Takeovers();

  /** Takes the configuration folder here, because the hosts name its getter differently. */
  public SubstringPlugin(Settings settings, Path config) {
    this.config = config;
  }

  @Override
  public void onIndexModule(IndexModule index) {
    index.addSearchOperationListener(new RequestListener(engines));
    index.addSearchOperationListener(new Collapse());
    index.addIndexEventListener(engines);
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

  /** Has the host inject its services into these instances. */
  @Override
  public Collection<Module> createGuiceModules() {
    return List.of(
        binder -> {
          binder.requestInjection(engines);
          binder.requestInjection(takeovers);
          guards.forEach(binder::requestInjection);
        });
  }

  @Override
  public List<ActionFilter> getActionFilters() {
    return Stream.concat(Stream.of(new CollapseFilter()), guards.stream()).toList();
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
