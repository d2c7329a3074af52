package dev.substring.it;

import static dev.substring.it.Rest.ELASTICSEARCH;
import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.ids;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.matches;
import static dev.substring.it.Rest.ok;
import static dev.substring.it.Rest.search;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonElement;
import dev.substring.Match;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The {@code substring} query on text and keyword fields, which it scans. */
class ExistingFieldsIT extends InBothFormats {
  @Test
  void valuesAreFoundInSourceHoweverTheyAreWritten() {
    createIndex(
        "written",
        """
        {properties: {
          a: {properties: {b: {type: text, copy_to: all}}},
          n: {type: text, copy_to: all}, all: {type: text}}}
        """);
    index(
        "written",
        List.of("{a: {b: x1}}", "{'a.b': [y, [x1]]}", "{n: 1.10, a: [{b: y}, {b: x1}]}"));
    assertEquals(
        Map.of(
            0, List.of(new Match(0, 0, 2, 0)),
            1, List.of(new Match(1, 0, 2, 0)),
            2, List.of(new Match(0, 1, 4, 1), new Match(2, 0, 2, 0))),
        matches("written", "all", List.of("x1", ".10")));
    assertEquals(Set.of(0, 1, 2), ids("written", "{substring: {'a.b': x1}}"));
  }

  @Test
  void aKeywordKeepsItsNullValueItsLengthLimitAndItsSpelling() {
    createIndex(
        "keywords",
        """
        {properties: {k: {type: keyword, null_value: NIL, ignore_above: 5,
          fields: {bare: {type: keyword, doc_values: false, null_value: NIL, ignore_above: 5},
                   lower: {type: keyword, normalizer: lowercase}}}}}
        """);
    index("keywords", List.of("{k: [zz, null, 'too long NIL', aNIL]}", "{k: 'too long NIL'}"));
    for (String field : List.of("k", "k.bare")) {
      assertEquals(
          Map.of(0, List.of(new Match(1, 0, 3, 0), new Match(2, 1, 4, 0))),
          matches("keywords", field, "NIL"));
    }
    assertEquals(Set.of(0, 1), ids("keywords", "{substring: {'k.lower': NIL}}"));
  }

  @Test
  void eachNestedDocumentGetsTheTextOfItsOwnObject() {
    createIndex(
        "family",
        """
        {properties: {p: {type: nested, include_in_root: true, properties: {t: {type: text},
          c: {type: nested, properties: {t: {type: text}, n: {type: integer}}}}}}}
        """);
    index(
        "family",
        List.of(
            "{p: [{t: one, c: [{t: ab, n: 1}, {}]}, {t: two, c: [{t: cd, n: 1}, {t: abc, n: 2}]}]}",
            "{}",
            "{p: {t: three, c: {t: cab, n: 1}}}"));
    String both =
        "{nested: {path: 'p.c', query: {bool: {must: [{substring: {'p.c.t': %s}}, {term: {'p.c.n': %s}}]}}}}";
    assertEquals(Set.of(0, 2), ids("family", both, "ab", 1));
    assertEquals(Set.of(0), ids("family", both, "ab", 2));
    assertEquals(Set.of(), ids("family", both, "cd", 2));
    assertEquals(Set.of(0), ids("family", "{substring: {'p.t': two}}"));
    assertEquals(Set.of(), ids("family", "{substring: {'p.c.t': ab}}"));
    JsonElement request =
        json(
            """
            {query: {nested: {path: p, query: {bool: {must: [{substring: {'p.t': w}}, {match: {'p.t': two}}]}},
              inner_hits: {highlight: {fields: {'p.t': {}}}}}}}
            """);
    assertEquals(
        json("['<em>two</em>']"),
        at(
            search("family", request).get(0),
            "inner_hits",
            "p",
            "hits",
            "hits",
            0,
            "highlight",
            "p.t"));
  }

  @Test
  void withoutSourceStoredValuesAndDocValuesServeAndAnythingElseIsRefused() {
    createIndex(
        "bare",
        """
        {_source: {enabled: false}, properties: {
          stored: {type: text, store: true}, k: {type: keyword}, lost: {type: text}, n: {type: long}}}
        """);
    index("bare", List.of("{stored: banana, k: banana, lost: banana}"));
    assertEquals(Set.of(0), ids("bare", "{substring: {stored: nan}}"));
    assertEquals(Set.of(0), ids("bare", "{substring: {k: nan}}"));
    assertEquals(Set.of(), ids("bare", "{substring: {unmapped: nan}}"));
    assertRefused(
        "it is not stored", "POST bare/_search", json("{query: {substring: {lost: nan}}}"));
    assertRefused(
        "its type is [long]", "POST bare/_search", json("{query: {substring: {n: '1'}}}"));
  }

  @Test
  void aFieldThatIsFilteredOutOfSourceIsRefused() {
    createIndex(
        "filtered",
        "{_source: {excludes: ['lo*']}, properties: {lost: {type: text}, kept: {type: text}}}");
    index("filtered", List.of("{lost: banana, kept: banana}"));
    assertEquals(Set.of(0), ids("filtered", "{substring: {kept: nan}}"));
    assertRefused("filtered;", "POST filtered/_search", json("{query: {substring: {lost: nan}}}"));
  }

  @Test
  void wildcardAndMatchOnlyTextFieldsAreScanned() {
    assumeFalse(ELASTICSEARCH, "the test distribution of Elasticsearch has neither type");
    for (String type : List.of("match_only_text", "wildcard")) {
      createIndex(type, "{properties: {f: {type: " + type + "}}}");
      index(type, List.of("{f: [kiwi, banana]}"));
      assertEquals(Map.of(0, List.of(new Match(1, 2, 5, 0))), matches(type, "f", "nan"), type);
    }
  }

  @Test
  void deletedDocumentsAreNotRead() {
    createIndex("deleted", "{properties: {t: {type: text}}}");
    index("deleted", List.of("{t: banana}", "{t: bandana}"));
    ok("DELETE deleted/_doc/0", null);
    index("deleted", 2, List.of("{t: cabana}"));
    assertEquals(Set.of(1, 2), ids("deleted", "{substring: {t: ana}}"));
  }

  @Test
  void scansAreExpensiveQueriesAndTheIndexIsNot() {
    createIndex("cheap", "{properties: {s: {type: substring, fields: {t: {type: text}}}}}");
    index("cheap", List.of("{s: banana}"));
    String setting = "{persistent: {'search.allow_expensive_queries': %s}}";
    ok("PUT _cluster/settings", json(setting, false));
    try {
      assertEquals(Set.of(0), ids("cheap", "{substring: {s: nan}}"));
      assertEquals(Set.of(0), ids("cheap", "{wildcard: {s: '*nan*'}}"));
      for (String query : List.of("{substring: {'s.t': nan}}", "{range: {s: {gt: a}}}")) {
        assertRefused(
            "search.allow_expensive_queries", "POST cheap/_search", json("{query: " + query + "}"));
      }
    } finally {
      ok("PUT _cluster/settings", json(setting, (Object) null));
    }
  }
}
