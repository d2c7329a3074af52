package dev.substring.it;

import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.search;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loose text and typos over REST. */
class LooseIT extends InBothFormats {
  @BeforeParameterizedClassInvocation
  static void fill() {
    createIndex("loose", "{properties: {s: {type: substring}, t: {type: text}}}");
    index(
        "loose",
        Stream.of(
                "lizard lizard lizard",
                "The lamp,\nwas lit by a wi-\nzard.",
                "a wizard, in a long line")
            .map(text -> Map.of("s", text, "t", text))
            .toList());
  }

  private static Map<Integer, JsonObject> hits(String field, String options) {
    return search(
        "loose",
        json(
            "{query: {substring: {"
                + field
                + ": "
                + options
                + "}}, ext: {substring_matches: {}},"
                + " highlight: {fields: {"
                + field
                + ": {type: substring}}}}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"s", "t"})
  void looseTextHasPositionsAndHighlights(String field) {
    Map<Integer, JsonObject> hits = hits(field, "{value: 'lamp was', loose_text: true}");
    assertEquals(Set.of(1), hits.keySet());
    assertEquals(
        json(
            "[{field: " + field + ", value: 0, start: 4, end: 13, pattern: 0, text: %s}]",
            "lamp,\nwas"),
        at(hits.get(1), "fields", "substring_matches"));
    assertTrue(
        at(hits.get(1), "highlight", field, 0).getAsString().contains("<em>lamp,\nwas</em>"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"s", "t"})
  void typosAreListedAndFewerScoreHigher(String field) {
    Map<Integer, JsonObject> hits = hits(field, "{value: wizard, typos: 1}");
    assertEquals(Set.of(0, 2), hits.keySet());
    assertEquals(1, at(hits.get(0), "fields", "substring_matches", 2, "typos").getAsInt());
    assertEquals(0, at(hits.get(2), "fields", "substring_matches", 0, "typos").getAsInt());
    assertTrue(at(hits.get(2), "_score").getAsFloat() > at(hits.get(0), "_score").getAsFloat());
    assertEquals(
        Set.of(0, 1, 2), hits(field, "{value: wizard, typos: 1, loose_text: true}").keySet());
  }

  @Test
  void whatCannotHaveThemIsRefused() {
    Map.of(
            "for literals only", "{value: a, syntax: regex, loose_text: true}",
            "cannot overlap", "{value: wizard, typos: 1, overlapping: true}",
            "a whole number for [typos]", "{value: wizard, typos: 1.5}",
            "2 typos at most", "{value: wizard, typos: 3}")
        .forEach(
            (cause, options) ->
                assertRefused(
                    cause,
                    "POST loose/_search",
                    json("{query: {substring: {s: " + options + "}}}")));
  }

  @Test
  void theOptionScoreRanksByFitOrByCount() {
    Rest.createIndex("names", "{properties: {s: {type: substring, case_insensitive: true}}}");
    Rest.index(
        "names",
        Stream.of("Tropica Logica Musica", "Musica", "Nord ICA", "Ica Logistik", "ICA")
            .map(name -> Map.of("s", name))
            .toList());
    String request = "{explain: true, query: {substring: {s: {value: ica, score: %s}}}}";
    Map<String, String> orders = Map.of("fit", "43210", "count", "04123", "constant", "01234");
    orders.forEach(
        (score, order) -> {
          JsonElement hits =
              Rest.at(Rest.ok("POST names/_search", Rest.json(request, score)), "hits", "hits");
          assertEquals(
              order,
              hits.getAsJsonArray().asList().stream()
                  .map(hit -> Rest.at(hit, "_id").getAsString())
                  .collect(Collectors.joining()));
          assertEquals(Rest.at(hits, 0, "_score"), Rest.at(hits, 0, "_explanation", "value"));
        });
    Rest.assertRefused("[score] must be", "POST names/_search", Rest.json(request, "best"));
  }
}
