package dev.substring.it;

import static dev.substring.it.Rest.CLUSTER;
import static dev.substring.it.Rest.ELASTICSEARCH;
import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.awaitGreen;
import static dev.substring.it.Rest.ids;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.matches;
import static dev.substring.it.Rest.ok;
import static dev.substring.it.Rest.search;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import dev.substring.Match;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * A data folder that a release's plugin wrote, on the host that it was for. It has the cluster to
 * itself.
 */
@EnabledIfSystemProperty(named = "released.zip", matches = ".+")
class ReleasedDataIT {
  private static final String MAPPINGS = "{properties: {s: {type: substring}}}";
  private static final String CODEC = "'index.substring.codec': true, ";

  /** That release has neither the codec nor sorting. */
  private static final boolean FIRST_RELEASE =
      "1.0.0".equals(System.getProperty("released.version"));

  @Test
  void itOpensAndMergesInBothFormats() throws Exception {
    List<String> indices =
        FIRST_RELEASE
            ? List.of("old-kept", "old-switched")
            : List.of("old-kept", "old-switched", "old-packed");
    for (String index : indices) {
      Rest.createReplicated(index, 1, index.equals("old-packed") ? CODEC : "", MAPPINGS);
      index(index, List.of("{s: banana}", "{s: [fig, cabana]}", "{}"));
      index(index, 3, List.of(Map.of("s", "pear ".repeat(5_000) + "bandana"), "{s: plum}"));
      ok("DELETE " + index + "/_doc/4", null);
      ok("POST " + index + "/_flush", null);
      // This one is only in the translog.
      ok("PUT " + index + "/_doc/5", json("{s: Havana}"));
    }
    boolean hasLimitedLogs =
        ELASTICSEARCH && "1.1.0".equals(System.getProperty("released.version"));
    String tooLong = "x".repeat(9_000) + " needle";
    if (hasLimitedLogs) {
      Rest.createIndex("old-logs", CODEC + "mode: logsdb, ", MAPPINGS);
      index("old-logs", List.of(Map.of("@timestamp", 1, "s", tooLong)));
      ok("POST old-logs/_flush", null);
      assertEquals(Set.of(), ids("old-logs", "{substring: {s: needle}}"));
    }
    // It is the release that has been running.
    if (FIRST_RELEASE) {
      assertRefused("supports no sorting", "POST old-kept/_search", json("{sort: [s]}"));
    }

    CLUSTER.upgrade(Rest.HOST_ZIP, Path.of(System.getProperty("plugin.zip")));
    awaitGreen("old-*");
    ok("POST old-kept/_close", null);
    ok("PUT old-kept/_settings", json("{'index.substring.codec': false}"));
    ok("POST old-kept/_open", null);
    awaitGreen("old-*");
    for (String index : indices) {
      index(index, 6, List.of("{s: Ghana}"));
      JsonObject explained =
          ok("POST " + index + "/_explain/6", json("{query: {substring: {s: ana}}}"));
      assertEquals(
          index.equals("old-kept"), explained.toString().contains("unpacked field"), index);
      for (int round = 0; round < 2; round++) {
        for (String node : List.of("node0", "node1")) {
          String copy = index + "?preference=_only_nodes:" + node;
          assertEquals(Set.of(0, 1, 3, 5, 6), ids(copy, "{wildcard: {s: '*ana'}}"));
          assertEquals(List.of(new Match(0, 25_003, 25_007, 0)), matches(copy, "s", "dana").get(3));
          assertEquals(json("[cabana]"), at(search(copy, json("{sort: [s]}")).get(1), "sort"));
        }
        ok("POST " + index + "/_forcemerge?max_num_segments=1", null);
        ok("POST " + index + "/_refresh", null);
      }
      ok(
          "PUT " + index + "/_mapping",
          json("{properties: {s: {type: substring, case_insensitive: true}}}"));
      assertEquals(Set.of(5), ids(index, "{wildcard: {s: '*hAV*'}}"));
    }
    if (hasLimitedLogs) {
      // What the release left out is shown as ignored, and is found once it is indexed again.
      assertEquals(
          json("{s: [%s]}", tooLong),
          at(search("old-logs", json("{fields: [s]}")).get(0), "ignored_field_values"));
      ok("POST old-logs/_update/0?refresh=true", json("{doc: {n: 1}}"));
      assertEquals(Set.of(0), ids("old-logs", "{substring: {s: needle}}"));
    }
  }
}
