package dev.substring.elasticsearch;

import dev.substring.plugin.field.CodecRules;
import dev.substring.shared.PackingCodec;
import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.Index;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.codec.perfield.XPerFieldDocValuesFormat;
import org.elasticsearch.index.engine.Engine;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.engine.InternalEngineFactory;
import org.elasticsearch.index.mapper.MapperService;
import org.elasticsearch.index.shard.IndexEventListener;
import org.elasticsearch.index.shard.IndexShard;
import org.jspecify.annotations.Nullable;

/** The setting that turns format 2 on, and how the codec gets into a shard. */
final class CodecSetting implements IndexEventListener {
  static final Setting<Boolean> SETTING =
      Setting.boolSetting(CodecRules.SETTING, false, Setting.Property.IndexScope);

  private static final Logger LOGGER = LogManager.getLogger(CodecSetting.class);

  static CodecRules rules(Settings index) {
    return new CodecRules(SETTING.get(index), obstacle(index));
  }

  /** The setting by which an index has another engine, or null if there is none. */
  private static @Nullable String obstacle(Settings index) {
    for (String flag :
        List.of("index.xpack.ccr.following_index", "index.frozen", "index.source_only")) {
      if (index.getAsBoolean(flag, false)) {
        return flag;
      }
    }
    return index.get("index.store.type", "").equals("snapshot")
        ? "index.store.type: snapshot"
        : null;
  }

  @Override
  public void beforeIndexAddedToCluster(Index index, Settings settings) {
    rules(settings).checkNewIndex();
  }

  @Override
  public void afterIndexShardCreated(IndexShard shard) {
    String warning = rules(shard.indexSettings().getSettings()).warning();
    if (warning != null) {
      LOGGER.warn("{} {}", shard.shardId(), warning);
    }
  }

  /** A host's codec with our format, or as it is if it cannot be wrapped. */
  static Codec wrap(Codec host, MapperService service) {
    // It goes by mappers, because a runtime field can hide a field's type.
    PackingCodec.Choice choice =
        CodecRules.choice(
            field -> service.mappingLookup().getMapper(field) instanceof SubstringMapper);
    // With best_compression and in logsdb, the host picks formats by a class of its own.
    if (host.docValuesFormat() instanceof XPerFieldDocValuesFormat others) {
      return new PackingCodec(
          host,
          new XPerFieldDocValuesFormat() {
            @Override
            public DocValuesFormat getDocValuesFormatForField(String field) {
              return choice.of(field, others::getDocValuesFormatForField);
            }
          });
    }
    Codec packing = PackingCodec.wrap(host, choice);
    if (packing == null) {
      LOGGER.warn(CodecRules.cannotWrap(host));
    }
    return packing == null ? host : packing;
  }

  /** The host's own engine, configured anew. */
  static Engine newEngine(EngineConfig config) {
    Codec codec = wrap(config.getCodec(), config.getMapperService());
    CodecProvider codecs =
        new CodecProvider() {
          @Override
          public Codec codec(String name) {
            return codec;
          }

          @Override
          public String[] availableCodecs() {
            return config.getCodecProvider().availableCodecs();
          }
        };
    return new InternalEngineFactory().newReadWriteEngine(HostVersion.withCodecs(config, codecs));
  }
}
