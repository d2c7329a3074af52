package dev.substring.it;

import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.ids;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static dev.substring.it.Rest.search;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.substring.Match;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A mapping's options for case and accents. {@link StockQueriesIT}, {@link ParsersIT} and {@link
 * KeywordIT} compare the normalizer with a keyword field's.
 */
class FieldOptionsIT extends InBothFormats {
  private static final List<String> DOCUMENTS =
      List.of("{s: 'Read TimeOut'}", "{s: 'read timeout'}", "{s: 'ОШИБКА: Café'}", "{s: fine}");

  private static void change(String index, String options) {
    ok("PUT " + index + "/_mapping", json("{properties: {s: {type: substring" + options + "}}}"));
  }

  @Test
  void everyQueryFollowsTheMappingWithNoReindexing() {
    createIndex("cased", "{properties: {s: {type: substring}, other: {type: alias, path: s}}}");
    index("cased", DOCUMENTS);
    List<String> forTimeouts =
        List.of(
            "{wildcard: {s: '*timeout*'}}",
            "{wildcard: {other: 'read?time*t'}}",
            "{term: {s: 'read timeout'}}",
            "{terms: {s: ['read timeout', absent]}}",
            "{match_phrase: {s: 'read timeout'}}",
            "{prefix: {s: read}}",
            "{regexp: {s: '[q-s]ead\\\\W[^a-s].*'}}",
            "{regexp: {s: {value: 'read@&~(@x)', flags: 'ANYSTRING|INTERSECTION|COMPLEMENT'}}}",
            "{fuzzy: {s: {value: 'read timeuot', prefix_length: 2}}}",
            "{range: {s: {gte: r, lt: s}}}",
            "{query_string: {query: 's:*timeout*'}}",
            "{query_string: {query: 's:/read.*/'}}",
            "{query_string: {query: 's:*timeout*', analyzer: keyword, analyze_wildcard: true}}",
            "{simple_query_string: {fields: [s], query: 'read*', analyze_wildcard: true}}",
            "{substring: {other: timeout}}");
    for (boolean on : List.of(false, true, false)) {
      change("cased", on ? ", case_insensitive: true" : "");
      for (String query : forTimeouts) {
        assertEquals(on ? Set.of(0, 1) : Set.of(1), ids("cased", query), query);
      }
      assertEquals(on ? Set.of(2) : Set.of(), ids("cased", "{wildcard: {s: '*ошибка*'}}"));
      assertEquals(Set.of(), ids("cased", "{wildcard: {s: '*Cafe'}}"));
      assertEquals(
          Set.of(1), ids("cased", "{substring: {s: {value: timeout, case_insensitive: false}}}"));
    }
    change("cased", ", ignore_accents: true");
    assertEquals(Set.of(2), ids("cased", "{wildcard: {s: '*Cafe'}}"));
    assertEquals(Set.of(2), ids("cased", "{substring: {s: Cafe}}"));
    assertEquals(Set.of(), ids("cased", "{substring: {s: cafe}}"));
    assertEquals(
        json("{type: substring, ignore_accents: true}"),
        at(ok("GET cased/_mapping", null), "cased", "mappings", "properties", "s"));
  }

  @Test
  void aFieldThatFoldsFindsWhatIsTyped() {
    createIndex("folded", "{properties: {s: {type: substring}, t: {type: text}}}");
    index("folded", List.of("{s: 'Große Straße', t: 'Łódź'}", "{s: 'Cafe\u0301'}", "{s: バン}"));
    assertEquals(Set.of(0), ids("folded", "{substring: {t: {value: lodz, fold: true}}}"));
    assertEquals(Set.of(), ids("folded", "{substring: {s: Café}}"));
    assertEquals(
        Set.of(1), ids("folded", "{substring: {s: {value: Café, any_normal_form: true}}}"));
    assertRefused(
        "folding is for literals only",
        "POST folded/_search",
        json("{query: {substring: {s: {value: a, syntax: regex, fold: true}}}}"));
    for (boolean on : List.of(false, true)) {
      change("folded", ", fold: " + on);
      for (String query :
          List.of(
              "{term: {s: 'grosse strasse'}}",
              "{match: {s: 'grosse strasse'}}",
              "{prefix: {s: gros}}",
              "{wildcard: {s: '*strasse*'}}",
              "{query_string: {query: 's:*strasse* AND s:gross*'}}",
              "{substring: {s: strasse}}",
              "{wildcard: {s: 'gro?e*'}}",
              "{regexp: {s: 'gróß.*'}}",
              "{substring: {s: {value: 'str.ße', syntax: regex}}}")) {
        assertEquals(on ? Set.of(0) : Set.of(), ids("folded", query), query);
      }
    }
    assertEquals(Set.of(), ids("folded", "{wildcard: {s: '*パン*'}}"));
    assertEquals(Set.of(), ids("folded", "{substring: {s: {value: strasse, fold: false}}}"));
    JsonElement marked = json("{query: {wildcard: {s: '*stras*'}}, highlight: {fields: {s: {}}}}");
    assertEquals(
        json("['Große <em>Straß</em>e']"), at(search("folded", marked).get(0), "highlight", "s"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fold: true", "case_insensitive: true", "normalizer: lowercase"})
  void highlightsOffsetsAndFieldsAreOfTheTextAsGiven(String option) {
    String index = option.substring(0, 4) + "-marked";
    createIndex(index, "{properties: {s: {type: substring, " + option + "}}}");
    index(index, DOCUMENTS);
    for (String query :
        List.of("{query_string: {query: 's:*ошиБка*'}}", "{substring: {s: ошибка}}")) {
      JsonObject hit =
          search(
                  index,
                  json(
                      "{query: "
                          + query
                          + ", fields: [s], sort: [s], highlight: {fields: {s: {}}}, ext: {substring_matches: {}}}"))
              .get(2);
      assertEquals(json("['<em>ОШИБКА</em>: Café']"), at(hit, "highlight", "s"));
      assertEquals(List.of(new Match(0, 0, 6, 0)), Rest.matches(hit));
      assertEquals(json("['ОШИБКА: Café']"), at(hit, "fields", "s"));
      assertEquals(
          json("[%s]", option.startsWith("norm") ? "ошибка: café" : "ОШИБКА: Café"),
          at(hit, "sort"));
    }
  }

  @Test
  void aBucketOrAGroupIsNeverMixedWithOneInAnotherCase() {
    createIndex("grouped", "{properties: {s: {type: substring, case_insensitive: true}}}");
    index("grouped", List.of("{s: Error, n: 1}", "{s: error}", "{s: error}", "{s: fine}"));
    JsonElement significant =
        json(
            "{query: {term: {n: 1}}, aggs: {a: {significant_terms: {field: s, min_doc_count: 1}}}}");
    JsonElement bucket =
        at(ok("POST grouped/_search", significant), "aggregations", "a", "buckets", 0);
    assertEquals("\"Error\" 1", at(bucket, "key") + " " + at(bucket, "bg_count"));
    assertEquals(3, search("grouped", json("{collapse: {field: s}}")).size());
    assertRefused(
        "cannot have [inner_hits]",
        "POST grouped/_search",
        json("{collapse: {field: s, inner_hits: {name: all}}}"));
  }

  @Test
  void theCachesAreUsedAndGiveNoStaleAnswerAfterAChange() {
    createIndex("cached", "{properties: {s: {type: substring}}}");
    index("cached", DOCUMENTS);
    ok("PUT cached/_alias/timeouts", json("{filter: {wildcard: {s: '*timeout*'}}}"));
    for (boolean on : List.of(false, true, false, true)) {
      change("cached", ", case_insensitive: " + on);
      for (String cache : List.of("request_cache", "query_cache")) {
        long hitsBefore = cacheHits(cache);
        String search = "/_search?size=0&request_cache=" + cache.equals("request_cache");
        // The query cache keeps a query once it has seen it five times.
        for (int round = 0; round < (cache.equals("query_cache") ? 7 : 2); round++) {
          for (String query :
              List.of(
                  "{wildcard: {s: '*timeout*'}}",
                  "{terms: {s: ['read timeout']}}",
                  "{substring: {s: timeout}}")) {
            JsonElement filtered =
                ok("POST cached" + search, json("{query: {bool: {filter: " + query + "}}}"));
            JsonElement aggregated =
                ok("POST cached" + search, json("{aggs: {a: {filter: " + query + "}}}"));
            assertEquals(on ? 2 : 1, at(filtered, "hits", "total", "value").getAsInt(), query);
            assertEquals(
                on ? 2 : 1, at(aggregated, "aggregations", "a", "doc_count").getAsInt(), query);
          }
          assertEquals(
              on ? 2 : 1,
              at(ok("POST timeouts" + search, null), "hits", "total", "value").getAsInt());
        }
        assertTrue(cacheHits(cache) > hitsBefore, cache);
      }
    }
  }

  private static long cacheHits(String cache) {
    return at(ok("GET cached/_stats", null), "_all", "total", cache, "hit_count").getAsLong();
  }

  @Test
  void aWildcardTemplateWithTheNormalizerMovesOverByItsTypeAlone() {
    assumeFalse(Rest.ELASTICSEARCH, "its wildcard type has no normalizer");
    for (String type : List.of("wildcard", "substring")) {
      ok(
          "PUT _index_template/moving",
          json(
              """
              {index_patterns: ['moving-*'], template: {settings: {number_of_replicas: 0, 'substring.codec': %s},
                mappings: {properties: {s: {type: %s, normalizer: lowercase, doc_values: true, ignore_above: 900, null_value: None}}}}}
              """,
              packed(), type));
      index("moving-" + type, DOCUMENTS);
      index("moving-" + type, 4, List.of("{s: null}"));
      assertEquals(
          Set.of(0, 1, 2),
          ids(
              "moving-" + type,
              "{bool: {should: [{wildcard: {s: '*timeOUT*'}}, {wildcard: {s: '*ошибка*'}}]}}"));
    }
    ok("DELETE _index_template/moving", null);
    JsonElement counted =
        ok("POST moving-substring/_search", json("{aggs: {a: {terms: {field: s}}}}"));
    assertEquals(
        json("{key: 'read timeout', doc_count: 2}"),
        at(counted, "aggregations", "a", "buckets", 0));
  }

  @Test
  void anyOtherNormalizerIsRefused() {
    String request =
        "{settings: {analysis: {normalizer: {%1$s: {type: custom, filter: [%2$s]}}}},"
            + " mappings: {properties: {s: {type: substring, normalizer: %1$s}}}}";
    String advice = "[fold], [case_insensitive] and [ignore_accents]";
    assertRefused(advice, "PUT normalized", json(request, "mine", "lowercase"));
    assertRefused(advice, "PUT normalized", json(request.replace("%2$s", ""), "lowercase"));
    ok("PUT normalized", json(request, "lowercase", "lowercase"));
    assertRefused(
        "[normalizer]", "PUT normalized/_mapping", json("{properties: {s: {type: substring}}}"));
  }
}
