package dev.substring.it;

import static dev.substring.it.Rest.ELASTICSEARCH;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;

/** Stored queries, run on a document that is given. */
class PercolatorIT extends InBothFormats {
  @BeforeParameterizedClassInvocation
  static void storeQueries() {
    assumeFalse(ELASTICSEARCH, "its test distribution has no percolator");
    createIndex(
        "stored",
        "{properties: {q: {type: percolator}, s: {type: substring}, t: {type: text}, c: {type: nested}}}");
    List<JsonElement> queries = new ArrayList<>();
    queries.add(json("{q: {substring: {s: needle}}}"));
    queries.add(json("{q: {substring: {t: eedl}}}"));
    IntStream.range(0, 60)
        .forEach(i -> queries.add(json("{q: {regexp: {s: %s}}}", ".*a.{12}b" + i + ";.*")));
    IntStream.range(0, 5_000)
        .forEach(i -> queries.add(json("{q: {wildcard: {s: %s}}}", "*w?rd" + i + ";*")));
    index("stored", queries);
  }

  private static Map<Integer, JsonObject> percolate(
      String document, String more, Object... arguments) {
    return search(
        "stored",
        json("{" + more + "query: {percolate: {field: q, " + document + "}}}", arguments));
  }

  @Test
  void thousandsOfStoredQueriesAreChargedOneByOne() {
    assertEquals(
        Set.of(2 + 59, 62 + 4_999),
        percolate("document: {s: 'a123456789012b59; word4999;'}", "").keySet());
  }

  @Test
  void aMatchIsFoundAndMarkedAtAnyDepth() {
    String text = "need edle needl eedle. ".repeat(600) + "\na needle";
    Map<Integer, JsonObject> hits =
        percolate(
            "document: {s: %s}",
            "highlight: {fields: {'*': {fragment_size: 0, pre_tags: ['['], post_tags: [']']}}}, ",
            text);
    assertEquals(Set.of(0), hits.keySet());
    assertEquals(json("{s: ['a [needle]']}"), at(hits.get(0), "highlight"));
    hits =
        percolate(
            "documents: [{s: hay, c: [{}, {}]}, {s: needles, c: {}}]",
            "highlight: {fields: {s: {}}}, ");
    assertEquals(json("{'1_s': ['<em>needle</em>s']}"), at(hits.get(0), "highlight"));
  }

  @Test
  void aQueryOnTermsGetsThoseOfAKeyword() {
    createIndex("terms", "{properties: {q: {type: percolator}, s: {type: substring}}}");
    String prefix = "{simple_query_string: {fields: [s], query: 'need*', analyze_wildcard: true}}";
    index(
        "terms",
        List.of(
            "{q: " + prefix + "}",
            "{q: {query_string: {query: 's:/.*dle/'}}}",
            "{q: {bool: {must_not: " + prefix + "}}}"));
    String percolate = "{percolate: {field: q, %s: %s}}";
    assertEquals(Set.of(0, 1), ids("terms", percolate, "document", json("{s: [hay, needle]}")));
    assertEquals(
        Set.of(0, 1, 2), ids("terms", percolate, "documents", json("[{s: hay}, {s: needle}]")));
    assertEquals(
        Set.of(0), ids("terms", percolate, "document", Map.of("s", "needs ".repeat(9_000))));
    // The id that a percolator gives its documents is free for users too.
    ok("PUT terms/_doc/3", json("{s: needle}"));
    ok("PUT terms/_doc/_temp_id", json("{s: hay}"));
    ok("PUT terms/_doc/4?refresh", json("{s: needs}"));
    assertEquals(Set.of(3, 4), ids("terms", "{function_score: {query: " + prefix + "}}"));
  }

  @Test
  void aTextFieldIsSearchedToo() {
    for (String documents :
        List.of("document: {t: needles}", "documents: [{t: hay}, {t: needles}]")) {
      Map<Integer, JsonObject> hits =
          percolate(documents, "highlight: {fields: {t: {type: substring}}}, ");
      assertEquals(Set.of(1), hits.keySet());
      assertTrue(
          at(hits.get(1), "highlight").toString().contains("n<em>eedl</em>es"), hits::toString);
    }
  }
}
