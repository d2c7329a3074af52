package dev.substring.elasticsearch;

import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.search.SearchHit;

/** What differs between versions of Elasticsearch; this is for 8.19. */
final class HostVersion {
  private HostVersion() {}

  static void setField(SearchHit hit, DocumentField field) {
    hit.setDocumentField(field.getName(), field);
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
