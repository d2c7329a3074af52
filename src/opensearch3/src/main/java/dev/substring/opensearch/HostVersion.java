package dev.substring.opensearch;

import org.apache.lucene.search.SortField;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.codec.CodecServiceConfig;

/** What differs between versions of OpenSearch; this is for 3. */
final class HostVersion {
  private HostVersion() {}

  /** Whether the plugin that brings a codec replaces the host's service of codecs, as ours does. */
  static boolean replacesCodecService(String codec) {
    return false;
  }

  /** Whether a collapse that sorts by this first reports its first hit's score as the highest. */
  static boolean takesFirstScore(SortField first) {
    return first.equals(SortField.FIELD_SCORE);
  }

  /** The host's own codecs. */
  static class Codecs extends CodecService {
    Codecs(CodecServiceConfig config) {
      super(
          config.getMapperService(),
          config.getIndexSettings(),
          config.getLogger(),
          config.getAdditionalCodecs());
    }
  }
}
