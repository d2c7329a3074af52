package dev.substring.it;

import static dev.substring.it.Rest.CLUSTER;
import static dev.substring.it.Rest.ELASTICSEARCH;
import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.awaitGreen;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.createReplicated;
import static dev.substring.it.Rest.ids;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An index through what its host does to it. Each copy must find the same, in the right format. */
class CodecIT extends InBothFormats {
  private static final String MAPPINGS = "{properties: {s: {type: substring}}}";

  /** Documents with a time, which logsdb needs. Every seventh has {@code banana}. */
  private static void write(String index, int first, int count) {
    index(
        index,
        first,
        IntStream.range(first, first + count)
            .mapToObj(
                n ->
                    Map.of(
                        "@timestamp",
                        n * 37 % 101,
                        "s",
                        "line " + n + (n % 7 == 0 ? " banana" : " fig")))
            .toList());
  }

  private static void assertFinds(String index, int documents, String... nodes) {
    Set<Integer> expected =
        IntStream.range(0, documents).filter(n -> n % 7 == 0).boxed().collect(Collectors.toSet());
    for (String node : nodes) {
      for (String query :
          List.of(
              "{wildcard: {s: '*anan*'}}",
              // This one reads the terms that the engine gives the field.
              "{function_score: {query: {query_string: {query: 's:/.*anan.*/', analyzer: keyword}}}}")) {
        assertEquals(expected, ids(index + "?preference=_only_nodes:" + node, query), node);
      }
    }
  }

  private static void merge(String index) {
    ok("POST " + index + "/_forcemerge?max_num_segments=1", null);
    ok("POST " + index + "/_refresh", null);
  }

  /** Whether a node has a file of the index, compound or not, that our format wrote. */
  private static boolean isPacked(String index, int node) throws IOException {
    ok("POST " + index + "/_flush", null);
    String uuid = at(ok("GET " + index, null), index, "settings", "index", "uuid").getAsString();
    try (Stream<Path> files = Files.walk(CLUSTER.data(node))) {
      for (Path file :
          files.filter(path -> path.toString().matches(".*" + uuid + ".*\\.(dvm|cfs)")).toList()) {
        if (Files.readString(file, StandardCharsets.ISO_8859_1).contains("SubstringMeta")) {
          return true;
        }
      }
    }
    return false;
  }

  static Stream<String> settings() {
    return Stream.of(
        "",
        "codec: best_compression, ",
        "'sort.field': '@timestamp', ",
        ELASTICSEARCH ? "mode: logsdb, " : "'replication.type': SEGMENT, ");
  }

  @ParameterizedTest
  @MethodSource("settings")
  void bothCopiesHaveTheFormatBeforeAndAfterAMerge(String settings) throws Exception {
    String index = "copies" + Integer.toHexString(settings.hashCode());
    createReplicated(
        index, 1, settings, "{properties: {s: {type: substring}, '@timestamp': {type: date}}}");
    write(index, 0, 60);
    write(index, 40, 60);
    for (int round = 0; round < 2; round++) {
      // With segment replication, a replica follows a refresh by a moment.
      for (int wait = 0; wait < 300 && !hasCaughtUp(index); wait++) {
        Thread.sleep(100);
      }
      assertFinds(index, 100, "node0", "node1");
      assertEquals(List.of(packed(), packed()), List.of(isPacked(index, 0), isPacked(index, 1)));
      merge(index);
    }
  }

  /** These pick doc-values formats of their own, and rebuild {@code _source} from them. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "logsdb",
        "time_series",
        "columnar",
        "logsdb_columnar",
        "columnar, 'mapping.source.mode': columnar_stored"
      })
  void eachIndexModeKeepsTheFormatAndGivesTheSourceBack(String mode) throws IOException {
    String index = "mode" + Integer.toHexString(mode.hashCode());
    assumeTrue(mode.contains("columnar") ? Rest.ELASTICSEARCH_9_5 : ELASTICSEARCH);
    boolean series = mode.equals("time_series");
    createIndex(
        index,
        "mode: " + mode + (series ? ", routing_path: [host], " : ", "),
        """
        {properties: {'@timestamp': {type: date}, n: {type: long}, host: {type: keyword, time_series_dimension: SERIES},
          s: {type: substring, ignore_above: 20, normalizer: lowercase}}}
        """
            .replace("SERIES", "" + series));
    List<String> values = List.of("Pear", "Banana", "Pear", "a value that is too long");
    for (int n = 0; n < 3; n++) {
      ok(
          "POST " + index + "/_doc?refresh=true",
          json(
              "{'@timestamp': %s, n: %s, host: h, s: %s}",
              1_700_000_000_000L - n, n, values.subList(n == 1 ? 0 : 2, 4)));
    }
    for (int round = 0; round < 2; round++) {
      JsonElement found =
          ok(
              "POST " + index + "/_search",
              json("{query: {query_string: {query: 's:*NAN*'}}, highlight: {fields: {s: {}}}}"));
      assertEquals(1, at(found, "hits", "total", "value").getAsInt());
      assertEquals(json("%s", values), at(found, "hits", "hits", 0, "_source", "s"));
      assertEquals(json("['Ba<em>nan</em>a']"), at(found, "hits", "hits", 0, "highlight", "s"));
      assertEquals(packed(), isPacked(index, 1));
      merge(index);
    }
  }

  private static boolean hasCaughtUp(String index) {
    return Stream.of("node0", "node1")
        .allMatch(
            node ->
                ids(index + "?preference=_only_nodes:" + node, "{match_all: {}}").size() == 100);
  }

  @Test
  void aRealtimeGetAndAnUpdateSeeADocumentThatIsNotFlushed() {
    createIndex(
        "realtime", "refresh_interval: -1, ", "{properties: {s: {type: substring, store: true}}}");
    for (int round = 0; round < 2; round++) {
      ok("PUT realtime/_doc/0", json("{s: banana}"));
      assertEquals(
          json("[banana]"), at(ok("GET realtime/_doc/0?stored_fields=s", null), "fields", "s"));
    }
    ok("POST realtime/_update/0?refresh=true", json("{doc: {n: 1}}"));
    assertFinds("realtime", 1, "node1");
  }

  @Test
  void aNewReplicaAndAShrunkIndexGetTheFormat() throws IOException {
    createIndex("sharded", "number_of_shards: 2, ", MAPPINGS);
    write("sharded", 0, 100);
    ok("PUT sharded/_settings", json("{'index.blocks.write': true}"));
    ok("POST sharded/_flush", null);
    ok(
        "POST sharded/_shrink/shrunk",
        json(
            """
            {settings: {'index.number_of_replicas': 1, 'index.blocks.write': null,
              'index.routing.allocation.require._name': null}}
            """));
    awaitGreen("shrunk");
    write("shrunk", 100, 20);
    merge("shrunk");
    assertFinds("shrunk", 120, "node0", "node1");
    assertEquals(
        List.of(packed(), packed()), List.of(isPacked("shrunk", 0), isPacked("shrunk", 1)));
  }

  @Test
  void aSnapshotIsRestoredWithAnySettingAndSearchedWhereItLies() throws IOException {
    createIndex("saved", MAPPINGS);
    write("saved", 0, 100);
    ok("PUT _snapshot/shelf", json("{type: fs, settings: {location: shelf}}"));
    ok("PUT _snapshot/shelf/one?wait_for_completion=true", json("{indices: saved}"));
    Map<String, Boolean> restores =
        Map.of(
            "partial: false",
            packed(),
            "ignore_index_settings: ['index.substring.codec']",
            true,
            "index_settings: {'index.substring.codec': false}",
            packed(),
            "index_settings: {'index.substring.codec': true}",
            true);
    for (Map.Entry<String, Boolean> restore : restores.entrySet()) {
      ok(
          "POST _snapshot/shelf/one/_restore?wait_for_completion=true",
          json(
              "{indices: saved, rename_pattern: saved, rename_replacement: restored, "
                  + restore.getKey()
                  + "}"));
      awaitGreen("restored");
      assertFinds("restored", 100, "node1");
      write("restored", 90, 30);
      merge("restored");
      assertFinds("restored", 120, "node1");
      assertEquals(
          json("{value: 120}"),
          at(
              ok("POST restored/_search", json("{size: 0, aggs: {a: {cardinality: {field: s}}}}")),
              "aggregations",
              "a"));
      if (restore.getValue()) {
        assertTrue(isPacked("restored", 1), restore.getKey());
      }
      ok("DELETE restored", null);
    }
    // Elasticsearch's searchable snapshots are in a module that the test distribution lacks.
    if (!ELASTICSEARCH) {
      ok(
          "POST _snapshot/shelf/one/_restore?wait_for_completion=true",
          json(
              "{indices: saved, rename_pattern: saved, rename_replacement: mounted, storage_type: remote_snapshot}"));
      awaitGreen("mounted");
      assertFinds("mounted", 100, "node1");
      ok("DELETE mounted", null);
    }
    ok("DELETE _snapshot/shelf/one", null);
  }

  @Test
  void theSettingCanBeAddedToAClosedIndexOnly() throws IOException {
    assumeFalse(packed());
    createIndex("switched", MAPPINGS);
    write("switched", 0, 50);
    JsonElement setting = json("{'index.substring.codec': true}");
    assertRefused("non dynamic", "PUT switched/_settings", setting);
    ok("POST switched/_close", null);
    ok("PUT switched/_settings", setting);
    ok("POST switched/_open", null);
    awaitGreen("switched");
    write("switched", 50, 50);
    merge("switched");
    assertFinds("switched", 100, "node1");
    assertTrue(isPacked("switched", 1));
  }

  private static String explanation(String index) {
    return ok("POST " + index + "/_explain/0", json("{query: {substring: {s: anan}}}")).toString();
  }

  @Test
  void aFieldThatIsMappedOnAnOpenIndexHasTheFormatAtOnce() throws IOException {
    createIndex("open", "{}");
    index("open", 900, List.of("{n: 1}"));
    assertFalse(isPacked("open", 1));
    ok("PUT open/_mapping", json(MAPPINGS));
    write("open", 0, 50);
    assertFinds("open", 50, "node1");
    assertEquals(packed(), isPacked("open", 1));
    assertEquals(!packed(), explanation("open").contains("unpacked field"));
  }

  @Test
  void itStandsBesideTheCodecOfKnn() throws IOException {
    assumeTrue(HostExtras.hasPlugin("knn"));
    createIndex(
        "vectors",
        "knn: true, ",
        "{properties: {s: {type: substring}, v: {type: knn_vector, dimension: 2, method: {name: hnsw, engine: lucene}}}}");
    write("vectors", 0, 50);
    index("vectors", 50, List.of("{s: fig, v: [1, 1]}", "{s: pear, v: [9, 9]}"));
    for (int round = 0; round < 2; round++) {
      assertFinds("vectors", 50, "node1");
      assertEquals(
          Set.of(51),
          ids("vectors", "{knn: {v: {vector: [0, 0], k: 1, filter: {substring: {s: ea}}}}}"));
      assertEquals(packed(), isPacked("vectors", 1));
      merge("vectors");
      // The host now reads the segments by their codec's name.
      ok("POST vectors/_close", null);
      ok("POST vectors/_open", null);
      awaitGreen("vectors");
    }
  }

  @Test
  void anIndexWithAnotherPluginsEngineOpensAndHasFormat1() throws IOException {
    createIndex("foreign", MAPPINGS);
    write("foreign", 0, 10);
    assertEquals(Set.of(0, 7), ids("foreign", "{wildcard: {s: '*anan*'}}"));
    assertFalse(isPacked("foreign", 1));
    assertTrue(explanation("foreign").contains("unpacked field"));
  }

  @Test
  void aStarTreeHasFormat1AndIsRefusedIfFormat2IsAskedFor() {
    assumeTrue(packed() && !ELASTICSEARCH);
    createIndex("star", "'append_only.enabled': true, composite_index: true, ", MAPPINGS);
    ok("POST star/_doc?refresh", json("{s: banana}"));
    JsonElement found =
        ok("POST star/_search", json("{explain: true, query: {substring: {s: nan}}}"));
    assertTrue(at(found, "hits", "hits", 0, "_explanation").toString().contains("unpacked field"));
    assertRefused(
        "[index.substring.codec] cannot be combined with [index.composite_index]",
        "PUT conflict",
        json(
            "{settings: {'index.substring.codec': true, 'index.append_only.enabled': true, 'index.composite_index': true}}"));
  }
}
