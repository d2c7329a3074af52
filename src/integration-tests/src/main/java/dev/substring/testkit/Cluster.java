package dev.substring.testkit;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * OpenSearch or Elasticsearch nodes on 127.0.0.1, with a plugin installed by the host's own tool.
 * It needs only the JDK, and the nodes run on the JDK that it does.
 *
 * <p>Everything lives in a temporary folder that {@link #close} removes, at the latest when the JVM
 * exits. The hosts refuse root, so under root the nodes run as {@code nobody}. Node 0 alone can
 * lead the cluster, so any other may be killed.
 */
public final class Cluster implements AutoCloseable {
  private static final Duration START_LIMIT = Duration.ofMinutes(5);
  private static final String NOBODY = "65534";
  private static final String LOOPBACK = "127.0.0.1";

  private final Path folder = Files.createTempDirectory("substring-cluster");
  private final boolean asRoot = Files.getAttribute(folder, "unix:uid").equals(0);
  private final Path home = folder.resolve("home");
  private final String host;
  private final boolean isOpenSearch2;
  private final String jvmOptions;
  private final Map<String, String> moreConfig;
  private final Extras extras;
  private final int[] ports;
  private final Map<Integer, Process> running = new HashMap<>();

  /** Adds modules, plugins or configuration to a host's folder, before each installation. */
  public interface Extras {
    void addTo(Path home) throws IOException, InterruptedException;
  }

  private Cluster(
      Path distribution,
      int nodes,
      String jvmOptions,
      Map<String, String> moreConfig,
      Extras extras)
      throws IOException {
    this.extras = extras;
    this.host =
        distribution.getFileName().toString().startsWith("elasticsearch")
            ? "elasticsearch"
            : "opensearch";
    this.isOpenSearch2 = distribution.getFileName().toString().startsWith("opensearch-2");
    this.jvmOptions = jvmOptions;
    this.moreConfig = moreConfig;
    this.ports = freePorts(2 * nodes);
  }

  /**
   * Starts nodes and waits until they have formed a cluster.
   *
   * @param distribution the host's zip, under the name that Maven gives it
   * @param jvmOptions such as {@code -Xms4g -Xmx4g}
   * @param moreConfig text to append to files in each node's configuration folder, by their names
   */
  public static Cluster start(
      Path distribution,
      Path plugin,
      int nodes,
      String jvmOptions,
      Map<String, String> moreConfig,
      Extras extras)
      throws IOException, InterruptedException {
    Cluster cluster = new Cluster(distribution, nodes, jvmOptions, moreConfig, extras);
    Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
    try {
      cluster.install(distribution, plugin);
      for (int node = 0; node < nodes; node++) {
        cluster.launch(node);
      }
      cluster.awaitNodes();
      return cluster;
    } catch (IOException | InterruptedException | RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  /** A node's HTTP address. */
  public URI uri(int node) {
    return URI.create("http://" + LOOPBACK + ":" + ports[2 * node]);
  }

  /** A node's configuration folder. */
  public Path config(int node) {
    return folderOf(node).resolve("config");
  }

  /** A node's data folder. */
  public Path data(int node) {
    return folderOf(node).resolve("data");
  }

  /** What a node has logged. */
  public String log(int node) throws IOException {
    return new String(Files.readAllBytes(logOf(node)), StandardCharsets.UTF_8);
  }

  /** Kills a node without warning, as a power cut would. */
  public synchronized void kill(int node) {
    Process process = running.remove(node);
    if (process != null) {
      // Elasticsearch's launcher runs the node as its child.
      List<ProcessHandle> all =
          Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
      all.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
  }

  /** Starts a killed node again on its data, and waits until it has joined. */
  public void restart(int node) throws IOException, InterruptedException {
    launch(node);
    awaitNodes();
  }

  /** Kills every node, installs the host and the plugin anew, and starts them on their data. */
  public void upgrade(Path distribution, Path plugin) throws IOException, InterruptedException {
    List<Integer> nodes = List.copyOf(running.keySet());
    nodes.forEach(this::kill);
    delete(home);
    nodes.forEach(node -> delete(config(node)));
    install(distribution, plugin);
    for (int node : nodes) {
      launch(node);
    }
    awaitNodes();
  }

  @Override
  public synchronized void close() {
    List.copyOf(running.keySet()).forEach(this::kill);
    delete(folder);
  }

  private static void delete(Path folder) {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void install(Path distribution, Path plugin) throws IOException, InterruptedException {
    unzip(distribution, home, 1);
    extras.addTo(home);

    for (int node = 0; node < ports.length / 2; node++) {
      Files.createDirectories(folderOf(node).resolve("tmp"));
      run(
          new ProcessBuilder(
              "cp", "-R", home.resolve("config").toString(), config(node).toString()));
      Files.writeString(config(node).resolve(host + ".yml"), settings(node));
      for (Map.Entry<String, String> file : moreConfig.entrySet()) {
        Files.writeString(
            config(node).resolve(file.getKey()),
            file.getValue(),
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      }
    }
    installPlugin(plugin);
  }

  private void installPlugin(Path plugin) throws IOException, InterruptedException {
    Path zip =
        Files.copy(plugin, folder.resolve("plugin.zip"), StandardCopyOption.REPLACE_EXISTING);
    if (asRoot) {
      run(new ProcessBuilder("chown", "-R", NOBODY + ":" + NOBODY, folder.toString()));
    }
    // Without --batch, the tool fails if the plugin asks for any permission.
    run(command(0, host + "-plugin", "install", zip.toUri().toString()));
  }

  /** Unpacks a zip, without the first so many folders of each name. */
  public static void unzip(Path archive, Path target, int dropped) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String name = entry.getName().replaceFirst("([^/]*/){" + dropped + "}", "");
        Path file = target.resolve(name).normalize();
        if (!file.startsWith(target)) {
          throw new IOException(archive + " has a file outside its folder: " + name);
        }
        Files.createDirectories(entry.isDirectory() ? file : file.getParent());
        if (!entry.isDirectory()) {
          Files.copy(zip, file);
          if (name.startsWith("bin/")) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
          }
        }
      }
    }
  }

  private String settings(int node) {
    boolean elastic = host.equals("elasticsearch");
    String leader = elastic ? "master" : "cluster_manager";
    List<String> lines = new ArrayList<>();
    lines.add("cluster.name: " + folder.getFileName());
    lines.add("node.name: node" + node);
    String mounts = elastic || node == 0 ? "" : isOpenSearch2 ? ", search" : ", warm";
    lines.add("node.roles: [data, ingest" + mounts + (node == 0 ? ", " + leader : "") + "]");
    if (!mounts.isEmpty()) {
      // For searchable snapshots.
      lines.add("node.search.cache.size: 256mb");
    }
    lines.add("path.data: " + data(node));
    lines.add("path.repo: " + folder.resolve("snapshots"));
    lines.add("path.logs: " + folderOf(node).resolve("logs"));
    lines.add("network.host: " + LOOPBACK);
    lines.add("http.port: " + ports[2 * node]);
    lines.add("transport.port: " + ports[2 * node + 1]);
    lines.add("discovery.seed_hosts: ['" + LOOPBACK + ":" + ports[1] + "']");
    lines.add("cluster.initial_" + leader + "_nodes: [node0]");
    lines.add("cluster.routing.allocation.disk.threshold_enabled: false");
    if (elastic) {

      lines.add("xpack.security.autoconfiguration.enabled: false");
      lines.add("telemetry.tracing.enabled: false");
      lines.add("telemetry.metrics.enabled: false");
    }
    return String.join("\n", lines) + "\n";
  }

  private synchronized void launch(int node) throws IOException {
    ProcessBuilder command = command(node, host).redirectErrorStream(true);
    command.environment().put(variable("JAVA_OPTS"), jvmOptions);
    command.redirectOutput(ProcessBuilder.Redirect.appendTo(logOf(node).toFile()));
    running.put(node, command.start());
  }

  private ProcessBuilder command(int node, String tool, String... arguments) {
    List<String> words = new ArrayList<>();
    if (asRoot) {
      words.addAll(List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
    }
    words.add(home.resolve("bin").resolve(tool).toString());
    words.addAll(List.of(arguments));
    ProcessBuilder command = new ProcessBuilder(words).directory(home.toFile());
    Map<String, String> environment = command.environment();
    environment.keySet().retainAll(Set.of("PATH"));
    environment.put("HOME", folder.toString());
    environment.put("HOSTNAME", "localhost");
    environment.put(variable("JAVA_HOME"), System.getProperty("java.home"));
    environment.put(variable("PATH_CONF"), config(node).toString());
    environment.put(variable("TMPDIR"), folderOf(node).resolve("tmp").toString());
    return command;
  }

  private String variable(String name) {
    return (host.equals("elasticsearch") ? "ES_" : "OPENSEARCH_") + name;
  }

  /** Runs a program, and throws its output if it fails. */
  public static void run(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.command() + " failed:\n" + output);
    }
  }

  private void awaitNodes() throws IOException, InterruptedException {
    HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    Instant deadline = Instant.now().plus(START_LIMIT);
    for (int node : running.keySet()) {
      while (!seesAllNodes(client, node)) {
        for (Map.Entry<Integer, Process> other : running.entrySet()) {
          if (!other.getValue().isAlive() || Instant.now().isAfter(deadline)) {
            throw new IOException("a node did not start:\n" + log(other.getKey()));
          }
        }
        Thread.sleep(250);
      }
    }
  }

  private boolean seesAllNodes(HttpClient client, int node) throws InterruptedException {
    URI health = uri(node).resolve("/_cluster/health?timeout=2s&wait_for_nodes=" + running.size());
    HttpRequest request = HttpRequest.newBuilder(health).timeout(Duration.ofSeconds(10)).build();
    try {
      return client.send(request, HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
    } catch (IOException notListeningYet) {
      return false;
    }
  }

  private Path folderOf(int node) {
    return folder.resolve("node" + node);
  }

  private Path logOf(int node) {
    return folder.resolve("node" + node + ".log");
  }

  /** All are held open until the last is found, so that they differ. */
  private static int[] freePorts(int count) throws IOException {
    List<ServerSocket> sockets = new ArrayList<>();
    try {
      while (sockets.size() < count) {
        sockets.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
      }
      return sockets.stream().mapToInt(ServerSocket::getLocalPort).toArray();
    } finally {
      for (ServerSocket socket : sockets) {
        socket.close();
      }
    }
  }
}
