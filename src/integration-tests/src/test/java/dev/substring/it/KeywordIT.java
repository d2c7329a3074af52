package dev.substring.it;

import static dev.substring.it.Rest.ELASTICSEARCH;
import static dev.substring.it.Rest.OPENSEARCH_2;
import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.createReplicated;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static dev.substring.it.Rest.search;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sorts, aggregations and the like, against a {@code keyword} field with the same random values.
 * Each type has two indices, so that a search can also span both types.
 */
class KeywordIT extends InBothFormats {
  private static final long SEED = Long.getLong("it.seed", 1);
  private static final String[] VALUES = {
    "",
    " ",
    "a",
    "A",
    "ab",
    "b",
    "banana",
    "ёж",
    "ЁЖ",
    "İ",
    "я",
    "中",
    "\uFFFD",
    "😀",
    "a\nb",
    "x".repeat(5_000)
  };

  /** Gives each document a score of its own. */
  private static final String BY_N = "{function_score: {field_value_factor: {field: n}}}";

  @BeforeParameterizedClassInvocation
  static void indexTwins() {
    for (String type : List.of("keyword", "substring")) {
      Random random = new Random(SEED);
      for (int half = 0; half < 2; half++) {
        String index = "like-" + type + half;
        createReplicated(
            index,
            2,
            "",
            """
            {properties: {one: {type: TYPE, LOWER}, many: {type: TYPE, LOWER}, n: {type: long},
              other: {type: alias, path: one}, c: {type: nested, properties: {s: {type: TYPE}}}}}
            """
                .replace("LOWER", "fields: {low: {type: TYPE, normalizer: lowercase}}")
                .replace("TYPE", type));
        for (int first = 100 * half; first < 100 * half + 90; first += 30) {
          index(
              index,
              first,
              IntStream.range(first, first + 30).mapToObj(n -> document(n, random)).toList());
        }
        ok("DELETE " + index + "/_doc/" + (100 * half + 7) + "?refresh=true", null);
      }
    }
  }

  private static Map<String, Object> document(int n, Random random) {
    Supplier<String> value = () -> VALUES[random.nextInt(VALUES.length)];
    return Map.of(
        "n", n,
        "one", Stream.generate(value).limit(random.nextInt(6) == 0 ? 0 : 1).toList(),
        "many", Stream.generate(value).limit(random.nextInt(4)).toList(),
        "c", Stream.generate(() -> Map.of("s", value.get())).limit(random.nextInt(3)).toList());
  }

  /** What a search finds, without what tells hits apart that tie: hosts break ties by chance. */
  private static JsonElement answer(String indices, String request) {
    JsonObject reply = ok("POST " + indices + "/_search?request_cache=true", json(request));
    assertEquals(0, at(reply, "_shards", "failed").getAsInt(), reply::toString);
    reply.keySet().retainAll(Set.of("hits", "aggregations"));
    return JsonParser.parseString(reply.toString().replaceAll("\"_(index|id)\":\"[^\"]*\",", ""));
  }

  private static void assertLikeKeyword(String members) {
    String request = "{_source: false, " + members.replace("BY_N", BY_N) + "}";
    JsonElement expected = answer("like-keyword*", request);
    assertTrue(at(expected, "hits", "total", "value").getAsInt() > 0);
    for (String indices :
        List.of("like-substring*", "like-substring*", "like-keyword0,like-substring1")) {
      assertEquals(
          expected, answer(indices, request), "-Dit.seed=" + SEED + " " + indices + " " + request);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"one", "one.low"})
  void analysisAgreesOrIsRefused(String field) {
    JsonElement request = json("{field: %s, text: 'Two Words'}", field);
    String ours = "POST like-substring0/_analyze";
    if (Rest.ELASTICSEARCH) {
      Rest.assertRefused("only supported on tokenized fields", ours, request);
    } else {
      assertEquals(ok("POST like-keyword0/_analyze", request), ok(ours, request));
    }
  }

  @Test
  void sortsAgree() {
    for (String order : List.of("asc", "desc")) {
      for (String missing : List.of("_last", "_first", "b")) {
        String options = "order: " + order + ", missing: " + missing;
        for (String field :
            List.of(
                "other: {",
                "'many.low': {",
                "many: {mode: min, ",
                "many: {mode: max, ",
                "'c.s': {nested: {path: c}, ")) {
          assertLikeKeyword("size: 60, sort: [{" + field + options + "}}, n]");
        }
        for (String after : List.of("ab", "''", "null")) {
          assertLikeKeyword(
              "sort: [{one: {" + options + "}}, n], search_after: [" + after + ", 50]");
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "terms: {field: many, size: 50}",
        "terms: {field: other, size: 50, missing: none, order: {_key: desc}}",
        "terms: {field: many, include: 'a.*', exclude: ab}",
        "terms: {field: one, size: 50}, aggs: {b: {terms: {field: many, size: 50}}}",
        "terms: {field: 'many.low', size: 50}",
        "composite: {sources: [{k: {terms: {field: 'one.low'}}}], after: {k: a}}",
        "cardinality: {field: many}",
        "value_count: {field: many}",
        "missing: {field: many}",
        "rare_terms: {field: one, max_doc_count: 12}",
        "multi_terms: {terms: [{field: one}, {field: many}], size: 300}",
        "composite: {size: 5, sources: [{k: {terms: {field: many}}}]}",
        "composite: {size: 5, sources: [{k: {terms: {field: other}}}], after: {k: ab}}",
        "composite: {sources: [{k: {terms: {field: one, missing_bucket: true, order: desc}}}, {l: {terms: {field: many}}}]}",
        "nested: {path: c}, aggs: {b: {composite: {sources: [{k: {terms: {field: 'c.s'}}}]}}}",
        "top_hits: {size: 9, _source: false, sort: [one, n], docvalue_fields: [many]}"
      })
  void aggregationsAgree(String aggregation) {
    assumeFalse(ELASTICSEARCH && aggregation.startsWith("multi_terms"), "its module is missing");
    assertLikeKeyword("size: 0, aggs: {a: {" + aggregation + "}}");
    assertLikeKeyword(
        "size: 0, query: {wildcard: {many: '*a*'}}, aggs: {a: {" + aggregation + "}}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "collapse: {field: one}, sort: [n], size: 20",
        "collapse: {field: one}, sort: [n], size: 1",
        "collapse: {field: 'one.low', inner_hits: {name: all, sort: [n], _source: false}}, sort: [n], size: 20",
        "collapse: {field: other}, sort: [{n: desc}], from: 2, size: 3",
        "collapse: {field: one}, sort: [many, n], size: 20",
        "collapse: {field: one}, query: BY_N",
        "collapse: {field: one}, query: BY_N, sort: [_score, n], min_score: 120",
        "collapse: {field: one}, query: BY_N, sort: [n], track_scores: true",
        "collapse: {field: one}, sort: [n], post_filter: {wildcard: {many: '*a*'}}, aggs: {a: {max: {field: n}}}",
        "collapse: {field: one, inner_hits: {name: all, size: 2, sort: [n], _source: false}}, sort: [n], size: 20",
        "collapse: {field: one}, size: 0"
      })
  void collapsesAgree(String request) {
    assertLikeKeyword(request);
  }

  @Test
  void aCollapseCanBePaged() {
    assumeFalse(OPENSEARCH_2, "it pages no collapse");
    for (String order : List.of("asc", "desc")) {
      assertLikeKeyword(
          "collapse: {field: one}, sort: [{one: " + order + "}], search_after: [b], size: 4");
    }
    assertLikeKeyword(
        "collapse: {field: one}, sort: [{one: {missing: _first}}], search_after: ['\uDBFF\uDFFF']");
    assertEquals(
        0,
        at(ok("GET like-*/_stats/search", null), "_all", "total", "search", "open_contexts")
            .getAsInt());
  }

  @Test
  void aCollapseOnSeveralThreadsAgrees() {
    assumeFalse(ELASTICSEARCH, "it collapses on one thread");
    String setting = "{'index.search.concurrent_segment_search.mode': %s}";
    ok("PUT like-*/_settings", json(setting, "all"));
    try {
      assertLikeKeyword("collapse: {field: one}, sort: [{n: desc}], size: 5");
      assertLikeKeyword("collapse: {field: one}, query: BY_N, sort: [_score, n]");
    } finally {
      ok("PUT like-*/_settings", json(setting, (Object) null));
    }
  }

  @Test
  void aCollapseThatCannotBeDoneIsRefused() {
    String search = "POST like-substring0/_search";
    assertRefused("must be single valued", search, json("{collapse: {field: many}}"));
    Rest.Reply rescored =
        Rest.begin(
                search,
                json(
                    "{collapse: {field: one}, rescore: {query: {rescore_query: {match_all: {}}}}}"))
            .join();
    assertTrue(
        rescored.status() >= 400 && rescored.toString().contains("rescore"), rescored::toString);
  }

  @Test
  void docValueFieldsAgree() {
    assertLikeKeyword("size: 200, sort: [{n: desc}], docvalue_fields: ['man*', other]");
  }

  @Test
  void scriptsSeeTheSameValues() {
    assumeFalse(ELASTICSEARCH || OPENSEARCH_2, "its test distribution has no script language");
    assertLikeKeyword("size: 200, sort: [n], script_fields: {all: {script: 'doc.many'}}");
    assertLikeKeyword(
        "size: 50, sort: [n], query: {script: {script: 'doc.many.size() > 1 && doc.many.value.length() == 1'}}");
  }

  @Test
  void fieldCapabilitiesAgree() {
    String fields = "/_field_caps?fields=one,many,other,c.s";
    assertEquals(
        at(ok("GET like-keyword*" + fields, null), "fields"),
        at(ok("GET like-*" + fields, null), "fields"));
  }

  @Test
  void listingTermsIsRefusedNotEmpty() {
    assumeTrue(ELASTICSEARCH, "OpenSearch has no such API");
    JsonObject reply = ok("POST like-substring0/_terms_enum", json("{field: one, string: b}"));
    assertFalse(reply.get("complete").getAsBoolean());
    assertTrue(reply.toString().contains("has no terms to list"), reply::toString);
  }

  @Test
  void longValuesTripTheCircuitBreaker() {
    createIndex("heavy", "{properties: {s: {type: substring}}}");
    index("heavy", List.of(Map.of("s", "long ".repeat(600_000)), Map.of("s", "short")));
    String setting = "{transient: {'indices.breaker.request.limit': %s}}";
    ok("PUT _cluster/settings", json(setting, "2mb"));
    try {
      for (String request :
          List.of("{sort: [s]}", "{collapse: {field: s}}", "{aggs: {a: {terms: {field: s}}}}")) {
        Rest.Reply reply = Rest.begin("POST heavy/_search?_source=false", json(request)).join();
        assertEquals(429, reply.status(), request);
      }
    } finally {
      ok("PUT _cluster/settings", json(setting, (Object) null));
    }
    assertEquals(Set.of(0, 1), search("heavy", json("{_source: false, sort: [s]}")).keySet());
  }
}
