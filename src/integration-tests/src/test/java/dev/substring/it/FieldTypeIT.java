package dev.substring.it;

import static dev.substring.it.Rest.CLUSTER;
import static dev.substring.it.Rest.ELASTICSEARCH;
import static dev.substring.it.Rest.OPENSEARCH_2;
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
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.substring.Match;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The mapping of the type {@code substring}. */
class FieldTypeIT extends InBothFormats {
  @Test
  void arraysKeepTheirOrderAndDuplicatesAndNullsAreNoValues() {
    createIndex("arrays", "{properties: {s: {type: substring}}}");
    index("arrays", List.of("{s: [xab, null, '', [xab, 1.50], b]}"));
    assertEquals(
        Map.of(0, List.of(new Match(0, 1, 3, 0), new Match(2, 1, 3, 0), new Match(3, 2, 4, 1))),
        matches("arrays", "s", List.of("ab", "50", "bb")));
    assertEquals(
        json("[xab, '', xab, '1.50', b]"),
        at(search("arrays", json("{fields: ['*']}")).get(0), "fields", "s"));
  }

  @Test
  void nullValueAndIgnoreAboveDecideTheValues() {
    createIndex("rules", "{properties: {s: {type: substring, null_value: NIL, ignore_above: 4}}}");
    index("rules", List.of("{s: null}", "{s: [toolong, long]}", "{s: toolong}"));
    assertEquals(Set.of(0), ids("rules", "{term: {s: NIL}}"));
    assertEquals(Map.of(1, List.of(new Match(0, 0, 4, 0))), matches("rules", "s", "long"));
    ok("PUT rules/_mapping", json("{properties: {s: {type: substring, null_value: NIL}}}"));
    index("rules", 2, List.of("{s: toolong}"));
    assertEquals(Set.of(1, 2), ids("rules", "{substring: {s: long}}"));
  }

  @Test
  void multiFieldsCopyToAndAliasesReachTheIndex() {
    createIndex(
        "copies",
        """
        {properties: {
          title: {type: text, copy_to: all, fields: {sub: {type: substring}}},
          note: {type: substring, copy_to: all},
          all: {type: substring},
          other: {type: alias, path: all}}}
        """);
    index("copies", List.of("{title: banana, note: bandana}", "{note: cabana}"));
    assertEquals(Set.of(0), ids("copies", "{substring: {'title.sub': ana}}"));
    assertEquals(
        Map.of(
            0, List.of(new Match(0, 0, 3, 0), new Match(1, 0, 3, 0)),
            1, List.of(new Match(0, 2, 5, 0))),
        matches("copies", "other", "ban"));
    JsonElement request =
        json("{query: {wildcard: {other: '*cab*'}}, highlight: {fields: {other: {}}}}");
    assertEquals(
        json("{other: ['<em>cab</em>ana']}"), at(search("copies", request).get(1), "highlight"));
  }

  @Test
  void searchAndHighlightsNeedNoSource() {
    createIndex("sourceless", "{_source: {enabled: false}, properties: {s: {type: substring}}}");
    index("sourceless", List.of("{s: [one, banana]}"));
    JsonElement request = json("{query: {substring: {s: nan}}, highlight: {fields: {s: {}}}}");
    assertEquals(
        json("{s: ['ba<em>nan</em>a']}"), at(search("sourceless", request).get(0), "highlight"));
    JsonElement fields = json("{fields: [s]}");
    if (ELASTICSEARCH) {
      assertEquals(json("[one, banana]"), at(search("sourceless", fields).get(0), "fields", "s"));
    } else {
      assertRefused("_source is disabled", "POST sourceless/_search", fields);
    }
  }

  @Test
  void nestedDocumentsHaveTheirOwnValues() {
    createIndex(
        "nested",
        """
        {properties: {all: {type: substring},
          c: {type: nested, properties: {s: {type: substring, copy_to: all}}}}}
        """);
    index("nested", List.of("{c: [{s: apple}, {s: [pear, grape]}]}", "{c: {s: plum}}"));
    assertEquals(Set.of(), ids("nested", "{substring: {'c.s': ap}}"));
    assertEquals(Set.of(0), ids("nested", "{substring: {all: ape}}"));
    JsonElement request =
        json(
            """
            {query: {nested: {path: c, query: {substring: {'c.s': ape}},
               inner_hits: {fields: ['c.s'], highlight: {fields: {'c.s': {}}}}}},
             ext: {substring_matches: {}}}
            """);
    JsonElement inner = at(search("nested", request).get(0), "inner_hits", "c", "hits", "hits", 0);
    assertEquals(1, at(inner, "_nested", "offset").getAsInt());
    assertEquals(json("['gr<em>ape</em>']"), at(inner, "highlight", "c.s"));
    assertEquals(List.of(new Match(1, 2, 5, 0)), matches(inner));
    assertEquals(
        json("[pear, grape]"),
        ELASTICSEARCH ? at(inner, "fields", "c", 0, "s") : at(inner, "fields", "c.s"));
  }

  @Test
  void indexAndStoreAreHonouredOrRefused() {
    createIndex(
        "kept",
        "{_source: {enabled: false}, properties: {s: {type: substring, index: true, store: true}}}");
    index("kept", List.of("{s: [one, banana]}"));
    JsonElement request = json("{query: {substring: {s: nan}}, stored_fields: [s]}");
    assertEquals(json("[one, banana]"), at(search("kept", request).get(0), "fields", "s"));
    assertRefused(
        "cannot have [index: false]",
        "PUT bad",
        json("{mappings: {properties: {s: {type: substring, index: false}}}}"));
  }

  @Test
  void withoutDocValuesItIsSearchedButNotSorted() {
    createIndex(
        "unsorted",
        "{properties: {s: {type: substring, doc_values: false}, t: {type: substring, doc_values: true}}}");
    index("unsorted", List.of("{s: banana, t: banana}"));
    assertEquals(Set.of(0), ids("unsorted", "{wildcard: {s: '*nan*'}}"));
    assertEquals(Set.of(0), search("unsorted", json("{sort: [t]}")).keySet());
    for (String request :
        List.of("{sort: [s]}", "{aggs: {a: {terms: {field: s}}}}", "{docvalue_fields: [s]}")) {
      assertRefused("Use doc values instead", "POST unsorted/_search", json(request));
    }
    assertRefused("without `doc_values`", "POST unsorted/_search", json("{collapse: {field: s}}"));
  }

  @Test
  void theIndexMaySetIgnoreAbove() {
    assumeTrue(ELASTICSEARCH, "OpenSearch has no such setting");
    createIndex(
        "above",
        "'index.mapping.ignore_above': 4, ",
        "{properties: {s: {type: substring}, own: {type: substring, ignore_above: 9}}}");
    ok("PUT above/_mapping", json("{properties: {other: {type: keyword}}}"));
    index("above", List.of("{s: long, own: long}", "{s: toolong, own: toolong}"));
    assertEquals(Set.of(0), ids("above", "{substring: {s: long}}"));
    assertEquals(Set.of(0, 1), ids("above", "{substring: {own: long}}"));
  }

  @Test
  void itCountsOnceTowardTheFieldLimit() {
    assumeTrue(packed() || ELASTICSEARCH, "OpenSearch wants the postings of format 1 mapped");
    createIndex(
        "limited",
        "'index.mapping.total_fields.limit': 2, ",
        "{properties: {s: {type: substring}, t: {type: substring}}}");
    assertRefused(
        "Limit of total fields [2]",
        "PUT limited/_mapping",
        json("{properties: {u: {type: substring}}}"));
  }

  @Test
  void aFieldOfAnotherTypeMayHaveANameLikeOurs() {
    createIndex("lookalike", "{properties: {s: {type: substring}}}");
    index("lookalike", List.of("{s: banana, x: {_substring: {v2: 7}}}"));
    assertEquals(Set.of(0), ids("lookalike", "{term: {'x._substring.v2': 7}}"));
  }

  @Test
  void aRebuiltSourceHasTheValuesInTheirOrder() {
    assumeFalse(OPENSEARCH_2, "it cannot rebuild a source");
    createIndex(
        "rebuilt",
        ELASTICSEARCH
            ? "'index.mapping.source.mode': synthetic, "
            : "'index.derived_source.enabled': true, ",
        "{properties: {n: {type: long}, s: {type: substring}, o: {properties: {t: {type: substring}}}}}");
    List<String> documents =
        List.of(
            "{s: [pear, '', fig, pear], o: {t: 'ёж 😀'}}",
            "{o: {t: [b, a]}}",
            "{s: one, o: {t: x}}");
    index("rebuilt", documents);
    search("rebuilt", json("{}"))
        .forEach((id, hit) -> assertEquals(json(documents.get(id)), at(hit, "_source")));
    ok("POST rebuilt/_update/2", json("{doc: {n: 1}}"));
    assertEquals(json("{n: 1, s: one, o: {t: x}}"), at(ok("GET rebuilt/_doc/2", null), "_source"));
    ok("POST rebuilt/_refresh", null);
    assertEquals(Set.of(2), ids("rebuilt", "{substring: {s: ne}}"));
  }

  @Test
  void aSyntheticSourceKeepsIgnoredCopiedAndNestedValues() {
    assumeTrue(ELASTICSEARCH, "OpenSearch derives no source with these");
    createIndex(
        "synthetic",
        "'index.mapping.source.mode': synthetic, ",
        """
        {properties: {s: {type: substring, ignore_above: 4}, all: {type: substring},
          from: {type: substring, copy_to: all}, c: {type: nested, properties: {t: {type: substring}}}}}
        """);
    List<String> documents =
        List.of("{s: toolong}", "{s: [ok, toolong], from: x, c: [{t: b}, {t: [d, c]}]}", "{s: ok}");
    index("synthetic", documents);
    search("synthetic", json("{}"))
        .forEach((id, hit) -> assertEquals(json(documents.get(id)), at(hit, "_source")));
  }

  @Test
  void collapsedAndAggregatedHitsListTheirMatches() {
    createIndex("groups", "{properties: {s: {type: substring}, k: {type: keyword}}}");
    index("groups", List.of("{s: banana, k: a}", "{s: cabana, k: a}"));
    JsonElement request =
        json(
            """
            {query: {substring: {s: ana}}, ext: {substring_matches: {limit: 1}},
             collapse: {field: k, inner_hits: {name: all}}, aggs: {top: {top_hits: {}}}}
            """);
    JsonObject reply = ok("POST groups/_search", request);
    assertEquals(List.of(new Match(0, 1, 4, 0)), matches(at(reply, "hits", "hits", 0)));
    for (JsonElement hits :
        List.of(
            at(reply, "hits", "hits", 0, "inner_hits", "all"), at(reply, "aggregations", "top"))) {
      assertEquals(
          json("[true]"), at(hits, "hits", "hits", 0, "fields", "substring_matches_truncated"));
      assertEquals(List.of(new Match(0, 3, 6, 0)), matches(at(hits, "hits", "hits", 1)));
    }
  }

  @Test
  void whatItCannotDoIsRefusedByName() {
    createIndex("refusals", "{properties: {s: {type: substring}}}");

    assertRefused("failed to parse", "POST refusals/_doc", json("{s: {an: object}}"));
    String mapping = "{mappings: {properties: {s: %s}}}";
    assertRefused(
        "analyzer", "PUT bad", json(mapping, json("{type: substring, analyzer: standard}")));
    assertRefused(
        "s._substring",
        "PUT bad",
        json(mapping, json("{type: substring, fields: {_substring: {type: text}}}")));
    assertRefused(
        "use [copy_to] instead",
        "PUT bad",
        json(
            mapping,
            json("{type: nested, include_in_root: true, properties: {t: {type: substring}}}")));
  }

  @Test
  void indexingLogsNoWarningAndTheMappingShowsNothingInternal() throws IOException {
    int logged = CLUSTER.log(1).length();
    createIndex("quiet", "{properties: {s: {type: substring, meta: {unit: words}}}}");
    index("quiet", List.of("{s: text}"));
    ok("POST quiet/_flush", null);
    assertFalse(CLUSTER.log(1).substring(logged).contains("no index mapper found"));
    assertEquals(
        json("{s: {type: substring, meta: {unit: words}}}"),
        at(ok("GET quiet/_mapping", null), "quiet", "mappings", "properties"));
  }
}
