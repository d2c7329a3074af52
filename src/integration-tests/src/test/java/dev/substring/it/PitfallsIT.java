package dev.substring.it;

import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.matches;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The cases with known answers, on each kind of field. */
class PitfallsIT extends InBothFormats {
  private static final Map<String, String> OPTIONS =
      Map.of(
          "ignoreCase", "case_insensitive",
          "ignoreAccents", "ignore_accents",
          "wholeWords", "whole_words",
          "overlapping", "overlapping");

  @TestFactory
  Stream<DynamicTest> everyCaseGivesItsMatchesOnEveryKindOfField() throws IOException {
    List<JsonElement> cases;
    try (InputStream in =
        Files.newInputStream(
            Path.of("src/library/src/test/resources/dev/substring/pitfalls.jsonl"))) {
      cases =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(JsonParser::parseString)
              .toList();
    }
    createIndex(
        "pitfalls",
        """
        {properties: {body: {type: substring, fields: {
          text: {type: text}, stored: {type: text, store: true}, keyword: {type: keyword}}}}}
        """);
    index("pitfalls", cases.stream().map(known -> Map.of("body", at(known, "values"))).toList());
    return IntStream.range(0, cases.size())
        .mapToObj(
            id ->
                DynamicTest.dynamicTest(
                    at(cases.get(id), "name").getAsString(), () -> check(id, cases.get(id))));
  }

  private static void check(int id, JsonElement known) {
    Map<String, Object> options = new HashMap<>();
    options.put("value", at(known, "pattern"));
    options.put("syntax", at(known, "kind").getAsString().replace("anyOf", "literal"));
    OPTIONS.forEach((name, option) -> options.compute(option, (key, old) -> at(known, name)));
    for (String field : List.of("body", "body.text", "body.stored", "body.keyword")) {
      List<List<Integer>> found =
          matches("pitfalls", field, options).getOrDefault(id, List.of()).stream()
              .map(match -> List.of(match.value(), match.start(), match.end()))
              .toList();
      assertEquals(at(known, "matches"), json("%s", found), field + " " + known);
    }
  }
}
