package dev.substring.opensearch;

import org.apache.lucene.search.SortField;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.codec.CodecServiceConfig;

/** What differs between versions of OpenSearch; this is for 2. */
final class HostVersion {
  private HostVersion() {}

  /** Whether the plugin that brings a codec replaces the host's service of codecs, as ours does. */
  static boolean replacesCodecService(String codec) {
    return codec.matches("(zstd|qat).*");
  }

  /** Whether a collapse that sorts by this first reports its first hit's score as the highest. */
  static boolean takesFirstScore(SortField first) {
    return false;
  }

  /** The host's own codecs. */
  static class Codecs extends CodecService {
    Codecs(CodecServiceConfig config) {
      super(config.getMapperService(), config.getIndexSettings(), config.getLogger());
    }
  }
}
