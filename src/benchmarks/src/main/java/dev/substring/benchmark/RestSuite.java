package dev.substring.benchmark;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import dev.substring.testkit.Cluster;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Our field type beside a wildcard field, on one OpenSearch node. Both get the same requests.
 *
 * <p>Both have {@code _source} and a timestamp. Bulk indexing refreshes each second and ends in one
 * segment, with the {@code log_byte_size} merge policy, which keeps both sides in order of time.
 * The time filter takes the last quarter. A query that the peer refuses or answers wrongly is left
 * out.
 */
final class RestSuite {
  /** The wildcard field keeps a value as one sorted doc value, which may be no longer. */
  private static final int MAX_VALUE_BYTES = 32_766;

  /** A node reads its CPU time once a second at most, and a smaller corpus is indexed sooner. */
  private static final int MIN_TIMED_BYTES = 20_000_000;

  private static final int BULK_CHARS = 4 << 20;
  private static final int LITERALS = 48;
  private static final int FEW_HITS = 100;

  /** The node's code is compiled on this share of the documents, before anything is measured. */
  private static final int WARM_UP_DIVISOR = 20;

  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

  private final URI node;
  private final Settings settings;
  private final Figures figures = new Figures();

  private RestSuite(URI node, Settings settings) {
    this.node = node;
    this.settings = settings;
  }

  static Figures run(Settings settings) throws IOException, InterruptedException {
    Path distribution = Path.of(System.getProperty("host.zip"));
    Path plugin = Path.of("target/opensearch3/lucene-substring-opensearch3.zip");
    try (Cluster cluster =
        Cluster.start(
            distribution,
            plugin,
            1,
            settings.tiny() ? "-Xms512m -Xmx512m" : "-Xms3g -Xmx3g",
            Map.of(),
            home -> {})) {
      RestSuite suite = new RestSuite(cluster.uri(0), settings);
      for (String name : Settings.chosen(List.of("logs", "real logs", "code"))) {
        suite.measure(name);
      }
      return suite.figures;
    }
  }

  private void measure(String name) throws IOException {
    Corpus corpus =
        Corpus.of(
            name,
            Corpus.load(name, settings).documents().stream()
                .filter(text -> text.getBytes(StandardCharsets.UTF_8).length <= MAX_VALUE_BYTES)
                .toList());
    List<String> documents = corpus.documents();
    for (String index : List.of("ours", "peer")) {
      load(index, documents.subList(0, documents.size() / WARM_UP_DIVISOR + 1));
      send("DELETE", "/" + index, "");
    }
    double ourCpu = load("ours", documents);
    double peerCpu = load("peer", documents);

    List<Entry> counts = new ArrayList<>();
    List<Entry> topTens = new ArrayList<>();
    Set<DrawnQuery> rare = new HashSet<>();
    int since = documents.size() * 3 / 4;
    for (DrawnQuery drawn :
        new QueryDrawer(corpus, settings).draw(LITERALS, QueryDrawer::literal)) {
      long expected = documents.stream().filter(text -> text.contains(drawn.text())).count();
      Map<String, ?> query =
          Map.of(
              "wildcard",
              Map.of("body", "*" + drawn.text().replaceAll("[\\\\*?]", "\\\\$0") + "*"));
      if (count("ours", query) != expected) {
        throw new IllegalStateException("our field is wrong about " + drawn);
      }
      if (expected <= FEW_HITS) {
        rare.add(drawn);
      }
      if (answers(() -> count("peer", query), expected)) {
        counts.add(
            new Entry(drawn, () -> count("ours", query), List.of(() -> count("peer", query))));
        topTens.add(
            new Entry(
                drawn,
                () -> topTen("ours", query, since),
                List.of(() -> topTen("peer", query, since))));
      }
    }
    warmUp(counts, rare);
    List<Result> counted = PairedTimer.run("REST count " + name, counts, settings);
    warmUp(topTens, rare);
    List<Result> listed = PairedTimer.run("REST top ten " + name, topTens, settings);

    Figures.Column column =
        figures
            .column("On OpenSearch 3, beside a `wildcard` field", name)
            .add("The whole index's disk", Measure.SIZE, bytes("ours") / bytes("peer"))
            .add("… ours", Measure.MEGABYTES, bytes("ours") / 1e6);
    // A tiny run checks that each row of the page is measured.
    if (corpus.bytes() >= MIN_TIMED_BYTES || settings.tiny()) {
      column
          .add("The node's CPU time for indexing", Measure.SIZE, ourCpu / peerCpu)
          .add("… our CPU time", Measure.MICROSECONDS, ourCpu * 1e3);
    }
    column
        .speedUp("`*literal*`, the newest ten with a time filter", listed)
        .add("… our time for ten", Measure.MICROSECONDS, Figures.mean(listed, Result::ours))
        .add("… the worst query for ten", Measure.SPEED_UP, Figures.worst(listed))
        .speedUp("`*literal*`, counting", counted)
        .add("… our time to count", Measure.MICROSECONDS, Figures.mean(counted, Result::ours))
        .add("… the worst count", Measure.SPEED_UP, Figures.worst(counted))
        .add("Queries that the peer answers rightly, of " + LITERALS, Measure.COUNT, counts.size());
    send("DELETE", "/ours,peer", "");
  }

  /**
   * The node's request path needs thousands of calls to be compiled, which only quick queries give.
   * So each side runs all queries for some time, and then as long those with few hits.
   */
  private void warmUp(List<Entry> entries, Set<DrawnQuery> rare) throws IOException {
    warmUp(entries);
    warmUp(entries.stream().filter(entry -> rare.contains(entry.drawn())).toList());
  }

  private void warmUp(List<Entry> entries) throws IOException {
    for (int side = 0; side < 2 && !settings.tiny() && !entries.isEmpty(); side++) {
      long start = System.nanoTime();
      for (int i = 0; System.nanoTime() - start < 5e9; i++) {
        Entry entry = entries.get(i % entries.size());
        (side == 0 ? entry.ours() : entry.peers().get(0)).run();
      }
    }
  }

  private static boolean answers(Task task, long expected) {
    try {
      return task.run() == expected;
    } catch (IOException refused) {
      return false;
    }
  }

  /** Creates and fills an index. Returns the milliseconds of CPU time that the node spent on it. */
  private long load(String index, List<String> documents) throws IOException {
    boolean ours = index.equals("ours");
    send(
        "PUT",
        "/" + index,
        """
        {"settings": {"number_of_replicas": 0, "refresh_interval": "1s",
           "merge.policy": "log_byte_size", "queries.cache.enabled": false, "requests.cache.enable": false},
         "mappings": {"properties": {"time": {"type": "date", "format": "epoch_millis"}, "body": {"type": %s}}}}
        """
            .formatted(ours ? "\"substring\"" : "\"wildcard\", \"doc_values\": true"));
    long before = cpuMillis();
    StringBuilder bulk = new StringBuilder();
    for (int time = 0; time < documents.size(); time++) {
      bulk.append("{\"index\":{}}\n{\"time\":").append(time).append(",\"body\":");
      bulk.append(GSON.toJson(documents.get(time))).append("}\n");
      if (time == documents.size() - 1 || bulk.length() > BULK_CHARS) {
        if (send("POST", "/" + index + "/_bulk?filter_path=errors", bulk.toString())
            .get("errors")
            .getAsBoolean()) {
          throw new IOException("the index " + index + " refused a document");
        }
        bulk.setLength(0);
      }
    }
    for (String step : List.of("_refresh", "_forcemerge?max_num_segments=1", "_refresh")) {
      send("POST", "/" + index + "/" + step, "");
    }
    return cpuMillis() - before;
  }

  private long cpuMillis() throws IOException {
    return sum(send("GET", "/_nodes/stats/process?filter_path=**.total_in_millis", ""));
  }

  /** Of the segments that are searched: the store may still hold merged ones. */
  private double bytes(String index) throws IOException {
    return sum(send("GET", "/" + index + "/_segments?filter_path=**.size_in_bytes", ""));
  }

  /** Adds up all the numbers in a reply. */
  private static long sum(JsonElement json) {
    if (json.isJsonPrimitive()) {
      return json.getAsLong();
    }
    Collection<JsonElement> inner =
        json.isJsonArray()
            ? json.getAsJsonArray().asList()
            : json.getAsJsonObject().asMap().values();
    return inner.stream().mapToLong(RestSuite::sum).sum();
  }

  /** The sum of the hits' times. */
  private long topTen(String index, Map<String, ?> query, int since) throws IOException {
    String request =
        """
        {"query": {"bool": {"filter": [%s, {"range": {"time": {"gte": %d}}}]}},
         "sort": [{"time": "desc"}]}
        """
            .formatted(GSON.toJson(query), since);
    return sum(send("POST", "/" + index + "/_search?filter_path=hits.hits.sort", request));
  }

  private long count(String index, Map<String, ?> query) throws IOException {
    return send("POST", "/" + index + "/_count", GSON.toJson(Map.of("query", query)))
        .get("count")
        .getAsLong();
  }

  /** A blocking client on a kept connection adds the least to each request. */
  private JsonObject send(String method, String path, String body) throws IOException {
    return Http.send(method, node.resolve(path), body);
  }
}
