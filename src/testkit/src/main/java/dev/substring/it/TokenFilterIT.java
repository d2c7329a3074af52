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
import org.junit.jupiter.api.Test;

/** The token filter {@code substring_match}. */
class TokenFilterIT extends InBothFormats {
  private static JsonElement analysis(String options) {
    return json(
        "{tokenizer: standard, text: 'Banana split bandana', filter: [{type: substring_match, "
            + options
            + "}]}");
  }

  private static List<String> tokens(String options) {
    return at(ok("POST _analyze", analysis(options)), "tokens").getAsJsonArray().asList().stream()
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
