package dev.substring.it;

import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.matches;
import static dev.substring.it.Rest.search;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.substring.Match;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;

/** Highlights and lists of matches. */
class HighlightIT extends InBothFormats {
  /** Past the million characters at which the hosts' highlighters give up. */
  private static final String FILLER = "Lorem ipsum dolor sit amet.\n".repeat(50_000);

  private static final List<String> FIELDS = List.of("s", "s.text");

  @BeforeParameterizedClassInvocation
  static void indexDocuments() {
    createIndex(
        "marks",
        "{properties: {s: {type: substring, fields: {text: {type: text}}}, title: {type: text}}}");
    index(
        "marks",
        List.of(
            Map.of("s", "a <b>banana</b> & bread", "title", "fruit"),
            Map.of("s", FILLER + "the needle is here\n" + FILLER),
            Map.of("s", List.of("one kiwi", "none", "kiwi kiwi", "kiwi three"))));
  }

  private static JsonElement highlight(int id, String field, String query, String options) {
    String request =
        "{_source: false, query: " + query + ", highlight: {fields: {%1$s: " + options + "}}}";
    return at(search("marks", json(request, field)).get(id), "highlight", field);
  }

  private static void assertFragments(List<String> expected, int id, String query, String options) {
    for (String field : FIELDS) {
      assertEquals(json("%s", expected), highlight(id, field, query, options), field);
    }
  }

  @Test
  void overlappingMatchesMergeIntoOneHighlight() {
    assertFragments(
        List.of("a <b>b<em>anana</em></b> & bread"), 0, "{substring: {%1$s: ana}}", "{}");
  }

  @Test
  void theEncoderEscapesTheTextAndNotTheTags() {
    JsonElement request =
        json(
            """
            {query: {substring: {s: '<b>'}},
             highlight: {encoder: html, pre_tags: ['<i>'], post_tags: ['</i>'], fields: {s: {}}}}
            """);
    assertEquals(
        json("['a <i>&lt;b&gt;</i>banana&lt;&#x2F;b&gt; &amp; bread']"),
        at(search("marks", request).get(0), "highlight", "s"));
  }

  @Test
  void aMatchDeepInAHugeValueIsShownInAFragmentOfTheSizeAsked() {
    for (String field : FIELDS) {
      JsonArray fragments =
          highlight(1, field, "{substring: {%1$s: eedl}}", "{fragment_size: 40}").getAsJsonArray();
      assertEquals(1, fragments.size());
      String fragment = fragments.get(0).getAsString();
      assertTrue(fragment.contains("n<em>eedl</em>e") && fragment.length() <= 40 + 9, fragment);
      int start = FILLER.length() + 5;
      assertEquals(
          Map.of(1, List.of(new Match(0, start, start + 4, 0))), matches("marks", field, "eedl"));
    }
    assertFragments(
        List.of("the n<em>eedl</em>e is here"),
        1,
        "{substring: {%1$s: eedl}}",
        "{fragment_size: 0}");
  }

  @Test
  void theNumberOfFragmentsAndTheirOrderAreHeeded() {
    String query = "{substring: {%1$s: kiwi}}";
    String one = "one <em>kiwi</em>";
    String two = "<em>kiwi</em> <em>kiwi</em>";
    assertFragments(List.of(one, two), 2, query, "{number_of_fragments: 2}");
    assertFragments(List.of(two), 2, query, "{number_of_fragments: 1, order: score}");
    assertFragments(
        List.of(one, two, "<em>kiwi</em> three"),
        2,
        query,
        "{number_of_fragments: 0, fragment_size: 2}");
  }

  @Test
  void everyClauseIsMarkedExceptThoseThatMustNotMatch() {
    assertFragments(
        List.of("a <b><em>ban</em>ana</b> & b<em>read</em>"),
        0,
        """
        {bool: {filter: {substring: {%1$s: ban}}, should: {substring: {%1$s: read}},
          must_not: {bool: {must: [{substring: {%1$s: '&'}}, {match: {title: none}}]}}}}
        """,
        "{}");
  }

  @Test
  void termsOfATextFieldAreMarkedBesideSubstrings() {
    String query = "{bool: {should: [{substring: {%1$s: SUB}}, {match: {%1$s: bread}}]}}";
    assertEquals(
        json("['a <b>ba<em>nan</em>a</b> & <em>bread</em>']"),
        highlight(0, "s.text", query.replace("SUB", "nan"), "{}"));
    assertEquals(
        json("['a <b>banana</b> & <em>bread</em>']"),
        highlight(0, "s.text", query.replace("SUB", "absent"), "{}"));
  }

  @Test
  void ourTypeOfHighlighterMarksTermsInTextTooLongForTheHosts() {
    assertEquals(
        json("['the <em>needle</em> is here']"),
        highlight(1, "s.text", "{match: {%1$s: needle}}", "{type: substring, fragment_size: 0}"));
  }

  @Test
  void stockQueriesAreMarkedToo() {
    assertEquals(
        json("['<em>on</em>e kiwi', 'n<em>on</em>e']"),
        highlight(2, "s", "{wildcard: {s: '*on*'}}", "{}"));
    assertEquals(json("['<em>none</em>']"), highlight(2, "s", "{terms: {s: [none, kiwi]}}", "{}"));
  }

  @Test
  void anotherFieldsClauseIsMarkedOnlyOnRequest() {
    String query = "{substring: {s: read}}";
    JsonElement marked = json("['a <b>banana</b> & b<em>read</em>']");
    assertNull(highlight(0, "s.text", query, "{}"));
    assertEquals(marked, highlight(0, "s.text", query, "{require_field_match: false}"));
    assertEquals(marked, highlight(0, "s.text", query, "{matched_fields: [s]}"));
    assertEquals(marked, highlight(0, "s", "{match_all: {}}", "{highlight_query: " + query + "}"));
    assertEquals(json("[Lorem]"), highlight(1, "s", "{match_all: {}}", "{no_match_size: 5}"));
  }

  @Test
  void aPatternOfFieldNamesReachesTheField() {
    JsonElement request = json("{query: {substring: {s: three}}, highlight: {fields: {'*': {}}}}");
    assertEquals(
        json("{s: ['kiwi <em>three</em>']}"), at(search("marks", request).get(2), "highlight"));
  }

  @Test
  void aListOfMatchesSaysWhenItsLimitCutIt() {
    String request =
        """
        {query: {bool: {must: [{substring: {s: kiwi}}, {substring: {s: {value: [zz, one]}}}]}},
         ext: {substring_matches: {limit: %s}}}
        """;
    assertEquals(
        json(
            """
            {substring_matches_truncated: [true], substring_matches: [
              {field: s, value: 0, start: 0, end: 3, pattern: 1, text: one},
              {field: s, value: 0, start: 4, end: 8, pattern: 0, text: kiwi}]}
            """),
        at(search("marks", json(request, 2)).get(2), "fields"));
    JsonObject whole = search("marks", json(request, 6)).get(2);
    assertEquals(6, matches(whole).size());
    assertNull(at(whole, "fields", "substring_matches_truncated"));
  }

  @Test
  void boostAndNameAreHeeded() {
    JsonElement request =
        json("{explain: true, query: {substring: {s: {value: nan, boost: 3, _name: n}}}}");
    JsonObject hit = search("marks", request).get(0);
    assertEquals(3, at(hit, "_score").getAsFloat());
    assertEquals(3, at(hit, "_explanation", "value").getAsFloat());
    assertEquals(json("[n]"), at(hit, "matched_queries"));
  }
}
