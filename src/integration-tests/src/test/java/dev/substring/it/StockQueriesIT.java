package dev.substring.it;

import static dev.substring.it.Rest.GSON;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.ids;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;

/** The hosts' own queries find on a substring field what they find on a keyword field. */
class StockQueriesIT extends InBothFormats {
  private static final String INDEX = "stock";
  private static final long SEED = Long.getLong("it.seed", 1);
  private static final String[] LETTERS =
      "a,b,a,b,A,B,k,K,\u212A,i,İ,я,Я,😀,1,2,-,.,*,\\,\n, ".split(",");
  private static final List<String> VALUES = new ArrayList<>();

  private final Random random = new Random(SEED + 1);

  @BeforeParameterizedClassInvocation
  static void indexValues() {
    Random random = new Random(SEED);
    VALUES.clear();
    VALUES.addAll(List.of("", "ab", "AB", "abab", "a\\", "12", "007", "a b", "ab".repeat(3_000)));
    Stream.generate(() -> pick(random, LETTERS, random.nextInt(7))).limit(400).forEach(VALUES::add);
    List<Object> documents =
        new ArrayList<>(List.of("{}", "{s: null}", "{s: []}", "{s: [ab, ba]}"));
    VALUES.forEach(value -> documents.add(Map.of("s", value)));
    createIndex(
        INDEX,
        """
        {properties: {s: {type: substring, fields: {k: {type: keyword},
          low: {type: substring, normalizer: lowercase}, lowK: {type: keyword, normalizer: lowercase}}}}}
        """);
    index(INDEX, documents);
  }

  private static String pick(Random random, String[] parts, int count) {
    return random
        .ints(count, 0, parts.length)
        .mapToObj(i -> parts[i])
        .collect(Collectors.joining());
  }

  /** The query's first argument is the field. Returns the number of hits. */
  private static int agree(String query, Object options) {
    agree(query, options, "s.lowK", "s.low");
    return agree(query, options, "s.k", "s");
  }

  private static int agree(String query, Object options, String keyword, String ours) {
    Set<Integer> expected = ids(INDEX, query, keyword, options);
    assertEquals(
        expected,
        ids(INDEX, query, ours, options),
        () -> "-Dit.seed=" + SEED + " " + query + " " + ours + " " + GSON.toJson(options));
    return expected.size();
  }

  private int agreeAtRandom(String query, int rounds, Supplier<String> values) {
    int hits = 0;
    for (int i = 0; i < rounds; i++) {
      String value = values.get();
      boolean ignoreCase = random.nextBoolean() && !value.isEmpty();
      hits +=
          agree(
              "{" + query + ": {%s: %s}}", Map.of("value", value, "case_insensitive", ignoreCase));
    }
    return hits;
  }

  private String anyValue() {
    return VALUES.get(9 + random.nextInt(VALUES.size() - 9));
  }

  @Test
  void termMatchesWholeValues() {
    assertTrue(agreeAtRandom("term", rounds(40), this::anyValue) >= rounds(40));
    assertTrue(agree("{term: {%s: %s}}", "") > 0);
    assertEquals(1, agree("{term: {%s: %s}}", "ab".repeat(3_000)));
    assertEquals(0, agree("{term: {%s: %s}}", "ab".repeat(2_999)));
    assertTrue(agree("{term: {%s: %s}}", 12) > 0);
    assertTrue(agree("{match: {%s: %s}}", "a b") > 0);
    assertTrue(agree("{match_phrase: {%s: %s}}", "a b") > 0);
  }

  @Test
  void termsMatchesAnyOfItsValues() {
    for (int i = 0; i < rounds(10); i++) {
      assertTrue(agree("{terms: {%s: %s}}", Stream.generate(this::anyValue).limit(5).toList()) > 0);
    }
  }

  @Test
  void prefixMatchesTheStart() {
    assertTrue(
        agreeAtRandom("prefix", rounds(40), () -> pick(random, LETTERS, 1 + random.nextInt(2)))
            > 0);
  }

  @Test
  void wildcardCoversTheWholeValueAndCrossesLines() {
    String[] parts = "*,*,*,*,?,a,b,A,k,I,Я,😀,.,\n,\\*,\\\\,\\a,\\A".split(",");
    assertTrue(
        agreeAtRandom("wildcard", rounds(150), () -> pick(random, parts, 1 + random.nextInt(4)))
            > 0);
    for (String wildcard : List.of("*", "**", "a\\", "*\\\\", "*abab*", "*ab*ba*")) {
      assertTrue(agree("{wildcard: {%s: %s}}", wildcard) > 0, wildcard);
    }
    agree("{wildcard: {%s: %s}}", "");
    assertTrue(
        agree("{wildcard: {%s: %s}}", Map.of("value", "\\ab", "case_insensitive", true)) > 0);
  }

  @Test
  void regexpIsInTheHostsDialect() {
    assertTrue(agreeAtRandom("regexp", rounds(200), () -> regexp(3)) > 0);
    // OpenSearch 3 has the complement only when it is asked for by name.
    String flags = "COMPLEMENT|INTERSECTION|INTERVAL|ANYSTRING|EMPTY";
    for (int i = 0; i < rounds(50); i++) {
      agree(
          "{regexp: {%s: %s}}",
          Map.of("value", regexp(1) + "~(" + regexp(2) + ")", "flags", flags));
    }
    for (String regexp : List.of("<1-12>", "@&~(a.*)", "\"a b\"", "#|ab", "a(#b)*", "()", "a{0}")) {
      agree("{regexp: {%s: %s}}", regexp);
      agree("{regexp: {%s: %s}}", Map.of("value", regexp, "flags", "NONE"));
    }
  }

  @Test
  void aRepeatOverTheLibrarysLimitIsLeftToLucene() {
    assertEquals(1, ids(INDEX, "{regexp: {s: '(ab){3000}'}}").size());
    assertEquals(Set.of(), ids(INDEX, "{regexp: {s: '(ab){2999}'}}"));
  }

  private String regexp(int depth) {
    String[] atoms =
        "a,b,k,Я,😀,ab,.,.*,.*,@,[ab],[^a],[^B],[a-k],[^a-z1],\\d,\\W,\\.,\\-,\"a.\",<1-21>,#"
            .split(",");
    return switch (depth == 0 ? 0 : random.nextInt(9)) {
      case 0 -> pick(random, atoms, 1);
      case 1 -> "(" + regexp(depth - 1) + "|" + regexp(depth - 1) + ")";
      case 2 -> "(" + regexp(depth - 1) + ")" + pick(random, "* + ? {2} {1,2} {2,}".split(" "), 1);
      case 3 -> "(" + regexp(depth - 1) + "&" + regexp(depth - 1) + ")";
      case 4 -> "~(" + regexp(depth - 1) + ")";
      case 5 -> ".*" + regexp(depth - 1) + ".*";
      default -> regexp(depth - 1) + regexp(depth - 1);
    };
  }

  @Test
  void theIndexLeavesFewDocumentsToCheck() {
    createIndex("narrow", "{properties: {s: {type: substring}}}");
    index(
        "narrow",
        IntStream.range(0, 300)
            .mapToObj(i -> Map.of("s", i == 7 ? "needle 7 in hay" : "just hay " + i))
            .toList());
    for (String query :
        List.of(
            "{term: {s: 'needle 7 in hay'}}",
            "{terms: {s: ['needle 7 in hay', absent]}}",
            "{prefix: {s: {value: NEED, case_insensitive: true}}}",
            "{wildcard: {s: '*eedl*hay'}}",
            "{regexp: {s: '.*eedle [0-9].*'}}",
            "{regexp: {s: 'needle <1-9>.*'}}",
            "{query_string: {query: 's:*eedl*'}}")) {
      JsonObject reply = ok("POST narrow/_search", json("{profile: true, query: " + query + "}"));
      assertEquals(1, at(reply, "hits", "total", "value").getAsInt(), query);
      JsonElement work = at(reply, "profile", "shards", 0, "searches", 0, "query", 0, "breakdown");
      int visited = at(work, "next_doc_count").getAsInt() + at(work, "advance_count").getAsInt();
      assertTrue(visited < 10, query + " " + work);
    }
  }

  @Test
  void existsCountsAnEmptyStringButNoNull() {
    assertEquals(VALUES.size() + 1, agree("{exists: {field: %s, boost: %s}}", 1));
  }

  @Test
  void rangeAndFuzzyCompareWholeValues() {
    for (int i = 0; i < rounds(10); i++) {
      agree(
          "{range: {%s: %s}}",
          Map.of(i % 2 == 0 ? "gt" : "gte", anyValue(), i % 3 == 0 ? "lt" : "lte", anyValue()));
    }
    assertTrue(agree("{range: {%s: %s}}", Map.of("gte", "я")) > 0);
    for (int prefix = 0; prefix < 2; prefix++) {
      Object options =
          Map.of("value", "abba", "fuzziness", 1, "prefix_length", prefix, "max_expansions", 500);
      assertTrue(agree("{fuzzy: {%s: %s}}", options) > 0);
    }
  }

  @Test
  void queryStringUsesTheSameQueries() {
    for (String text :
        List.of(
            "ab", "ab*", "*ba*", "a?", "\"a b\"", "ab OR 12", "*", "[a TO b]", "abba~1", "/a.*/")) {
      assertTrue(agree("{query_string: {default_field: %s, query: %s}}", text) > 0, text);
    }
    assertTrue(agree("{simple_query_string: {fields: [%s], query: %s}}", "ab*") > 0);
    assertEquals(
        ids(INDEX, "{wildcard: {'s.low': '*ba*'}}"),
        ids(INDEX, "{query_string: {fields: ['s*'], query: '*ba*'}}"));
  }
}
