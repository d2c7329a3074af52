package dev.substring.it;

import static dev.substring.it.Rest.CLUSTER;
import static dev.substring.it.Rest.assertRefused;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.ids;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The token filter and the tokenizers. */
class TokenFilterIT extends InBothFormats {
  private static JsonElement analysis(String options) {
    return json(
        "{tokenizer: standard, text: 'Banana split bandana', filter: [{type: substring_match, "
            + options
            + "}]}");
  }

  private static List<String> tokens(String options) {
    return tokens(analysis(options));
  }

  private static List<String> tokens(JsonElement analysis) {
    return at(ok("POST _analyze", analysis), "tokens").getAsJsonArray().asList().stream()
        .map(token -> at(token, "token").getAsString() + "@" + at(token, "start_offset"))
        .toList();
  }

  @Test
  void itEmitsMatchesOrKeepsOrDropsTokens() {
    assertEquals(List.of("ana@1", "ana@3", "ana@17"), tokens("pattern: ana"));
    assertEquals(
        List.of("Banana@0", "split@7"),
        tokens("patterns: [BANA, lit], ignoreCase: true, mode: keep"));
    assertEquals(List.of("split@7"), tokens("pattern: 'a[nd]{1,2}a', syntax: regex, mode: drop"));
    assertEquals(
        List.of("Banana@0", "split@7", "lit@9", "bandana@13"),
        tokens("pattern: lit, preserveOriginal: true"));
  }

  @Test
  void theTokenizerMatchesAcrossWords() {
    String request =
        "{text: 'Banana split', tokenizer: {type: substring_match, patterns: ['A S', nan], %s: true}}";
    assertEquals(List.of("nan@2", "a s@5"), tokens(json(request, "ignoreCase")));
    assertRefused("preserveOriginal", "POST _analyze", json(request, "preserveOriginal"));
  }

  @Test
  void aTextFieldWithGramsLeavesFewDocumentsToScan() {
    createIndex(
        "grams",
        "analysis: {analyzer: {a: {tokenizer: substring_grams, filter: [lowercase, stop]}}}, ",
        "{properties: {t: {type: text, analyzer: a}, other: {type: keyword, copy_to: t}}}");
    index(
        "grams",
        IntStream.range(0, 300)
            .mapToObj(i -> i == 7 ? "{t: hay, other: 'with that Needle'}" : "{t: 'hay " + i + "'}")
            .toList());
    JsonElement reply =
        ok("POST grams/_search", json("{profile: true, query: {substring: {t: 'that Need'}}}"));
    assertEquals(7, at(reply, "hits", "hits", 0, "_id").getAsInt());
    JsonElement work = at(reply, "profile", "shards", 0, "searches", 0, "query", 0, "breakdown");
    assertEquals(1, at(work, "match_count").getAsInt(), work::toString);
    assertEquals(3, tokens(json("{tokenizer: substring_grams, text: 'я'}")).size());
  }

  @Test
  void anIndexReadsItsPatternsFromTheConfigurationFolder() throws IOException {
    for (int node = 0; node < 2; node++) {
      Files.writeString(CLUSTER.config(node).resolve("patterns.txt"), "nan\nlit\n")
          .toFile()
          .setReadable(true, false);
    }
    createIndex(
        "filter",
        """
        analysis: {filter: {f: {type: substring_match, patternFile: 'patterns.txt'}},
          analyzer: {a: {tokenizer: standard, filter: [f]}}},
        """,
        "{properties: {t: {type: text, analyzer: a}}}");
    index("filter", List.of("{t: 'banana split'}", "{t: bandana}"));
    assertEquals(Set.of(0), ids("filter", "{term: {t: lit}}"));
  }

  @Test
  void badSettingsAreRefusedByName() {
    assertRefused("needs a pattern", "POST _analyze", analysis("mode: keep"));
    assertRefused("colour", "POST _analyze", analysis("pattern: a, colour: red"));
    assertRefused("not closed", "POST _analyze", analysis("pattern: 'a(', syntax: regex"));
    assertRefused(
        "outside the configuration", "POST _analyze", analysis("patternFile: '../patterns.txt'"));
  }
}
