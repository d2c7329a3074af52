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

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Patterns that combine, the aggregation {@code substring_terms}, and the texts of matches. */
class QuestionsIT extends InBothFormats {
  private static final String FIELDS =
      "{s: {type: substring}, t: {type: text}, k: {type: keyword}, ip: {type: keyword}}";

  @BeforeParameterizedClassInvocation
  static void fill() {
    createIndex("trees", "{properties: " + FIELDS + "}");
    index(
        "trees",
        Stream.of("ash, oak", "ash\r\noak", "ash\n\nOAK elm", List.of("ash", "oak"))
            .map(text -> Map.of("s", text, "t", text))
            .toList());
    Rest.createReplicated(
        "logins",
        3,
        "",
        "{properties: {n: {type: nested, properties: "
            + FIELDS
            + "}, "
            + FIELDS.substring(1)
            + "}");
    Random random = new Random(1);
    List<Object> documents = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      List<String> addresses =
          Stream.generate(() -> "10.0.0." + random.nextInt(1 + random.nextInt(40)))
              .limit(random.nextInt(4))
              .toList();
      String text =
          addresses.stream()
              .map(address -> "Failed from " + address + " port 22\n")
              .collect(Collectors.joining("", "", "Accepted from 10.9.9.9 port 22"));
      Map<String, Object> fields = Map.of("s", text, "t", text, "k", text, "ip", addresses);
      documents.add(
          Map.of(
              "s",
              text,
              "t",
              text,
              "k",
              text,
              "ip",
              addresses,
              "i",
              i,
              "n",
              List.of(fields, fields)));
    }
    index("logins", documents);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s", "t"})
  void partsMatchWithinTheirScope(String field) {
    Map.of(
            "and: [oak]", Set.of(0, 1),
            "and: oak, case_insensitive: true", Set.of(0, 1, 2),
            "and: [oak], within: line", Set.of(0),
            "and: [oak], case_insensitive: true, within: paragraph", Set.of(0, 1),
            "and: [{value: 'O.K', syntax: regex}], within: 2", Set.of(2),
            "and: [{value: oak}], case_insensitive: true, within: value", Set.of(0, 1),
            "not: [oak, elm]", Set.of(3),
            "not: [{value: [oak, elm]}], within: line", Set.of(1, 2, 3))
        .forEach(
            (options, expected) ->
                assertEquals(
                    expected,
                    ids("trees", "{substring: {%s: {value: ash, " + options + "}}}", field),
                    options));
    JsonObject hit =
        search(
                "trees",
                json(
                    "{query: {substring: {%1$s: {value: ash, and: [oak], _name: both, boost: 2}}},"
                        + " ext: {substring_matches: {}}, highlight: {fields: {%1$s: {type: substring}}}}",
                    field))
            .get(0);
    assertEquals(json("['<em>ash</em>, <em>oak</em>']"), at(hit, "highlight", field));
    assertEquals(
        json("{field: %s, value: 0, start: 5, end: 8, pattern: 1, name: both, text: oak}", field),
        at(hit, "fields", "substring_matches", 1));
  }

  @Test
  void aMatchHasTheNameOfItsOwnClauseAndALimitedText() {
    createIndex("named", "{properties: {s: {type: substring}}}");
    index("named", List.of(Map.of("s", "ab" + "x".repeat(253) + "😀".repeat(2_000))));
    String query =
        """
        {bool: {_name: outer, should: [{substring: {s: a}}, {wildcard: {s: {value: '*b*', _name: stock}}},
          {substring: {s: {value: 'a.*', syntax: regex, _name: long}}}]}}
        """;
    JsonElement listed =
        at(
            search("named", json("{query: " + query + ", ext: {substring_matches: {}}}")).get(0),
            "fields",
            "substring_matches");
    assertEquals(
        json(
            """
            [{field: s, value: 0, start: 0, end: 1, pattern: 0, text: a},
             {field: s, value: 0, start: 0, end: 4255, pattern: 0, name: long, text: %s, text_truncated: true},
             {field: s, value: 0, start: 1, end: 2, pattern: 0, name: stock, text: b}]
            """,
            "ab" + "x".repeat(253)),
        listed);
  }

  @Test
  void aBadCombinationOrAggregationIsRefused() {
    Map.of(
            "needs a [value]", "{not: [a]}",
            "inside another", "{value: a, and: [{value: b, not: [c]}]}",
            "neither is given", "{value: a, within: line}",
            "[within] must be", "{value: a, and: [b], within: -1}",
            "[not] does not support [boost]", "{value: a, not: [{value: b, boost: 2}]}",
            "not closed", "{value: a, syntax: regex, not: ['(']}")
        .forEach(
            (cause, options) ->
                assertRefused(
                    cause,
                    "POST trees/_search",
                    json("{query: {substring: {s: " + options + "}}}")));
    Map.of(
            "needs a [field]", "{value: a}",
            "needs a [value]", "{field: s}",
            "has the [group] [2]", "{field: s, value: '(a)', syntax: regex, group: 2}",
            "unknown field [colour]", "{field: s, value: a, colour: red}",
            "its type is [long]", "{field: i, value: a}")
        .forEach(
            (cause, options) ->
                assertRefused(
                    cause,
                    "POST logins/_search",
                    json("{aggs: {a: {substring_terms: " + options + "}}}")));
  }

  private static JsonElement aggregate(String aggregation) {
    JsonObject reply =
        ok("POST logins/_search?size=0&typed_keys", json("{aggs: {a: " + aggregation + "}}"));
    assertEquals(0, at(reply, "_shards", "failed").getAsInt(), reply::toString);
    return at(reply, "aggregations");
  }

  /** Each document has the addresses that its text names in a keyword field too. */
  @ParameterizedTest
  @ValueSource(strings = {"s", "t", "k"})
  void theAggregationIsTermsOnTheMatchedTexts(String field) {
    String pattern =
        ", value: 'from (?<ip>[0-9.]+) port', syntax: regex, not: [Accepted], within: line, group: ";
    for (String shape :
        List.of(
            "{TERMS, size: 100}}",
            "{TERMS, size: 3, shard_size: 100, show_term_doc_count_error: true}}",
            "{TERMS, order: {_key: desc}, missing: none, exclude: '.*3', min_doc_count: 2, shard_size: 100}}",
            "{TERMS, size: 100, order: {m: desc}}, aggs: {m: {max: {field: i}}}}",
            "{TERMS, size: 100, collect_mode: breadth_first}, aggs: {b: {TERMS, size: 100}}}}",
            "{filter: {range: {i: {lt: 9}}}, aggs: {b: {TERMS, size: 100, min_doc_count: 0}}}}",
            "{terms: {field: ip, size: 100}, aggs: {c: {nested: {path: n}, aggs: {b: {NESTED, size: 100}}}}}}")) {
      JsonElement expected =
          aggregate(
              shape.replace("TERMS", "terms: {field: ip").replace("NESTED", "terms: {field: n.ip"));
      assertTrue(expected.toString().contains("10.0.0."));
      assertEquals(
          expected,
          aggregate(
              shape
                  .replace("TERMS", "substring_terms: {field: " + field + pattern + "1")
                  .replace("NESTED", "substring_terms: {field: n." + field + pattern + "ip")),
          shape);
    }
  }

  @Test
  void theRequestCacheTellsPatternsApart() {
    for (String value : List.of("Failed", "Accepted", "Failed")) {
      String aggregation = "{substring_terms: {field: s, value: " + value + "}}";
      assertEquals(
          value, at(aggregate(aggregation), "sterms#a", "buckets", 0, "key").getAsString());
    }
    assertEquals(
        json("[]"),
        at(aggregate("{substring_terms: {field: unmapped, value: a}}"), "sterms#a", "buckets"));
  }

  @Test
  void theTextsOfOneDocumentCountAgainstTheCircuitBreaker() {
    createIndex("numbers", "{properties: {s: {type: substring}}}");
    String text =
        IntStream.range(0, 50_000).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    index("numbers", List.of(Map.of("s", text)));
    JsonElement request =
        json(
            "{size: 0, aggs: {a: {substring_terms: {field: s, value: '[0-9]+', syntax: regex, include: ['7']}}}}");
    String setting = "{transient: {'indices.breaker.request.limit': %s}}";
    ok("PUT _cluster/settings", json(setting, "2mb"));
    try {
      assertEquals(429, Rest.begin("POST numbers/_search", request).join().status());
    } finally {
      ok("PUT _cluster/settings", json(setting, (Object) null));
    }
    assertEquals(
        json("[{key: '7', doc_count: 1}]"),
        at(ok("POST numbers/_search", request), "aggregations", "a", "buckets"));
  }
}
