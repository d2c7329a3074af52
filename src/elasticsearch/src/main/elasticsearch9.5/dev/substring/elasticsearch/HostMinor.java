package dev.substring.elasticsearch;

import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.fielddata.SortedBinaryDocValues;

/** What differs between minor versions of Elasticsearch 9; this is for 9.5. */
final class HostMinor {
  private HostMinor() {}

  /** A copy of an engine's configuration with other codecs. */
  static EngineConfig withCodecs(EngineConfig config, CodecProvider codecs) {
    return EngineConfig.builder(config).codecProvider(codecs).build();
  }

  abstract static class BinaryValues extends SortedBinaryDocValues {
    BinaryValues() {
      super(null);
    }
  }
}
