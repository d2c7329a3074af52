package dev.substring.opensearch;

import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.search.SortField;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.index.IndexService;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;

/** What differs between versions of OpenSearch; this is for 2. */
final class HostVersion {
  private HostVersion() {}

  /**
   * Whether a collapse whose first sort field is {@code first} reports its first hit's score as the
   * highest.
   */
  static boolean takesFirstScore(SortField first) {
    return false;
  }

  /** A copy of an engine's configuration with another codec. */
  static EngineConfig withCodec(EngineConfig config, Codec codec) {
    CodecService codecs =
        new CodecService(null, config.getIndexSettings(), LogManager.getLogger(HostVersion.class)) {
          @Override
          public Codec codec(String name) {
            return codec;
          }
        };
    return new EngineConfig.Builder()
        .codecService(codecs)
        .shardId(config.getShardId())
        .threadPool(config.getThreadPool())
        .indexSettings(config.getIndexSettings())
        .warmer(config.getWarmer())
        .store(config.getStore())
        .mergePolicy(config.getMergePolicy())
        .analyzer(config.getAnalyzer())
        .similarity(config.getSimilarity())
        .eventListener(config.getEventListener())
        .queryCache(config.getQueryCache())
        .queryCachingPolicy(config.getQueryCachingPolicy())
        .translogConfig(config.getTranslogConfig())
        .flushMergesAfter(config.getFlushMergesAfter())
        .externalRefreshListener(config.getExternalRefreshListener())
        .internalRefreshListener(config.getInternalRefreshListener())
        .indexSort(config.getIndexSort())
        .circuitBreakerService(config.getCircuitBreakerService())
        .globalCheckpointSupplier(config.getGlobalCheckpointSupplier())
        .primaryTermSupplier(config.getPrimaryTermSupplier())
        .tombstoneDocSupplier(config.getTombstoneDocSupplier())
        .startedPrimarySupplier(config.getStartedPrimarySupplier())
        .translogFactory(config.getTranslogFactory())
        .leafSorter(config.getLeafSorter())
        .retentionLeasesSupplier(config.retentionLeasesSupplier())
        .translogDeletionPolicyFactory(config.getCustomTranslogDeletionPolicyFactory())
        .readOnlyReplica(config.isReadOnlyReplica())
        .build();
  }

  /** The filters that refuse requests for terms in an index that another plugin's engine runs. */
  static List<ActionFilter> guards(Engines engines) {
    return List.of(new TermsGuard(engines));
  }

  /**
   * Does nothing: the security manager lets no plugin put a reader between an engine and the
   * index's own reader wrapper.
   */
  static void wrapReaders(IndexService index, ShardTerms terms) {}
}
