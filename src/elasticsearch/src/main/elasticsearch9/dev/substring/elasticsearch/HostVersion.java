package dev.substring.elasticsearch;

import java.util.function.Function;
import org.apache.lucene.index.DirectoryReader;
import org.elasticsearch.cluster.ClusterState;
import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.cluster.routing.SplitShardCountSummary;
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

/** The calls that differ between versions of Elasticsearch; this is for 9. */
final class HostVersion {
  private HostVersion() {}

  static void setField(SearchHit hit, DocumentField field) {
    hit.setDocumentField(field);
  }

  static SourceProvider sources(SearchExecutionContext context) {
    return context.createSourceProvider(null);
  }

  static Iterable<IndexMetadata> indices(ClusterState state) {
    return state.metadata().indicesAllProjects();
  }

  static EngineConfig withCodecs(EngineConfig config, CodecProvider codecs) {
    return HostMinor.withCodecs(config, codecs);
  }

  /** The host's usual engine. A realtime get reads through no external reader. */
  static Engine engine(EngineConfig config, ShardTerms terms) {
    return new InternalEngine(config) {
      @Override
      protected DirectoryReader wrapExternalDirectoryReader(
          DirectoryReader reader, SplitShardCountSummary summary) {
        return terms.wrap(reader);
      }

      @Override
      public GetResult get(
          Get get,
          MappingLookup mappings,
          DocumentParser parser,
          SplitShardCountSummary summary,
          Function<Searcher, Searcher> wrapper) {
        return super.get(get, mappings, parser, summary, terms.beneath(wrapper));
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
}
