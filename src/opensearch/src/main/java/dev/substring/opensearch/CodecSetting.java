package dev.substring.opensearch;

import dev.substring.plugin.field.CodecRules;
import dev.substring.shared.PackingCodec;
import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.lucene.codecs.Codec;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.index.Index;
import org.opensearch.index.codec.CodecServiceConfig;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.shard.IndexEventListener;
import org.opensearch.index.shard.IndexShard;

/** The setting that turns format 2 on, and how the codec gets into a shard. */
final class CodecSetting implements IndexEventListener {
  static final Setting<Boolean> SETTING =
      Setting.boolSetting(CodecRules.SETTING, false, Setting.Property.IndexScope);

  private static final Logger LOGGER = LogManager.getLogger(CodecSetting.class);

  static CodecRules rules(Settings index) {
    return new CodecRules(SETTING.get(index), obstacle(index));
  }

  /** The setting by which an index has another codec, or null if there is none. */
  private static @Nullable String obstacle(Settings index) {
    for (String flag : List.of("index.composite_index", "index.knn", "index.sparse")) {
      if (index.getAsBoolean(flag, false)) {
        return flag;
      }
    }
    return HostVersion.replacesCodecService(index.get("index.codec", ""))
        ? "index.codec: " + index.get("index.codec")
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
            field ->
                service.documentMapper().mappers().getMapper(field) instanceof SubstringMapper);
    Codec packing = PackingCodec.wrap(host, choice);
    if (packing == null) {
      LOGGER.warn(CodecRules.cannotWrap(host));
    }
    return packing == null ? host : packing;
  }

  /** The host's codecs, each wrapped. */
  static final class Codecs extends HostVersion.Codecs {
    private final @Nullable MapperService mappings;

    Codecs(CodecServiceConfig config) {
      super(config);
      mappings = config.getMapperService();
    }

    @Override
    public Codec codec(String name) {
      return mappings == null ? super.codec(name) : wrap(super.codec(name), mappings);
    }
  }
}
