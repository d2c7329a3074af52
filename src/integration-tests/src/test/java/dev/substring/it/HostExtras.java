package dev.substring.it;

import dev.substring.testkit.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What the hosts' test distributions lack. A host's build puts modules and plugins beside the
 * distribution, and those that are there get installed.
 */
final class HostExtras {
  /** No constant here may come from {@link Rest}, which needs them to start the cluster. */
  static final Path HOST_ZIP = Path.of(System.getProperty("host.zip"));

  private static final Path BESIDE = HOST_ZIP.getParent();
  private static final String VERSION =
      HOST_ZIP.getFileName().toString().replaceAll("^[a-z]+-|\\.zip$", "");
  private static final String HOST = HOST_ZIP.getFileName().toString().replaceAll("-.*", "");

  private static final Map<String, String> MODULES =
      Map.of(
          "percolator", "org.opensearch.percolator.PercolatorPlugin",
          "parent-join", "org.opensearch.join.ParentJoinPlugin");

  /**
   * It gives each index with "foreign" in its name the host's usual engine, as a follower's would.
   * And a replica that gets the document "new-primary" acts as if a new primary had sent it: it
   * rolls its engine back, here slowly.
   */
  private static final String OTHER_ENGINE =
      """
      import org.HOST.index.engine.Engine;
      import org.HOST.index.shard.*;
      MORE_IMPORTS

      public class OtherEngine extends org.HOST.plugins.Plugin implements org.HOST.plugins.EnginePlugin {
        public java.util.Optional<org.HOST.index.engine.EngineFactory> getEngineFactory(
            org.HOST.index.IndexSettings index) {
          return index.getIndex().getName().contains("foreign")
              ? java.util.Optional.of(new org.HOST.index.engine.InternalEngineFactory())
              : java.util.Optional.empty();
        }

        public void onIndexModule(org.HOST.index.IndexModule index) {
          Rollback rollback = new Rollback();
          index.addIndexEventListener(rollback);
          index.addIndexOperationListener(rollback);
        }

        static class Rollback implements IndexEventListener, IndexingOperationListener {
          volatile IndexShard shard;

          public void afterIndexShardCreated(IndexShard created) {
            shard = created;
          }

          public void postIndex(ShardId id, Engine.Index operation, Engine.IndexResult result) {
            if (operation.origin() == Engine.Operation.Origin.LOCAL_RESET && operation.id().equals("slow")) {
              java.util.concurrent.locks.LockSupport.parkNanos(2_000_000_000L);
            } else if (operation.origin() == Engine.Operation.Origin.REPLICA && operation.id().equals("new-primary")) {
              shard.acquireAllReplicaOperationsPermits(
                  shard.getPendingPrimaryTerm() + 1, shard.getLastKnownGlobalCheckpoint(),
                  shard.getMaxSeqNoOfUpdatesOrDeletes(),
                  ActionListener.wrap(permit -> permit.close(), failure -> {}), TimeValue.timeValueMinutes(1));
            }
          }
        }
      }
      """;

  private HostExtras() {}

  static boolean hasModule(String name) {
    return Files.exists(module(name));
  }

  static boolean hasPlugin(String name) {
    return Files.exists(plugin(name));
  }

  private static Path module(String name) {
    return BESIDE.resolve(name + "-client-" + VERSION + ".jar");
  }

  private static Path plugin(String name) {
    return BESIDE.resolve("opensearch-" + name + "-" + VERSION + ".0.zip");
  }

  static void addTo(Path home) throws IOException, InterruptedException {
    for (Map.Entry<String, String> module : MODULES.entrySet()) {
      String name = module.getKey();
      if (hasModule(name)) {
        Path folder = describe(home.resolve("modules/" + name), module.getValue());
        Files.copy(module(name), folder.resolve(name + ".jar"));
      }
    }
    for (String name : List.of("security", "knn")) {
      if (hasPlugin(name)) {
        Path folder = home.resolve("plugins/opensearch-" + name);
        Cluster.unzip(plugin(name), folder, 0);
        // k-NN adds functions to a scripting module that is not here.
        Path descriptor = folder.resolve("plugin-descriptor.properties");
        Files.writeString(descriptor, Files.readString(descriptor).replace("=lang-painless", "="));
      }
    }
    if (hasPlugin("security")) {
      Security.configureOpenSearch(home.resolve("config"));
    }
    // An older Elasticsearch, which only writes data for an upgrade, takes no plugin of this
    // version.
    if (Files.exists(home.resolve("lib/" + HOST + "-" + VERSION + ".jar"))) {
      addOtherEngine(home);
    }
  }

  private static void addOtherEngine(Path home) throws IOException, InterruptedException {
    Path folder = describe(home.resolve("plugins/other-engine"), "other.OtherEngine");
    Path work = Files.createDirectory(home.resolve("other-engine"));
    String imports =
        HOST.equals("opensearch")
            ? "import org.HOST.core.action.*; import org.HOST.core.index.shard.*;"
                + " import org.HOST.common.unit.*;"
            : "import org.HOST.action.*; import org.HOST.core.*;";
    Files.writeString(
        work.resolve("OtherEngine.java"),
        "package other;" + OTHER_ENGINE.replace("MORE_IMPORTS", imports).replace("HOST", HOST));
    Cluster.run(
        new ProcessBuilder(
                tool("javac"), "-proc:none", "-cp", home + "/lib/*", "-d", ".", "OtherEngine.java")
            .directory(work.toFile()));
    Cluster.run(
        new ProcessBuilder(tool("jar"), "cf", folder + "/other.jar", "other")
            .directory(work.toFile()));
  }

  /** A program of the running JDK. */
  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  private static Path describe(Path folder, String className) throws IOException {
    Files.createDirectories(folder);
    Files.write(
        folder.resolve("plugin-descriptor.properties"),
        List.of(
            "name=" + folder.getFileName(),
            "description=For tests",
            "version=" + VERSION,
            HOST + ".version=" + VERSION,
            "java.version=17",
            "classname=" + className));
    return folder;
  }
}
