package dev.substring.elasticsearch;

import java.util.function.Function;
import org.elasticsearch.cluster.ClusterState;
import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.Engine;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.engine.InternalEngine;
import org.elasticsearch.index.mapper.DocumentParser;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.SearchHit;
import org.elasticsearch.search.lookup.SourceProvider;

/** The calls that differ between versions of Elasticsearch; this is for 8.19. */
final class HostVersion {
  private HostVersion() {}

  static void setField(SearchHit hit, DocumentField field) {
    hit.setDocumentField(field.getName(), field);
  }

  static SourceProvider sources(SearchExecutionContext context) {
    return context.createSourceProvider();
  }

  static Iterable<IndexMetadata> indices(ClusterState state) {
    return state.metadata();
  }

  /** The host's usual engine. A realtime get may read the translog, through a reader of its own. */
  static Engine engine(EngineConfig config, ShardTerms terms) {
    return new InternalEngine(config) {
      @Override
      public SearcherSupplier acquireSearcherSupplier(
          Function<Searcher, Searcher> wrapper, SearcherScope scope) {
        return super.acquireSearcherSupplier(terms.beneath(wrapper), scope);
      }

      @Override
      public GetResult get(
          Get get,
          MappingLookup mappings,
          DocumentParser parser,
          Function<Searcher, Searcher> wrapper) {
        return super.get(get, mappings, parser, terms.beneath(wrapper));
      }

      @Override
      public GetResult getFromTranslog(
          Get get,
          MappingLookup mappings,
          DocumentParser parser,
          Function<Searcher, Searcher> wrapper) {
        return super.getFromTranslog(get, mappings, parser, terms.beneath(wrapper));
      }
    };
  }

  /** A copy of an engine's configuration with other codecs. */
  static EngineConfig withCodecs(EngineConfig config, CodecProvider codecs) {
    return new EngineConfig(
        config.getShardId(),
        config.getThreadPool(),
        config.getThreadPoolMergeExecutorService(),
        config.getIndexSettings(),
        config.getWarmer(),
        config.getStore(),
        config.getMergePolicy(),
        config.getAnalyzer(),
        config.getSimilarity(),
        codecs,
        config.getEventListener(),
        config.getQueryCache(),
        config.getQueryCachingPolicy(),
        config.getTranslogConfig(),
        config.getFlushMergesAfter(),
        config.getExternalRefreshListener(),
        config.getInternalRefreshListener(),
        config.getIndexSort(),
        config.getCircuitBreakerService(),
        config.getGlobalCheckpointSupplier(),
        config.retentionLeasesSupplier(),
        config.getPrimaryTermSupplier(),
        config.getSnapshotCommitSupplier(),
        config.getLeafSorter(),
        config.getRelativeTimeInNanosSupplier(),
        config.getIndexCommitListener(),
        config.isPromotableToPrimary(),
        config.getMapperService());
  }
}
