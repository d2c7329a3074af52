package dev.substring.it;

import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.begin;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.ids;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static dev.substring.it.Rest.search;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import dev.substring.Match;
import dev.substring.it.Rest.Reply;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every stock query type and parser option, sent to two indexes that differ only in the type of
 * their fields. A substring field gives the keyword field's answer, or a 400 that says why.
 */
class ParsersIT extends InBothFormats {
  private static final String KEYWORD = "parsers-keyword";
  private static final String SUBSTRING = "parsers-substring";

  private static final List<String> TEXTS =
      List.of(
          "Hello",
          "Hello World",
          "hello world",
          "\"Hello World\"",
          "\"Hello World\"~1",
          "Hello*",
          "Hello\\ W*",
          "hello*",
          "*ell*",
          "*ELL*",
          "ello*",
          "H?llo",
          "/Hel.*/",
          "/h.*/",
          "Hallo~1",
          "Hallo~",
          "[Hello TO Help]",
          "*",
          "-Hello*",
          "Hello* | world",
          "NOT /Hel.*/",
          "hello-wor*");

  private static final List<String> PARSER_OPTIONS =
      List.of(
          "boost: 2",
          "analyze_wildcard: true",
          "analyzer: keyword",
          "analyzer: standard",
          "analyzer: keyword, analyze_wildcard: true",
          "analyzer: standard, analyze_wildcard: true",
          "lenient: true, analyze_wildcard: true",
          "default_operator: and",
          "minimum_should_match: 2",
          "quote_field_suffix: '.x'",
          "fuzzy_prefix_length: 2, fuzzy_transpositions: false");

  /** Parsers make Lucene's own queries of these, without asking the field's type. */
  private static final List<String> BYPASSES =
      List.of(
          "{simple_query_string: {fields: [s], query: 'Hello*', analyze_wildcard: true}}",
          "{query_string: {query: 's:*ell*', analyzer: keyword, analyze_wildcard: true}}",
          "{query_string: {query: 's:/Hel.*/', analyzer: keyword}}");

  @BeforeParameterizedClassInvocation
  static void indexBoth() {
    for (String type : List.of("keyword", "substring")) {
      createIndex(
          "parsers-" + type,
          """
          {properties: {n: {type: long}, s: {type: TYPE},
            doc: {properties: {s: {type: TYPE, normalizer: lowercase}, t: {type: text}}},
            c: {type: nested, properties: {s: {type: TYPE}}}}}
          """
              .replace("TYPE", type));
      List<JsonElement> documents = new ArrayList<>();
      for (String value :
          List.of(
              "Hello World",
              "Hello",
              "hello",
              "world",
              "Help",
              "",
              "Jello",
              "hello world",
              "word")) {
        documents.add(
            json("{n: %s, s: %2$s, doc: {s: %2$s}, c: {s: %2$s}}", documents.size() % 2, value));
      }
      documents.add(json("{n: 1, doc: {t: 'Hello there'}}"));
      index("parsers-" + type, documents);
    }
  }

  private static Reply ask(String index, JsonElement request) {
    return begin("POST " + index + "/_search?size=100&_source=false", request).join();
  }

  /** The ids of the hits, with the names that they matched, and any aggregation. */
  private static String answer(Reply reply, boolean withScores) {
    Set<String> hits = new TreeSet<>();
    for (JsonElement hit : at(reply.body(), "hits", "hits").getAsJsonArray()) {
      hits.add(
          at(hit, "_id").getAsString()
              + Objects.toString(at(hit, "matched_queries"), "")
              + (withScores ? "=" + at(hit, "_score") : ""));
    }
    return hits + " " + at(reply.body(), "aggregations");
  }

  /** Lists the requests with another outcome. Only one of the reasons excuses a refusal. */
  private static void assertAgree(List<JsonElement> requests, String... reasons) {
    List<String> faults = new ArrayList<>();
    int withHits = 0;
    for (JsonElement request : requests) {
      Reply expected = ask(KEYWORD, request);
      Reply got = ask(SUBSTRING, request);
      boolean agrees;
      if (expected.status() != 200) {
        // Whatever a keyword field cannot do must not look like an empty result either.
        agrees = got.status() == 400 || got.status() == expected.status();
      } else if (got.status() == 200) {
        boolean withScores = request.getAsJsonObject().has("rescore");
        agrees = answer(expected, withScores).equals(answer(got, withScores));
        withHits += answer(got, false).startsWith("[]") ? 0 : 1;
      } else {
        agrees =
            got.status() == 400 && Stream.of(reasons).anyMatch(got.body().toString()::contains);
      }
      if (!agrees) {
        faults.add(
            "\n"
                + request
                + "\n  keyword: "
                + outcome(expected)
                + "\n  substring: "
                + outcome(got));
      }
    }
    assertEquals(List.of(), faults);
    assertTrue(withHits > requests.size() / 4, "too few requests find anything: " + withHits);
  }

  private static String outcome(Reply reply) {
    return reply.status() == 200
        ? answer(reply, true)
        : reply.status() + " " + at(reply.body(), "error", "root_cause");
  }

  private static JsonElement query(String query, Object... arguments) {
    return json("{query: " + query + "}", arguments);
  }

  @ParameterizedTest
  @ValueSource(strings = {"query_string", "simple_query_string"})
  void theQueryLanguagesAgreeUnderEveryOption(String parser) {
    List<String> options = new ArrayList<>(PARSER_OPTIONS);
    if (parser.equals("query_string")) {
      options.addAll(
          List.of(
              "type: cross_fields",
              "type: bool_prefix",
              "quote_analyzer: keyword",
              "fuzziness: 2",
              "analyzer: keyword, analyze_wildcard: true, rewrite: top_terms_10",
              "allow_leading_wildcard: false"));
    }
    List<JsonElement> requests = new ArrayList<>();
    for (String text : TEXTS) {
      for (String option : options) {
        String fields = List.of("s", "doc.*", "*").get(requests.size() % 3);
        requests.add(query("{" + parser + ": {query: %s, fields: [s], " + option + "}}", text));
        requests.add(
            query(
                "{" + parser + ": {query: %s, fields: [%s], " + option + "}}",
                text,
                fields.equals("s") ? "d*" : fields));
      }
      requests.add(query("{" + parser + ": {query: %s}}", "doc.\\*:" + text));
    }
    assertAgree(requests);
  }

  @Test
  void theMatchQueriesAgreeUnderEveryOption() {
    List<JsonElement> requests = new ArrayList<>();
    for (String text : List.of("Hello", "Hel", "Hello World", "hello wor", "Hallo", "")) {
      for (String option : List.of("boost: 2", "analyzer: standard", "analyzer: keyword")) {
        for (String type :
            List.of("match", "match_phrase", "match_phrase_prefix", "match_bool_prefix")) {
          requests.add(query("{" + type + ": {s: {query: %s, " + option + "}}}", text));
        }
        for (String more :
            List.of("fuzziness: 1", "operator: and", "zero_terms_query: all", "lenient: true")) {
          requests.add(query("{match: {s: {query: %s, " + option + ", " + more + "}}}", text));
          requests.add(
              query(
                  "{multi_match: {query: %s, fields: ['doc.*'], " + option + ", " + more + "}}",
                  text));
        }
        for (String type :
            List.of("most_fields", "cross_fields", "phrase", "phrase_prefix", "bool_prefix")) {
          requests.add(
              query(
                  "{multi_match: {query: %s, fields: [s, 'doc.*'], type: %s, " + option + "}}",
                  text,
                  type));
        }
      }
    }
    assertAgree(requests);
  }

  @Test
  void allOtherQueryTypesAgreeOrSayWhyNot() {
    assertAgree(
        Stream.of(
                "{term: {s: Hello}}",
                "{terms: {s: [Hello, Help]}}",
                "{exists: {field: 'doc.*'}}",
                "{terms_set: {'doc.s': {terms: [HELLO, jello], minimum_should_match_field: n}}}",
                "{terms: {s: {index: parsers-keyword, id: '1', path: s}}}",
                "{terms_set: {s: {terms: [Hello, Jello, world], minimum_should_match_field: n}}}",
                "{prefix: {s: {value: Hel, rewrite: top_terms_10}}}",
                "{wildcard: {s: {value: '?el*', rewrite: scoring_boolean}}}",
                "{regexp: {s: {value: 'HEL.*', case_insensitive: true}}}",
                "{fuzzy: {s: Hallo}}",
                "{range: {s: {gte: Hello, lt: J}}}",
                "{common: {s: {query: Hello}}}",
                "{more_like_this: {fields: [s], like: Hello, min_term_freq: 1, min_doc_freq: 1}}",
                "{combined_fields: {fields: [s], query: Hello}}",
                "{intervals: {s: {match: {query: Hello}}}}",
                "{span_term: {s: Hello}}",
                "{span_multi: {match: {prefix: {s: Hel}}}}",
                "{span_multi: {match: {wildcard: {s: 'H*'}}}}",
                "{span_near: {clauses: [{span_term: {s: Hello}}, {span_term: {s: World}}]}}",
                "{dis_max: {queries: [{term: {s: Hello}}, {prefix: {s: w}}]}}",
                "{boosting: {positive: {prefix: {s: H}}, negative: {term: {s: Help}}, negative_boost: 0.5}}",
                "{function_score: {query: {prefix: {s: H}}, functions: [{filter: {term: {s: Help}}, weight: 3}], min_score: 2}}",
                "{nested: {path: c, query: {range: {'c.s': {gt: J}}}}}")
            .map(ParsersIT::query)
            .toList(),
        "more_like_this only supports",
        "Cannot extract a term");
  }

  @Test
  void aParsersOwnTermQueriesAgreeWhereverTheyStand() {
    List<JsonElement> requests = new ArrayList<>();
    for (String bypass : BYPASSES) {
      for (String request :
          List.of(
              "{query: %s}",
              "{query: {bool: {must_not: %s}}}",
              "{post_filter: %s}",
              "{query: {bool: {should: [{term: {n: 0}}, {constant_score: {filter: %s, _name: named}}]}}, indices_boost: [{'parsers*': 2}]}",
              "{aggs: {a: {filter: %s}}}",
              "{profile: true, aggs: {a: {filter: %s}}}",
              "{aggs: {a: {adjacency_matrix: {filters: {b: %s, c: {term: {n: 1}}}}}}}",
              "{query: {function_score: {query: %s, weight: 2}}}",
              "{query: {function_score: {functions: [{filter: %s, weight: 3}], min_score: 2}}}",
              "{query: {boosting: {positive: {match_all: {}}, negative: %s, negative_boost: 0.1}}, min_score: 0.5}",
              "{rescore: {window_size: 100, query: {rescore_query: {constant_score: {filter: %s}}}}}",
              "{query: {bool: {must: %s}}, aggs: {a: {range: {field: n, ranges: [{to: 1}]}}, b: {cardinality: {field: n}}}}",
              "{aggs: {a: {filters: {filters: [%s, {term: {n: 1}}]}}}}")) {
        requests.add(json(request, json(bypass)));
      }
      for (String field : List.of("c.s", "doc.s")) {
        String query = bypass.replace("[s]", "[" + field + "]").replace("'s:", "'" + field + ":");
        requests.add(
            query(
                field.equals("c.s")
                    ? "{nested: {path: c, query: %s}}"
                    : "{function_score: {query: %s}}",
                json(query)));
      }
      for (int id = 0; id < 10; id++) {
        assertEquals(explains(KEYWORD, id, bypass), explains(SUBSTRING, id, bypass), bypass + id);
      }
    }
    assertAgree(requests);
    for (String bypass : BYPASSES) {
      ok("PUT " + SUBSTRING + "/_alias/odd", json("{filter: {term: {n: 1}}}"));
      assertEquals(
          Set.of(1), ids("odd", "{bool: {must: [%s, {prefix: {s: Hello}}]}}", json(bypass)));
      ok("PUT " + SUBSTRING + "/_alias/bypass", json("{filter: %s}", json(bypass)));
      assertEquals(ids(KEYWORD, bypass), search("bypass", json("{profile: true}")).keySet());
    }
    ok("PUT " + SUBSTRING + "/_alias/world", json("{filter: {substring: {s: World}}}"));
    JsonElement listed = json("{query: %s, ext: {substring_matches: {}}}", json(BYPASSES.get(1)));
    assertEquals(List.of(new Match(0, 1, 4, 0)), Rest.matches(search("world", listed).get(0)));
    JsonElement marked = json("{query: %s, highlight: {fields: {s: {}}}}", json(BYPASSES.get(1)));
    assertEquals(
        json("{s: ['H<em>ell</em>o']}"), at(search(SUBSTRING, marked).get(1), "highlight"));
  }

  private static JsonElement explains(String index, int id, String query) {
    return at(ok("POST " + index + "/_explain/" + id, query(query)), "matched");
  }

  @Test
  void joinsAgree() {
    assumeTrue(HostExtras.hasModule("parent-join"));
    for (String type : List.of("keyword", "substring")) {
      String index = "joined-" + type;
      createIndex(
          index, "{properties: {s: {type: " + type + "}, j: {type: join, relations: {p: c}}}}");
      index(index, List.of("{s: Hello, j: p}", "{s: other, j: p}"));
      ok("PUT " + index + "/_doc/2?routing=0", json("{s: other, j: {name: c, parent: '0'}}"));
      ok(
          "PUT " + index + "/_doc/3?routing=1&refresh",
          json("{s: Hello, j: {name: c, parent: '1'}}"));
      for (String bypass : BYPASSES) {
        assertEquals(Set.of(1), ids(index, "{has_child: {type: c, query: " + bypass + "}}"));
        assertEquals(
            Set.of(2), ids(index, "{has_parent: {parent_type: p, query: " + bypass + "}}"));
      }
    }
  }

  @Test
  void termSuggestionsAgree() {
    for (String field : List.of("s", "doc.s")) {
      JsonElement request = json("{suggest: {a: {text: Hallo, term: {field: %s}}}}", field);
      JsonElement expected = at(ask(KEYWORD, request).body(), "suggest");
      assertFalse(at(expected, "a", 0, "options").getAsJsonArray().isEmpty());
      assertEquals(expected, at(ask(SUBSTRING, request).body(), "suggest"));
    }
  }

  @Test
  void termVectorsAgreeOrAreRefused() {
    for (String fields : List.of("s", "doc.s")) {
      String path = "/_termvectors/0?term_statistics=true&field_statistics=false&fields=" + fields;
      if (Rest.ELASTICSEARCH) {
        assertRefused("has no term vectors", "GET " + SUBSTRING + path, null);
      } else {
        assertEquals(
            at(ok("GET " + KEYWORD + path, null), "term_vectors"),
            at(ok("GET " + SUBSTRING + path, null), "term_vectors"));
      }
    }
    ok("GET " + SUBSTRING + "/_termvectors/9?fields=doc.t", null);
    // This asks for the term vectors of all fields.
    ids(SUBSTRING, "{more_like_this: {like: [{_id: '9'}]}}");
  }

  @Test
  void aFieldThatIgnoresCaseDoesSoOnItsTermsOrSaysThatItCannot() {
    createIndex("caseless", "{properties: {s: {type: substring, case_insensitive: true}}}");
    index("caseless", List.of("{s: HELLO}", "{s: other}"));
    String hidden = "{function_score: {query: %s}}";
    assertEquals(Set.of(0), ids("caseless", hidden, json(BYPASSES.get(0))));
    assertEquals(Set.of(0), ids("caseless", BYPASSES.get(2)));
    assertRefused(
        "use a [wildcard], [regexp]",
        "POST caseless/_search",
        query(hidden, json(BYPASSES.get(1))));
  }

  @Test
  void underAnotherPluginsEngineWhatReadsTermsIsAnsweredOrRefused() {
    createIndex("foreign", "{properties: {s: {type: substring}, t: {type: text}}}");
    index("foreign", List.of("{s: Hello, t: hello}"));
    assertEquals(
        Set.of(0), ids("fore*", "{query_string: {query: 's:*ell*', analyze_wildcard: true}}"));
    ok("POST foreign/_search", json("{suggest: {a: {text: hallo, term: {field: t}}}}"));
    if (Rest.ELASTICSEARCH) {
      JsonElement id = at(ok("POST " + SUBSTRING + "/_pit?keep_alive=1m", null), "id");
      ok("POST _search", json("{pit: {id: %s}, query: %s}", id, json(BYPASSES.get(0))));
    }
    String cause = "another plugin's engine runs the index [foreign]";
    boolean hasTerms = !Rest.ELASTICSEARCH && !Rest.OPENSEARCH_2;
    for (String bypass : BYPASSES) {
      ok("PUT foreign/_alias/narrow", json("{filter: %s}", json(bypass)));
      if (hasTerms) {
        assertEquals(Set.of(0), ids("narrow", "{match_all: {}}"));
        assertEquals(json("true"), at(ok("POST foreign/_explain/0", query(bypass)), "matched"));
      } else {
        assertRefused(cause, "POST narrow/_search", json("{}"));
        assertRefused(cause, "POST foreign/_explain/0", query(bypass));
        assertRefused(cause, "POST fore*/_search", json("{aggs: {a: {filter: %s}}}", json(bypass)));
      }
    }
    JsonElement suggest = json("{suggest: {a: {text: Hallo, term: {field: s}}}}");
    if (hasTerms) {
      assertEquals(
          json("Hello"),
          at(ok("POST foreign/_search", suggest), "suggest", "a", 0, "options", 0, "text"));
    } else {
      assertRefused(cause, "POST foreign/_search", suggest);
    }
    assertEquals(
        json("[{key: {b: Hello}, doc_count: 1}]"),
        at(
            ok(
                "POST foreign/_search",
                json("{aggs: {a: {composite: {sources: [{b: {terms: {field: s}}}]}}}}")),
            "aggregations",
            "a",
            "buckets"));
  }

  @Test
  void requestsThatDoNotConcernTheFieldAreLeftAlone() throws IOException {
    createIndex(
        "strict",
        "'index.query.parse.allow_unmapped_fields': false, ",
        "{properties: {s: {type: substring}, t: {type: text}, c: {type: nested}}}");
    index("strict", List.of("{s: a, t: hello, c: {}}"));
    assertEquals(Set.of(0), ids("strict", "{match_all: {}}"));
    ok("POST strict/_search", json("{suggest: {a: {text: hallo, term: {field: t}}}}"));
    assertFalse(Rest.CLUSTER.log(1).contains("RequestListener"));
  }
}
