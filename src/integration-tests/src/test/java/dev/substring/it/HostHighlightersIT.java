package dev.substring.it;

import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static dev.substring.it.Rest.search;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The hosts' own highlighters and suggesters, on the field and on its neighbours. */
class HostHighlightersIT extends InBothFormats {
  private static final List<String> TYPES = List.of("keyword", "substring");

  /** Each has a clause on {@code m}, and finds document 0. */
  private static final List<String> QUERIES =
      List.of(
          "{query_string: {query: hello}}",
          "{query_string: {query: 'hel*'}}",
          "{query_string: {query: '/hel+o/'}}",
          "{query_string: {query: '/hel+o/ AND _exists_:m', fields: [m, t, v, o]}}",
          "{simple_query_string: {query: 'hel*', analyze_wildcard: true}}",
          "{multi_match: {query: hello}}",
          "{bool: {must: TEXT, filter: {term: {m: hello}}}}",
          "{bool: {must: TEXT, filter: {terms: {m: [hello, fig]}}}}",
          "{bool: {must: TEXT, filter: {exists: {field: m}}}}",
          "{bool: {must: TEXT, filter: {range: {m: {gte: a}}}}}",
          "{bool: {must: [TEXT, {wildcard: {m: '*'}}, {fuzzy: {m: hallo}}]}}",
          "{bool: {must: TEXT, should: {wildcard: {m: '*ell*'}}, must_not: {prefix: {m: x}}}}",
          "{dis_max: {queries: [TEXT, {regexp: {m: 'h.*o'}}]}}",
          "{function_score: {query: {bool: {must: [TEXT, {range: {m: {gte: a}}}]}}, weight: 2}}",
          "{boosting: {positive: {bool: {must: [TEXT, {term: {m: hello}}]}}, negative: {term: {m: x}}, negative_boost: 0.5}}",
          "{bool: {must: [TEXT, {nested: {path: c, query: {term: {'c.m': hello}}}}]}}");

  @BeforeParameterizedClassInvocation
  static void indexTwins() {
    for (String type : TYPES) {
      createIndex(
          type,
          """
          {properties: {m: {type: TYPE}, kept: {type: TYPE, store: true}, other: {type: alias, path: m}, k: {type: keyword},
            t: {type: text}, v: {type: text, term_vector: with_positions_offsets}, o: {type: text, index_options: offsets},
            c: {type: nested, properties: {m: {type: TYPE}}}}}
          """
              .replace("TYPE", type));
      index(
          type,
          List.of(
              "{m: hello, kept: hello, k: hello, t: 'hello world', v: 'hello world', o: 'hello world', c: {m: hello}}"));
      ok(
          "PUT " + type + "/_alias/filtered-" + type,
          json("{filter: {bool: {must: [{match: {t: world}}, {exists: {field: t}}]}}}"));
    }
  }

  private static JsonElement request(String query, String highlighter, String fields) {
    return json(
        "{query: "
            + query.replace("TEXT", "{multi_match: {query: hello, fields: [t, v, o, k]}}")
            + ", highlight: {type: %s, fields: "
            + fields
            + "}}",
        highlighter);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "unified", "fvh"})
  void neighboursAreMarkedAsBesideAKeyword(String highlighter) {
    String fields = highlighter.equals("fvh") ? "{v: {}}" : "{t: {}, v: {}, o: {}, k: {}}";
    for (String query : QUERIES) {
      JsonElement request = request(query, highlighter, fields);
      JsonElement expected = at(search("keyword", request).get(0), "highlight");
      for (String index : List.of("substring", "filtered-substring")) {
        assertEquals(
            expected, at(search(index, request).get(0), "highlight"), index + " " + request);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "unified", "fvh"})
  void aSubstringQueryOnANeighbourIsMarkedBesideItsTerms(String highlighter) {
    String query = "{bool: {must: [TEXT, {substring: {v: orl}}, {substring: {m: ell}}]}}";
    assertEquals(
        json("{v: ['<em>hello</em> w<em>orl</em>d']}"),
        at(search("substring", request(query, highlighter, "{v: {}}")).get(0), "highlight"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "unified", "fvh", "substring"})
  void theFieldItselfIsMarkedByAnyTypeThatTakesAKeyword(String highlighter) {
    String query = "{bool: {must: [TEXT, {wildcard: {m: '*ell*'}}, {term: {kept: hello}}]}}";
    JsonElement named = request(query, highlighter, "{m: {}, kept: {}}");
    if (highlighter.equals("fvh")) {
      TYPES.forEach(type -> assertRefused("term vector", "POST " + type + "/_search", named));
    }
    for (JsonElement request : List.of(named, request(query, highlighter, "{'*': {}}"))) {
      if (!highlighter.equals("fvh") || !request.equals(named)) {
        JsonElement marks = at(search("substring", request).get(0), "highlight");
        assertEquals(json("['h<em>ell</em>o']"), at(marks, "m"), request::toString);
        assertEquals(json("['<em>hello</em>']"), at(marks, "kept"), request::toString);
      }
    }
  }

  @Test
  void aSuggesterOffersWholeValues() {
    for (String suggester :
        List.of(
            "{term: {field: m}}",
            "{term: {field: other, analyzer: standard}}",
            "{phrase: {field: m}}",
            "{phrase: {field: t, direct_generator: [{field: t}, {field: m}]}}")) {
      JsonObject reply =
          ok("POST substring/_search", json("{suggest: {text: hallo, a: " + suggester + "}}"));
      assertEquals(json("hello"), at(reply, "suggest", "a", 0, "options", 0, "text"), suggester);
    }
    assertRefused(
        "not a completion",
        "POST substring/_search",
        json("{suggest: {a: {prefix: he, completion: {field: m}}}}"));
    JsonObject reply =
        ok("POST substring/_search", json("{suggest: {a: {text: hallo, term: {field: t}}}}"));
    assertEquals(json("hello"), at(reply, "suggest", "a", 0, "options", 0, "text"));
  }
}
