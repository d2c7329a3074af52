package dev.substring.opensearch;

import java.io.IOException;
import java.lang.reflect.Field;
import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.SortField;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.common.CheckedFunction;
import org.opensearch.index.IndexService;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;

/** What differs between versions of OpenSearch; this is for 3. */
final class HostVersion {
  private HostVersion() {}

  /**
   * Whether a collapse whose first sort field is {@code first} reports its first hit's score as the
   * highest.
   */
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

  /** No guard is needed, because {@link #wrapReaders} gives every index its terms. */
  static List<ActionFilter> guards(Engines engines) {
    return List.of();
  }

  /**
   * Puts the {@link TermsReader} between another plugin's engine and security, before the index has
   * shards. The host accepts only one reader wrapper, which is security's, and security shows no
   * plugin a role's query. So the only safe way is to replace that wrapper, by reflection, with a
   * wrapper that calls it. If the host renames its field, no such index opens, and the REST tests
   * fail.
   */
  @SuppressWarnings("unchecked")
  static void wrapReaders(IndexService index, ShardTerms terms) {
    try {
      Field field = IndexService.class.getDeclaredField("readerWrapper");
      field.setAccessible(true);
      var security =
          (CheckedFunction<DirectoryReader, DirectoryReader, IOException>) field.get(index);
      CheckedFunction<DirectoryReader, DirectoryReader, IOException> both =
          security == null ? terms::wrap : reader -> security.apply(terms.wrap(reader));
      field.set(index, both);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the plugin was not built for this OpenSearch", e);
    }
  }
}
