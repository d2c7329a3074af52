package dev.substring.opensearch;

import dev.substring.plugin.engine.PackingFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.inject.Inject;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.index.Index;
import org.opensearch.index.IndexService;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.engine.InternalEngine;
import org.opensearch.index.engine.NRTReplicationEngine;
import org.opensearch.index.engine.ReadOnlyEngine;
import org.opensearch.index.seqno.SeqNoStats;
import org.opensearch.index.shard.IndexEventListener;
import org.opensearch.index.translog.TranslogStats;
import org.opensearch.indices.IndicesService;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.PluginsService;

/**
 * Gives an index the host's usual engine, with {@link ShardTerms} and {@link PackingFormat}.
 *
 * <p>An index keeps its engine while it is open, and can get a {@code substring} field at any time.
 * So every index gets this engine, whose two additions do nothing until there is such a field. The
 * host refuses an index that two plugins claim, so the other plugins are asked first.
 */
public final class Engines implements IndexEventListener {
  static final Setting<Boolean> PACKS =
      Setting.boolSetting(PackingFormat.SETTING, true, Setting.Property.IndexScope);

  private volatile List<EnginePlugin> others = List.of();
  private volatile @Nullable IndicesService indices;

  Engines() {}

  /** The host calls this before it opens any index. */
  @Inject
  public void start(PluginsService plugins, IndicesService indices) {
    this.indices = indices;
    others =
        plugins.filterPlugins(EnginePlugin.class).stream()
            .filter(plugin -> !(plugin instanceof SubstringPlugin))
            .toList();
  }

  /**
   * Whether the index has another plugin's engine, or an engine that the host picks without asking
   * plugins.
   */
  boolean isForeign(IndexSettings index) {
    return !index.getSettings().get("index.ingestion_source.type", "none").equals("none")
        || index.getSettings().getAsBoolean("index.pluggable.dataformat.enabled", false)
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
    return PACKS.get(index.getSettings())
        && ownFormat(index.getSettings()).isEmpty()
        && !isForeign(index);
  }

  /**
   * The setting, if any, that gives the index a doc-values format which {@link PackingFormat}
   * cannot work with.
   */
  private static Optional<String> ownFormat(Settings index) {
    return List.of("index.composite_index", "index.sparse").stream()
        .filter(flag -> index.getAsBoolean(flag, false))
        .findFirst();
  }

  /** Refuses a new index that asks for format 2 explicitly, but cannot have it. */
  @Override
  public void beforeIndexAddedToCluster(Index index, Settings settings) {
    Optional<String> obstacle = ownFormat(settings);
    if (obstacle.isPresent() && PACKS.exists(settings) && PACKS.get(settings)) {
      throw new IllegalArgumentException(
          "["
              + PACKS.getKey()
              + "] cannot be combined with ["
              + obstacle.get()
              + "], which needs a codec of its own; drop one of them");
    }
  }

  @Override
  public void afterIndexCreated(IndexService index) {
    if (isForeign(index.getIndexSettings())) {
      HostVersion.wrapReaders(index, terms(index));
    }
  }

  private ShardTerms terms(IndexService index) {
    return new ShardTerms(
        index.mapperService(), Objects.requireNonNull(indices).getCircuitBreakerService());
  }

  Optional<EngineFactory> factory(IndexSettings index) {
    return isForeign(index) ? Optional.empty() : Optional.of(this::newEngine);
  }

  /** The three cases are the host's own, from {@code IndicesService.getEngineFactory}. */
  private Engine newEngine(EngineConfig config) {
    IndexSettings index = config.getIndexSettings();
    ShardTerms terms = terms(Objects.requireNonNull(indices).indexServiceSafe(index.getIndex()));
    if (index.isRemoteSnapshot()) {
      return new ReadOnlyEngine(
          config, new SeqNoStats(0, 0, 0), new TranslogStats(), true, Function.identity(), false) {
        @Override
        public SearcherSupplier acquireSearcherSupplier(
            Function<Searcher, Searcher> wrapper, SearcherScope scope) {
          return super.acquireSearcherSupplier(terms.beneath(wrapper), scope);
        }
      };
    } else if (config.isReadOnlyReplica()
        && (index.isSegRepEnabledOrRemoteNode() || index.isAssignedOnRemoteNode())) {
      return new NRTReplicationEngine(config) {
        @Override
        public SearcherSupplier acquireSearcherSupplier(
            Function<Searcher, Searcher> wrapper, SearcherScope scope) {
          return super.acquireSearcherSupplier(terms.beneath(wrapper), scope);
        }
      };
    }
    EngineConfig packing = HostVersion.withCodec(config, PackingFormat.addTo(config.getCodec()));
    // The host turns gcDeletes off for a recovery, after it has built the configuration.
    packing.setEnableGcDeletes(config.isEnableGcDeletes());
    return new InternalEngine(packing) {
      @Override
      public SearcherSupplier acquireSearcherSupplier(
          Function<Searcher, Searcher> wrapper, SearcherScope scope) {
        return super.acquireSearcherSupplier(terms.beneath(wrapper), scope);
      }
    };
  }
}
