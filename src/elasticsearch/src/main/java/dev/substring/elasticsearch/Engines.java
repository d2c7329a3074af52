package dev.substring.elasticsearch;

import dev.substring.plugin.engine.PackingFormat;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.codecs.Codec;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.IndexVersions;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.Engine;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.engine.EngineFactory;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.plugins.EnginePlugin;
import org.elasticsearch.plugins.PluginsService;

/**
 * Gives an index the host's usual engine, with {@link ShardTerms} and {@link PackingFormat}.
 *
 * <p>An index keeps its engine while it is open, and can get a {@code substring} field at any time.
 * So every index gets this engine, whose two additions do nothing until there is such a field. The
 * host refuses an index that two plugins claim, so the other plugins are asked first.
 */
public final class Engines {
  static final Setting<Boolean> PACKS =
      Setting.boolSetting(PackingFormat.SETTING, true, Setting.Property.IndexScope);

  private volatile List<EnginePlugin> others = List.of();

  Engines() {}

  /** The host calls this before it opens any index. */
  @Inject
  public void start(PluginsService plugins) {
    others =
        plugins
            .filterPlugins(EnginePlugin.class)
            .filter(plugin -> !(plugin instanceof SubstringPlugin))
            .toList();
  }

  /** Whether the index has another plugin's engine, or is so old that the host only reads it. */
  boolean isForeign(IndexSettings index) {
    return index.getIndexVersionCreated().before(IndexVersions.MINIMUM_COMPATIBLE)
        || others.stream().anyMatch(plugin -> claims(plugin, index));
  }

  private static boolean claims(EnginePlugin plugin, IndexSettings index) {
    try {
      return plugin.getEngineFactory(index).isPresent();
    } catch (IllegalArgumentException unknownSetting) {
      // When the host only validates a mapping, it leaves out the settings that plugins register.
      return true;
    }
  }

  /** Whether new documents get format 2. */
  boolean packs(IndexSettings index) {
    return PACKS.get(index.getSettings()) && !isForeign(index);
  }

  Optional<EngineFactory> factory(IndexSettings index) {
    return isForeign(index) ? Optional.empty() : Optional.of(Engines::newEngine);
  }

  private static Engine newEngine(EngineConfig config) {
    Codec codec = PackingFormat.addTo(config.getCodec());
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
    EngineConfig packing = HostVersion.withCodecs(config, codecs);
    // The host turns gcDeletes off for a recovery, after it has built the configuration.
    packing.setEnableGcDeletes(config.isEnableGcDeletes());
    return HostVersion.engine(
        packing, new ShardTerms(config.getMapperService(), config.getCircuitBreakerService()));
  }
}
