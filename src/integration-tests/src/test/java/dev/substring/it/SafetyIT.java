package dev.substring.it;

import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.begin;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.ids;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static dev.substring.it.Rest.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.substring.it.Rest.Reply;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;

/** Bad requests, large requests and long scans. */
class SafetyIT extends InBothFormats {
  private static final String SEARCH = "POST safety/_search";

  /**
   * No DFA cache holds this pattern's states and no gram narrows it, so each character of the long
   * value costs thousands of steps. Its only match is at the very end.
   */
  private static final String SLOW = "(?:a[ab]{900}|b[ab]{901}|a[ab]{902}|b[ab]{903})[^ab]";

  @BeforeParameterizedClassInvocation
  static void indexOneHugeValue() {
    StringBuilder text = new StringBuilder();
    new Random(1).ints(8_000_000, 'a', 'c').forEach(text::appendCodePoint);
    text.append("a".repeat(1_000)).append('!');
    createIndex("huge", "{properties: {s: {type: substring, fields: {t: {type: text}}}}}");
    index("huge", List.of(Map.of("s", text.toString())));
    createIndex("safety", "{properties: {s: {type: substring}}}");
    index("safety", List.of("{s: word7}"));
  }

  private static void assertBadQuery(String cause, String options, Object... arguments) {
    assertRefused(cause, SEARCH, json("{query: {substring: {s: " + options + "}}}", arguments));
  }

  @Test
  void aBadPatternIsRefusedWithItsCause() {
    assertBadQuery("the group is not closed at character 2", "{value: 'a(b{2}', syntax: regex}");
    assertBadQuery("back-references", "{value: %s, syntax: regex}", "(a)\\1");
    assertBadQuery("empty", "''");
    assertBadQuery("32", "%s", "a".repeat(32_769));
    assertBadQuery("limit", "{value: '((a{1000}){1000}){1000}', syntax: regex}");
    assertRefused("limit", SEARCH, json("{query: {regexp: {s: '((a{1000}){1000}){1000}'}}}"));
    assertRefused("expected ')'", SEARCH, json("{query: {regexp: {s: 'a(b'}}}"));
  }

  @Test
  void aBadOptionIsRefusedByName() {
    assertBadQuery("needs a [value]", "{syntax: regex}");
    assertBadQuery("needs a [value]", "[]");
    assertBadQuery("a string for [value]", "[a, null]");
    assertBadQuery("not [glob]", "{value: a, syntax: glob}");
    assertBadQuery("true or false for [whole_words]", "{value: a, whole_words: yes}");
    assertBadQuery("does not support [colour]", "{value: a, colour: red}");
    assertBadQuery("exactly one field", "a, t: b");
    assertBadQuery("negative [boost]", "{value: a, boost: -1}");
    assertRefused("for [limit]", SEARCH, json("{ext: {substring_matches: {limit: -1}}}"));
  }

  private static List<JsonElement> clauses(int count, String clause) {
    return IntStream.range(0, count).mapToObj(i -> json(clause, "word" + i)).toList();
  }

  @Test
  void theMemoryOfAllClausesTogetherIsBounded() {
    List<JsonElement> large =
        clauses(500, "{substring: {s: {value: [%s, '(?:[ab]{1000}){100}'], syntax: regex}}}");
    assertRefused("a quarter of the heap", SEARCH, json("{query: {bool: {should: %s}}}", large));
    assertEquals(Set.of(0), ids("safety", "{bool: {should: %s}}", large.subList(7, 9)));
  }

  @Test
  void hundredsOfSmallClausesAndThousandsOfLiteralsAreWithinTheBound() {
    assertEquals(Set.of(0), ids("safety", "{bool: {should: %s}}", clauses(500, "{term: {s: %s}}")));
    assertEquals(
        Set.of(0), ids("safety", "{bool: {should: %s}}", clauses(200, "{substring: {s: %s}}")));
    assertEquals(Set.of(0), ids("safety", "{substring: {s: %s}}", clauses(50_000, "%s")));
    assertEquals(Set.of(0), ids("safety", "{terms: {s: %s}}", clauses(50_000, "%s")));
  }

  private static JsonElement slowSearch(String field, String more) {
    return json(
        "{_source: false, " + more + "query: {substring: {%s: {value: %s, syntax: regex}}}}",
        field,
        SLOW);
  }

  /** There is one document, and a scan that ran to its end would make it a hit. */
  @Test
  void aTimeoutStopsAScanInsideOneValue() {
    for (String field : List.of("s", "s.t")) {
      JsonObject reply = ok("POST huge/_search", slowSearch(field, "timeout: '1s', "));
      assertTrue(reply.get("timed_out").getAsBoolean(), reply::toString);
      assertEquals(new JsonArray(), at(reply, "hits", "hits"));
    }
  }

  @Test
  void cancellingTheTaskStopsAScanInsideOneValue() throws InterruptedException {
    CompletableFuture<Reply> search = begin("POST huge/_search", slowSearch("s", ""));
    while (!isScanning()) {
      assertFalse(search.isDone(), () -> "it ended before it could be cancelled: " + search.join());
      Thread.sleep(100);
    }
    ok("POST _tasks/_cancel?actions=indices:data/read/search&wait_for_completion=true", null);
    String reply = search.join().body().toString();
    assertTrue(reply.contains("task_cancelled_exception"), reply);
    assertFalse(isScanning());
  }

  private static boolean isScanning() {
    return text("GET _nodes/node1/hot_threads?interval=50ms&snapshots=2&threads=100")
        .contains("dev.substring.automaton.regex.RegexMatcher");
  }
}
