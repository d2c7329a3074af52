package dev.substring.opensearch;

import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.search.SortField;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;

/** What differs between versions of OpenSearch; this is for 3. */
final class HostVersion {
  /**
   * Whether a {@code /regexp/} in a query string runs on terms even without an {@code analyzer}.
   */
  static final boolean REGEXPS_READ_TERMS = false;

  private HostVersion() {}

  /** Whether a collapse that sorts by this first reports its first hit's score as the highest. */
  static boolean takesFirstScore(SortField first) {
    return first.equals(SortField.FIELD_SCORE);
  }

  /** A copy of an engine's configuration with another codec. */
  static EngineConfig withCodec(EngineConfig config, Codec codec) {
    CodecService codecs =
        new CodecService(
            null, config.getIndexSettings(), LogManager.getLogger(HostVersion.class), List.of()) {
          @Override
          public Codec codec(String name) {
            return codec;
          }
        };
    return config.toBuilder().codecService(codecs).build();
  }
}
