package dev.substring.elasticsearch;

import java.util.function.Function;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.mapper.MappedFieldType.BlockLoaderContext;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.SearchHit;
import org.elasticsearch.search.lookup.SourceProvider;
import org.jspecify.annotations.Nullable;

/** The calls that differ between versions of Elasticsearch; this is for 9.2 to 9.4. */
final class HostVersion {
  private HostVersion() {}

  static void setField(SearchHit hit, DocumentField field) {
    hit.setDocumentField(field);
  }

  static SourceProvider sources(SearchExecutionContext context) {
    return context.createSourceProvider(null);
  }

  /** Reads a field from {@code _source} for ES|QL. */
  static SourceValueFetcher fetcher(
      BlockLoaderContext context,
      String field,
      @Nullable String nullValue,
      Function<Object, @Nullable String> parser) {
    return new SourceValueFetcher(
        context.sourcePaths(field), nullValue, context.indexSettings().getIgnoredSourceFormat()) {
      @Override
      protected @Nullable String parseSourceValue(Object value) {
        return parser.apply(value);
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
        config.getMapperService(),
        config.getEngineResetLock(),
        config.getMergeMetrics(),
        config.getIndexDeletionPolicyWrapper());
  }
}
