package dev.substring.it;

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

import com.google.gson.JsonObject;
import dev.substring.Match;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A {@code substring} sub-field that is added to a field with documents. */
class SubFieldIT extends InBothFormats {
  private static final List<String> NAMES = List.of("message", "message.sub");
  private static final String OLD = "{message: [fig, 'old password']}";

  /** Document 0 is from before the sub-field, and 3 from after. */
  private static void createWithLateSubField(String index, String parent, String more) {
    createIndex(index, "{" + more + "properties: {message: {" + parent + "}}}");
    index(index, List.of(OLD, "{message: other}", "{}"));
    ok(
        "PUT " + index + "/_mapping",
        json(
            "{"
                + more
                + "properties: {message: {"
                + parent
                + ", fields: {sub: {type: substring}}}}}"));
    index(index, 3, List.of("{message: 'new password'}", "{}"));
  }

  private static void withoutScans(Runnable test) {
    String setting = "{transient: {'search.allow_expensive_queries': %s}}";
    ok("PUT _cluster/settings", json(setting, false));
    try {
      test.run();
    } finally {
      ok("PUT _cluster/settings", json(setting, (Object) null));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type: text",
        "type: text, norms: false, store: true",
        "type: text, index: false",
        "type: keyword",
        "type: keyword, ignore_above: 256"
      })
  void eitherNameFindsAndMarksOldAndNewDocuments(String parent) {
    String index = "late" + Integer.toHexString(parent.hashCode());
    createWithLateSubField(index, parent, "");
    for (int round = 0; round < 3; round++) {
      for (String name : NAMES) {
        assertEquals(
            Map.of(0, List.of(new Match(1, 7, 12, 0)), 3, List.of(new Match(0, 7, 12, 0))),
            matches(index, name, "sword"));
        assertEquals(
            Set.of(1, 2, 4), ids(index, "{bool: {must_not: {substring: {%s: sword}}}}", name));
        Map<Integer, JsonObject> hits =
            search(
                index,
                json(
                    "{query: {substring: {%1$s: {value: sword, score: count}}}, highlight: {fields: {%1$s: {}}}}",
                    name));
        assertEquals(json("{%s: ['old pas<em>sword</em>']}", name), at(hits.get(0), "highlight"));
        assertEquals(json("{%s: ['new pas<em>sword</em>']}", name), at(hits.get(3), "highlight"));
      }
      if (round == 0) {
        ok("POST " + index + "/_forcemerge?max_num_segments=1", null);
        ok("POST " + index + "/_refresh", null);
      } else {
        index(index, List.of(OLD, "{message: other}"));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"type: text", "type: text, index: false"})
  void afterABackfillNothingIsScannedUnderEitherName(String parent) {
    ok("DELETE filled?ignore_unavailable=true", null);
    createWithLateSubField("filled", parent, "");
    withoutScans(
        () -> {
          for (String name : NAMES) {
            assertRefused(
                "_update_by_query",
                "POST filled/_search",
                json("{query: {substring: {%s: sword}}}", name));
          }
          // The guide finds the documents to update in this way.
          assertEquals(
              Set.of(0, 1, 2, 4),
              ids("filled", "{bool: {must_not: {exists: {field: 'message.sub'}}}}"));
          index("filled", List.of(OLD, "{message: other}"));
          for (String name : NAMES) {
            assertEquals(Set.of(0, 3), ids("filled", "{substring: {%s: sword}}", name));
          }
        });
  }

  @Test
  void oldDocumentsThatKeepNoTextAreAnErrorUntilTheyAreIndexedAgain() {
    createWithLateSubField("bare", "type: text", "_source: {enabled: false}, ");
    for (String name : NAMES) {
      assertRefused(
          "keep their text nowhere",
          "POST bare/_search",
          json("{query: {substring: {%s: sword}}}", name));
    }
    index("bare", List.of(OLD, "{message: other}"));
    for (String name : NAMES) {
      assertEquals(Set.of(0, 3), ids("bare", "{substring: {%s: sword}}", name));
    }
  }

  @Test
  void aSubFieldThatLeavesValuesOutDoesNotStandInForItsField() {
    createIndex(
        "limited",
        "{properties: {message: {type: text, fields: {sub: {type: substring, ignore_above: 9, case_insensitive: true}}}}}");
    index(
        "limited",
        List.of(
            "{message: [sword, 'a long password']}",
            "{message: 'a long password'}",
            "{message: SWORD}"));
    assertEquals(Set.of(0, 1), ids("limited", "{substring: {message: password}}"));
    withoutScans(
        () -> assertEquals(Set.of(0, 2), ids("limited", "{substring: {'message.sub': sword}}")));
  }

  @Test
  void aRebuiltSourceServesToo() {
    createIndex(
        "rebuilt",
        Rest.ELASTICSEARCH
            ? "'mapping.source.mode': synthetic, "
            : Rest.OPENSEARCH_2 ? "" : "'derived_source.enabled': true, ",
        "{properties: {message: {type: text, index: false}, k: {type: keyword}}}");
    index("rebuilt", List.of("{message: password, k: password}", "{}"));
    String sub = "fields: {sub: {type: substring}}";
    ok(
        "PUT rebuilt/_mapping",
        json(
            "{properties: {message: {type: text, index: false, "
                + sub
                + "}, k: {type: keyword, "
                + sub
                + "}}}"));
    index("rebuilt", 2, List.of("{message: swords, k: swords}"));
    for (String name : List.of("message", "message.sub", "k", "k.sub")) {
      assertEquals(Set.of(0, 2), ids("rebuilt", "{substring: {%s: sword}}", name), name);
    }
  }

  @Test
  void wordsAndSubstringsAreMarkedTogether() {
    createWithLateSubField("words", "type: text", "");
    Map<Integer, JsonObject> hits =
        search(
            "words",
            json(
                """
                {query: {bool: {must: [{match: {message: 'old new'}}, {substring: {message: sword}}]}},
                 highlight: {fields: {message: {}}}}
                """));
    assertEquals(
        json("['<em>old</em> pas<em>sword</em>']"), at(hits.get(0), "highlight", "message"));
    assertEquals(
        json("['<em>new</em> pas<em>sword</em>']"), at(hits.get(3), "highlight", "message"));
  }

  @Test
  void nestedDocumentsAreScannedToo() {
    String mapping = "{properties: {c: {type: nested, properties: {m: {type: text%s}}}}}";
    createIndex("nests", mapping.replace("%s", ""));
    index("nests", List.of("{c: [{m: fig}, {m: password}]}", "{c: {m: fig}}"));
    ok("PUT nests/_mapping", json(mapping.replace("%s", ", fields: {sub: {type: substring}}")));
    index("nests", 2, List.of("{c: {m: swordfish}}"));
    for (String name : List.of("c.m", "c.m.sub")) {
      assertEquals(
          Set.of(0, 2), ids("nests", "{nested: {path: c, query: {substring: {%s: sword}}}}", name));
    }
  }
}
