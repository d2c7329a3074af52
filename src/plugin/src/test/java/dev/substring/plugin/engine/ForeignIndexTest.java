package dev.substring.plugin.engine;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignIndexTest {
  private static void check(String json) {
    new ForeignIndex("i", Set.of("s"), Map.of()).check("a request", json.replace('\'', '"'), true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'query_string' : {'query': 's:a*', 'analyzer': 'keyword'}}",
        "{'query_string':{'query':'t:\\'a\\' AND s:/a.*/'}}",
        "{'simple_query_string':{'query':'a*','analyze_wildcard':'true'}}",
        "{'template':{'source':'{\\'query_string\\':{\\'query\\':\\'s:/{{name}}.*/\\'}}'}}",
        "{'template':{'id':'stored'}}",
        "{'match':{'s':{'query':'a','analyzer':'synonyms'}}}",
        "{'common':{'s':{'query':'a'}}}",
        "{'span_term':{'s._substring':'4111'}}",
        "{'wrapper':{'query':'e30='}}"
      })
  void whatMayReadTermsIsRefused(String json) {
    assertThrows(IllegalArgumentException.class, () -> check(json));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'query_string':{'query':'s:*a*','analyze_wildcard':true,'time_zone':'Europe/Oslo'}}",
        "{'simple_query_string':{'query':'a*','analyze_wildcard':false}}",
        "{'match':{'t':{'query':'a/b','analyzer':'keyword'}}}",
        "{'suggest':{'a':{'text':'b','term':{'field':'t'}}}}"
      })
  void whatDashboardsSendPasses(String json) {
    assertDoesNotThrow(() -> check(json));
  }

  @Test
  void aLongQueryTakesNoStack() {
    assertDoesNotThrow(() -> check("{'query_string':{'query':'" + "a\\n".repeat(200_000) + "'}}"));
  }

  @Test
  void fieldsAreFoundInObjectsSubFieldsAndAliases() {
    Map<String, ?> ours = Map.of("type", "substring");
    Map<String, ?> fields =
        Map.of(
            "a", Map.of("properties", Map.of("b", ours, "type", Map.of("type", "keyword"))),
            "t", Map.of("type", "text", "fields", Map.of("sub", ours)),
            "other", Map.of("type", "alias", "path", "a.b"));
    assertEquals(
        Set.of("a.b", "t.sub", "other"), ForeignIndex.fieldsOf(Map.of("properties", fields)));
  }
}
