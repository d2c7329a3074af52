package dev.substring.plugin.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.PassageFormat;
import dev.substring.plugin.fetch.FieldHighlighter;
import dev.substring.plugin.fetch.HighlightRequest;
import dev.substring.plugin.fetch.MatchLister;
import dev.substring.plugin.shard.Paths;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.junit.jupiter.api.Test;

/** The query's body, and the highlights and offsets that it leads to. */
class RequestTest {
  private static SubstringRequest parse(Object options) {
    return SubstringRequest.parse(Map.of("s", options));
  }

  @Test
  void aBodySurvivesTheWireAndAWrongOptionIsNamed() {
    SubstringRequest request =
        parse(Map.of("value", List.of("a", 7), "syntax", "regex", "overlapping", "true"));
    assertEquals(List.of("a", "7"), request.values());
    assertEquals(request, SubstringRequest.parse(request.body()));
    String message =
        assertThrows(
                IllegalArgumentException.class, () -> parse(Map.of("value", "a", "colour", "red")))
            .getMessage();
    assertEquals("[substring] does not support [colour]", message);
  }

  @Test
  void aHitGetsItsFragmentsAndAListThatSaysWhenItIsCut() throws IOException {
    FakeShard shard = FakeShard.of(List.of("a <Banana>"));
    LeafReaderContext segment = shard.searcher.getLeafContexts().get(0);
    Query query = parse(Map.of("value", "ANA", "case_insensitive", true)).toQuery(shard);
    HighlightRequest request =
        new HighlightRequest(
            "s", false, query, field -> false, PassageFormat.HTML, 100, 5, false, 0);
    assertEquals(
        List.of("a &lt;B<mark>anana</mark>&gt;"),
        FieldHighlighter.of(shard, shard.searcher, List.of(request))
            .get(0)
            .fragments(segment, 0, Set.of()));
    assertEquals(
        Map.of(
            "substring_matches",
                List.of(Map.of("field", "s", "value", 0, "start", 4, "end", 7, "pattern", 0)),
            "substring_matches_truncated", List.of(true)),
        new MatchLister(shard, shard.searcher, query, 1).fields(segment, 0));
  }

  @Test
  void aPatternOfNamesCoversAPathOrAnObjectAboveIt() {
    assertEquals(List.of("a.b", "a"), Paths.above("a.b.c"));
    assertTrue(Paths.covers("a.*x", "a.box.c"));
    assertFalse(Paths.covers("a.b", "a.box"));
  }
}
