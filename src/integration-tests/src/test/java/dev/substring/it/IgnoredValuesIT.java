package dev.substring.it;

import static dev.substring.it.Rest.ELASTICSEARCH;
import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.awaitGreen;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.ids;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static dev.substring.it.Rest.search;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which values are too long for a field, and what a user then sees of them. */
class IgnoredValuesIT extends InBothFormats {
  @Test
  void logsdbKeepsALongValueWhateverTheCodec() {
    assumeTrue(ELASTICSEARCH, "OpenSearch has no such mode");
    createIndex("logsdb", "mode: logsdb, ", "{properties: {s: {type: substring}}}");
    index("logsdb", List.of(Map.of("@timestamp", 1, "s", "x".repeat(9_000) + " needle")));
    assertEquals(Set.of(0), ids("logsdb", "{wildcard: {s: '*needle*'}}"));
    ok("POST logsdb/_close", null);
    ok("PUT logsdb/_settings", json("{'index.substring.codec': %s}", !packed()));
    ok("POST logsdb/_open", null);
    awaitGreen("logsdb");
    ok("POST logsdb/_update/0?refresh=true", json("{doc: {n: 1}}"));
    assertEquals(Set.of(0), ids("logsdb", "{wildcard: {s: '*needle*'}}"));
  }

  @Test
  void aLimitThatIsGivenStaysInTheMapping() {
    createIndex(
        "given",
        ELASTICSEARCH ? "mode: logsdb, " : "",
        "{properties: {s: {type: substring, ignore_above: 2147483647}, t: {type: substring}}}");
    ok("PUT given/_mapping", json("{properties: {u: {type: substring, ignore_above: 8191}}}"));
    JsonElement fields = at(ok("GET given/_mapping", null), "given", "mappings", "properties");
    assertEquals(json("{type: substring, ignore_above: 2147483647}"), at(fields, "s"));
    assertEquals(json("{type: substring}"), at(fields, "t"));
    assertEquals(json("{type: substring, ignore_above: 8191}"), at(fields, "u"));
    assertEquals(
        json("2147483647"),
        at(
            ok("GET given/_mapping/field/t?include_defaults=true", null),
            "given",
            "mappings",
            "t",
            "mapping",
            "t",
            "ignore_above"));
    assertRefused(
        "negative",
        "PUT given/_mapping",
        json("{properties: {v: {type: substring, ignore_above: -1}}}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored", "synthetic"})
  void theFieldsApiShowsThemAsForAKeyword(String source) {
    assumeTrue(ELASTICSEARCH, "OpenSearch does not report them");
    for (String type : List.of("keyword", "substring")) {
      createIndex(
          source + type,
          "'index.mapping.source.mode': " + source + ", ",
          """
          {properties: {s: {type: TYPE, ignore_above: 4}, t: {type: text, store: true, fields: {sub: {type: TYPE, ignore_above: 4}}},
            other: {type: alias, path: s}, c: {type: nested, properties: {s: {type: TYPE, ignore_above: 4}}}}}
          """
              .replace("TYPE", type));
      index(
          source + type,
          List.of(
              "{s: toolong}",
              "{s: [fig, toolong, verylong], t: toolong}",
              "{s: fig}",
              "{c: [{s: toolong}, {s: fig}]}",
              "{}"));
    }
    JsonElement request = json("{_source: false, fields: ['*']}");
    Map<Integer, JsonObject> ours = search(source + "substring", request);
    assertEquals(json("{s: [toolong], other: [toolong]}"), at(ours.get(0), "ignored_field_values"));
    search(source + "keyword", request)
        .forEach(
            (id, hit) -> {
              for (String part : List.of("fields", "ignored_field_values", "_ignored")) {
                assertEquals(at(hit, part), at(ours.get(id), part), id + " " + part);
              }
            });

    ok("PUT " + source + "substring/_mapping", json("{properties: {s: {type: substring}}}"));
    JsonObject hit = search(source + "substring", json("{_source: false, fields: [s]}")).get(1);
    assertEquals(json("{s: [fig]}"), at(hit, "fields"));
    assertEquals(json("{s: [toolong, verylong]}"), at(hit, "ignored_field_values"));
  }
}
