package dev.substring.it;

import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The requests that Kibana's Discover and OpenSearch Dashboards send, to indices that differ only
 * in the type of two fields. One of those has the lowercase normalizer.
 */
class DashboardsIT extends InBothFormats {
  private static final List<String> MESSAGES =
      List.of(
          "GET /ferry timed out",
          "Read TimeOut after 30 s",
          "read timeout",
          "ОШИБКА: диск <полон>",
          "at Pier.moor(Pier.java:12)\n\tat Ferry.land(Ferry.java:7)",
          "a long line " + "of calm water ".repeat(1_000) + "and a timeout",
          "");

  /** What the search bar's languages and the filter editor make. */
  private static final List<String> FILTERS =
      List.of(
          "{match_all: {}}",
          "{match_phrase: {FIELD: 'read timeout'}}",
          "{match_phrase: {FIELD: {query: 'Read TimeOut after 30 s'}}}",
          "{bool: {should: [{match_phrase: {FIELD: 'read timeout'}}, {match_phrase: {FIELD: 'GET /ferry timed out'}}], minimum_should_match: 1}}",
          "{bool: {must_not: {match_phrase: {FIELD: 'read timeout'}}}}",
          "{bool: {should: [{match: {FIELD: 'read timeout'}}], minimum_should_match: 1}}",
          "{bool: {should: [{term: {FIELD: {value: 'READ TIMEOUT', case_insensitive: true}}}], minimum_should_match: 1}}",
          "{bool: {should: [{wildcard: {FIELD: {value: '*timeout*'}}}], minimum_should_match: 1}}",
          "{bool: {should: [{query_string: {fields: [FIELD], query: '*ОШИБКА*'}}], minimum_should_match: 1}}",
          "{bool: {should: [{query_string: {fields: [FIELD], query: '*Pier.java\\\\:*land*'}}], minimum_should_match: 1}}",
          "{exists: {field: FIELD}}",
          "{range: {FIELD: {gte: a, lt: s}}}",
          "{multi_match: {type: best_fields, query: 'read timeout', lenient: true}}",
          "{multi_match: {type: phrase, query: 'GET /ferry timed out', lenient: true}}",
          "{query_string: {query: '*time*'}}",
          "{query_string: {query: 'FIELD:*timeout* AND NOT FIELD:read*', analyze_wildcard: true, time_zone: 'Europe/Oslo'}}",
          "{query_string: {query: 'FIELD:/.*[0-9]+ s/ OR FIELD:\"read timeout\"', analyze_wildcard: true}}");

  private static final String DISCOVER =
      """
      {size: 500, track_total_hits: true, version: true, stored_fields: ['*'], script_fields: {},
       sort: [{'@timestamp': {order: desc, unmapped_type: boolean}}], VALUES,
       query: {bool: {must: [], should: [], must_not: [], filter: [FILTER, {range: {'@timestamp': {gte: 2, format: epoch_millis}}}]}},
       aggs: {histogram: {date_histogram: {field: '@timestamp', fixed_interval: 5ms, min_doc_count: 1}}},
       highlight: {pre_tags: ['@mark@'], post_tags: ['@/mark@'], fields: {'*': {}}, fragment_size: 2147483647}}
      """;

  @BeforeParameterizedClassInvocation
  static void indexTwins() {
    for (String type : List.of("keyword", "substring")) {
      createIndex(
          "board-" + type,
          "{properties: {'@timestamp': {type: date}, message: {type: TYPE}, lower: {type: TYPE, normalizer: lowercase}}}"
              .replace("TYPE", type));
      index(
          "board-" + type,
          IntStream.range(0, 30)
              .mapToObj(
                  n ->
                      n % 10 == 9
                          ? Map.of("@timestamp", n)
                          : Map.of(
                              "@timestamp",
                              n,
                              "message",
                              MESSAGES.get(n % 7),
                              "lower",
                              MESSAGES.get(n % 7)))
              .toList());
    }
  }

  private static JsonObject ask(String type, String request) {
    JsonObject reply = ok("POST board-" + type + "/_search", json(request));
    assertEquals(0, at(reply, "_shards", "failed").getAsInt(), reply::toString);
    reply.keySet().retainAll(Set.of("hits", "aggregations"));
    return reply;
  }

  /**
   * A dashboard finds a fragment in the value by its text without the tags. Where those stand
   * differs, as a keyword field marks the whole value.
   */
  private static JsonObject shown(String type, String request) {
    JsonObject reply = ask(type, request);
    for (JsonElement hit : at(reply, "hits", "hits").getAsJsonArray()) {
      hit.getAsJsonObject().remove("_index");
      JsonElement fields = at(hit, "fields");
      // A keyword field gives this in lower case, in which a dashboard would find no fragment.
      if (fields != null
          && fields.getAsJsonObject().remove("lower") != null
          && type.equals("substring")) {
        assertEquals(json("[%s]", message(hit)), at(fields, "message"));
      }
      JsonElement marked = hit.getAsJsonObject().remove("highlight");
      for (String field : List.of("message", "lower")) {
        JsonElement fragment = at(marked, field, 0);
        if (fragment != null && !message(hit).isEmpty()) {
          hit.getAsJsonObject().addProperty("marked " + field, true);
          if (type.equals("substring")) {
            assertTrue(fragment.getAsString().contains("@mark@"), fragment::toString);
            assertEquals(message(hit), fragment.getAsString().replaceAll("@/?mark@", ""));
          }
        }
      }
    }
    return reply;
  }

  private static String message(JsonElement hit) {
    return MESSAGES.get(at(hit, "_id").getAsInt() % MESSAGES.size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "_source: false, fields: [{field: '*'}, {field: '@timestamp', format: strict_date_optional_time}]",
        "_source: {excludes: []}, docvalue_fields: [{field: '@timestamp', format: date_time}]"
      })
  void discoverShowsTheSameHitsWithTheirWholeValuesMarked(String values) {
    for (String filter : FILTERS) {
      for (String field : List.of("message", "lower")) {
        String request =
            DISCOVER.replace("VALUES", values).replace("FILTER", filter.replace("FIELD", field));
        JsonObject expected = shown("keyword", request);
        assertTrue(at(expected, "hits", "total", "value").getAsInt() > 0, request);
        assertEquals(expected, shown("substring", request), request);
      }
    }
  }

  @Test
  void valueSuggestionsAgree() {
    for (String field : List.of("message", "lower")) {
      for (String typed : List.of("", "re", "Re", "ОШ", "GET \\\\/f")) {
        String request =
            """
            {size: 0, timeout: 1000ms, terminate_after: 100000, query: {bool: {filter: []}},
             aggs: {suggestions: {terms: {field: FIELD, include: 'TYPED.*', execution_hint: map, shard_size: 10}}}}
            """
                .replace("FIELD", field)
                .replace("TYPED", typed);
        assertEquals(ask("keyword", request), ask("substring", request), request);
      }
    }
  }

  @Test
  void aDataViewSeesKeywordFields() {
    for (String field : List.of("message", "lower")) {
      assertEquals(
          at(ok("GET board-keyword/_field_caps?fields=*", null), "fields", field),
          at(ok("GET board-substring/_field_caps?fields=*", null), "fields", field));
    }
  }
}
