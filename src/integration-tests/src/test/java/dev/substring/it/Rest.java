package dev.substring.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.substring.Match;
import dev.substring.testkit.Cluster;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * The cluster that all tests share, and requests to it. It starts at its first use and stops with
 * the JVM. JSON is written with single quotes, and each {@code %s} takes an argument as JSON.
 */
final class Rest {
  /** A small heap, so that limits are met soon, and what makes a node start quickly. */
  private static final String JVM_OPTIONS =
      "-Xms768m -Xmx768m -XX:TieredStopAtLevel=1 -XX:-AlwaysPreTouch ";

  static final Path HOST_ZIP = HostExtras.HOST_ZIP;
  static final boolean ELASTICSEARCH = HOST_ZIP.getFileName().toString().startsWith("elastic");
  static final boolean OPENSEARCH_2 = HOST_ZIP.getFileName().toString().startsWith("opensearch-2");
  static final boolean ELASTICSEARCH_9_5 =
      HOST_ZIP.getFileName().toString().matches("elasticsearch-9\\.([5-9]|\\d\\d)\\..*");

  static final Gson GSON = new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
  static final Cluster CLUSTER = start();

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  record Reply(int status, JsonObject body) {}

  private Rest() {}

  private static Cluster start() {
    Map<String, String> config = new HashMap<>(Security.config());
    // That breaker counts garbage, so in a small heap it trips by the collector's timing.
    config.merge(
        ELASTICSEARCH ? "elasticsearch.yml" : "opensearch.yml",
        """

        indices.breaker.total.use_real_memory: false
        action.destructive_requires_name: false
        indices.queries.cache.all_segments: true
        """,
        String::concat);
    try {
      return Cluster.start(
          Path.of(System.getProperty("released.host.zip", HOST_ZIP.toString())),
          Path.of(System.getProperty("released.zip", System.getProperty("plugin.zip"))),
          2,
          JVM_OPTIONS,
          config,
          HostExtras::addTo);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Goes first among the settings of an index. */
  private static String format() {
    return InBothFormats.optsOut() ? "'index.substring.codec': false, " : "";
  }

  static JsonElement json(String template, Object... arguments) {
    Object[] encoded = Arrays.stream(arguments).map(GSON::toJson).toArray();
    return JsonParser.parseString(String.format(Locale.ROOT, template, encoded));
  }

  /** {@code request} is a method and a path. A null body is none. */
  static CompletableFuture<Reply> begin(String request, Object body, String... headers) {
    return send(request, body, headers)
        .thenApply(
            reply ->
                new Reply(
                    reply.statusCode(), JsonParser.parseString(reply.body()).getAsJsonObject()));
  }

  static String text(String request) {
    return send(request, null).join().body();
  }

  private static CompletableFuture<HttpResponse<String>> send(
      String request, Object body, String... headers) {
    String[] words = request.split(" ", 2);
    HttpRequest http =
        HttpRequest.newBuilder(CLUSTER.uri(0).resolve("/" + words[1]))
            .headers(
                Stream.concat(Stream.of("Content-Type", "application/json"), Stream.of(headers))
                    .toArray(String[]::new))
            .timeout(Duration.ofMinutes(3))
            .method(
                words[0],
                body == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(body.toString()))
            .build();
    return CLIENT.sendAsync(http, HttpResponse.BodyHandlers.ofString());
  }

  static JsonObject ok(String request, Object body) {
    Reply reply = begin(request, body).join();
    assertEquals(2, reply.status / 100, () -> request + " " + brief(body) + ": " + reply.body);
    return reply.body;
  }

  /** Asserts a 400 that names a cause. */
  static void assertRefused(String cause, String request, Object body) {
    Reply reply = begin(request, body).join();
    assertEquals(400, reply.status, () -> brief(body) + ": " + brief(reply.body));
    assertTrue(reply.body.toString().contains(cause), () -> brief(reply.body));
  }

  private static String brief(Object json) {
    String text = String.valueOf(json);
    return text.substring(0, Math.min(text.length(), 2_000));
  }

  /** An index of one shard on the node that does not take the requests, so all cross the wire. */
  static void createIndex(String index, String mappings) {
    createIndex(index, "", mappings);
  }

  static void createIndex(String index, String moreSettings, String mappings) {
    String settings = "number_of_replicas: 0, 'index.routing.allocation.require._name': node1";
    ok(
        "PUT " + index,
        json(
            "{settings: {"
                + format()
                + moreSettings
                + settings
                + "}, mappings: "
                + mappings
                + "}"));
  }

  /** An index with a copy of each shard on both nodes. */
  static void createReplicated(String index, int shards, String moreSettings, String mappings) {
    String settings =
        format() + moreSettings + "number_of_replicas: 1, number_of_shards: " + shards;
    ok("PUT " + index, json("{settings: {" + settings + "}, mappings: " + mappings + "}"));
    awaitGreen(index);
  }

  static void awaitGreen(String index) {
    ok(
        "GET _cluster/health/"
            + index
            + "?timeout=2m&wait_for_status=green&wait_for_no_relocating_shards=true",
        null);
  }

  /** Indexes documents with the ids 0, 1 and so on. */
  static void index(String index, List<?> documents) {
    index(index, 0, documents);
  }

  static void index(String index, int firstId, List<?> documents) {
    StringBuilder bulk = new StringBuilder();
    for (int i = 0; i < documents.size(); i++) {
      Object document = documents.get(i);
      bulk.append(json("{index: {_id: %s}}", String.valueOf(firstId + i))).append('\n');
      bulk.append(document instanceof String text ? json(text) : GSON.toJson(document))
          .append('\n');
    }
    JsonObject reply = ok("POST " + index + "/_bulk?refresh=true", bulk);
    assertFalse(reply.get("errors").getAsBoolean(), () -> brief(reply));
  }

  /** The hits of a search in which no shard failed, by id. The index may end in "?name=value". */
  static Map<Integer, JsonObject> search(String index, Object request) {
    String[] parts = (index + "?size=1000").split("\\?", 2);
    JsonObject reply = ok("POST " + parts[0] + "/_search?" + parts[1].replace('?', '&'), request);
    assertEquals(0, at(reply, "_shards", "failed").getAsInt(), () -> brief(reply));
    Map<Integer, JsonObject> hits = new TreeMap<>();
    for (JsonElement hit : at(reply, "hits", "hits").getAsJsonArray()) {
      hits.put(at(hit, "_id").getAsInt(), hit.getAsJsonObject());
    }
    return hits;
  }

  static Set<Integer> ids(String index, String query, Object... arguments) {
    return search(index, json("{_source: false, query: " + query + "}", arguments)).keySet();
  }

  /** Each hit's listed matches. */
  static Map<Integer, List<Match>> matches(String index, String field, Object options) {
    String request =
        "{_source: false, query: {substring: {%s: %s}}, ext: {substring_matches: {limit: 10000}}}";
    Map<Integer, List<Match>> found = new TreeMap<>();
    search(index, json(request, field, options)).forEach((id, hit) -> found.put(id, matches(hit)));
    return found;
  }

  static List<Match> matches(JsonElement hit) {
    List<Match> matches = new ArrayList<>();
    JsonElement listed = at(hit, "fields", "substring_matches");
    for (JsonElement match : listed == null ? new JsonArray() : listed.getAsJsonArray()) {
      matches.add(
          new Match(
              at(match, "value").getAsInt(),
              at(match, "start").getAsInt(),
              at(match, "end").getAsInt(),
              at(match, "pattern").getAsInt()));
    }
    return matches;
  }

  /** Follows names and array indexes. Null if a name is missing. */
  static JsonElement at(JsonElement json, Object... path) {
    for (int i = 0; i < path.length && json != null; i++) {
      json =
          path[i] instanceof Integer index
              ? json.getAsJsonArray().get(index)
              : json.getAsJsonObject().get((String) path[i]);
    }
    return json;
  }
}
