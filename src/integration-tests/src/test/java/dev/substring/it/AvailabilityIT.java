package dev.substring.it;

import static dev.substring.it.Rest.GSON;
import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;

/** What must neither fail a shard, nor fill a node, nor drop a clause. */
class AvailabilityIT extends InBothFormats {
  /** The hosts cache filters only in segments of 10,000 documents or more. */
  private static final int DOCS = 12_000;

  @BeforeParameterizedClassInvocation
  static void indexOneSegmentWithARefusedDocument() {
    createIndex(
        "bananas",
        "refresh_interval: -1, ",
        "{properties: {s: {type: substring, fields: {k: {type: keyword}}}}}");
    JsonElement refused =
        json("{s: [%s, %s]}", ".".repeat(33_000), ".".repeat(5_000) + "banana split");
    assertRefused("term", "PUT bananas/_doc/refused", refused);
    index(
        "bananas",
        IntStream.range(0, DOCS).mapToObj(i -> Map.of("s", "a banana split " + i)).toList());
  }

  private static int count(String index, String query, Object... arguments) {
    JsonObject reply =
        ok(
            "POST " + index + "/_search?request_cache=false",
            json("{size: 0, track_total_hits: true, query: " + query + "}", arguments));
    assertEquals(0, at(reply, "_shards", "failed").getAsInt());
    return at(reply, "hits", "total", "value").getAsInt();
  }

  @Test
  void aRefusedDocumentFailsNoSearch() {
    for (int round = 0; round < 7; round++) {
      for (String query :
          List.of(
              "{substring: {s: 'banana split'}}",
              "{range: {s: {gt: a}}}",
              "{regexp: {s: '.*banana s.*'}}")) {
        assertEquals(DOCS, count("bananas", "{bool: {filter: %s}}", json(query)));
        assertEquals(0, count("bananas", "{bool: {must_not: %s}}", json(query)));
      }
    }
    assertEquals("green", ok("GET _cluster/health/bananas", null).get("status").getAsString());
  }

  /** If each of these filters stayed in the cache with its automaton, they would fill the heap. */
  @Test
  void cachedFiltersDoNotFillTheHeap() {
    Random random = new Random(1);
    for (int round = 0; round < rounds(16); round++) {
      List<String> hashes =
          Stream.generate(() -> new BigInteger(128, random).toString(16)).limit(30_000).toList();
      for (int use = 0; use < 4; use++) {
        assertEquals(
            1,
            count(
                "bananas",
                "{bool: {filter: {bool: {should: [{terms: {s: %s}}, {term: {'s.k': 'a banana split 7'}}]}}}}",
                hashes));
      }
    }
  }

  @Test
  void aLenientParserLosesNoField() {
    Map<String, Object> fields = new HashMap<>();
    IntStream.range(0, 40).forEach(i -> fields.put("f" + i, Map.of("type", "substring")));
    createIndex("wide", GSON.toJson(Map.of("properties", fields)));
    index("wide", fields.keySet().stream().map(name -> Map.of(name, "error")).toList());
    assertEquals(40, count("wide", "{query_string: {query: 'err?r'}}"));
    assertEquals(0, count("wide", "{query_string: {query: 'NOT err?r'}}"));

    String dear =
        IntStream.range(0, 5)
            .mapToObj(i -> "*e" + "?".repeat(20 + i) + "r*")
            .collect(Collectors.joining(" "));
    for (String parser :
        List.of(
            "{query_string: {query: %s}}",
            "{query_string: {query: %s, lenient: true, fields: ['f*']}}")) {
      assertRefused(
          "a quarter of the heap",
          "POST wide/_search",
          json("{query: " + parser + "}", "NOT (" + dear + ")"));
    }
    assertRefused(
        "limit of 256",
        "POST wide/_search",
        json("{query: {simple_query_string: {query: %s}}}", "-" + "e".repeat(300) + "~1"));
  }
}
