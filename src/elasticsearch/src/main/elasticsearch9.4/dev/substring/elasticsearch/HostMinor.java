package dev.substring.elasticsearch;

import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.fielddata.SortedBinaryDocValues;

/** What differs between minor versions of Elasticsearch 9; this is for 9.4. */
final class HostMinor {
  private HostMinor() {}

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
        config.getMapperService(),
        config.getEngineResetLock(),
        config.getMergeMetrics(),
        config.getIndexDeletionPolicyWrapper());
  }

  abstract static class BinaryValues extends SortedBinaryDocValues {}
}
