package dev.substring.plugin.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.PassageFormat;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.plugin.engine.ForeignIndex;
import dev.substring.plugin.fetch.FieldHighlighter;
import dev.substring.plugin.fetch.HighlightRequest;
import dev.substring.plugin.fetch.MatchLister;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.Paths;
import dev.substring.shared.Likeness;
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
    assertEquals(List.of("a", "7"), request.options().get("value"));
    assertEquals(request.body(), SubstringRequest.parse(request.body()).body());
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
                List.of(
                    Map.of(
                        "field", "s", "value", 0, "start", 4, "end", 7, "pattern", 0, "text",
                        "ana")),
            "substring_matches_truncated", List.of(true)),
        new MatchLister(shard, shard.searcher, query, Map.of(), 1).fields(segment, 0));
  }

  @Test
  void aFieldsOptionsHoldUnlessTheQuerySetsItsOwn() throws IOException {
    Comparison comparison = new Comparison(false, new Likeness(true, true, false));
    FakeShard shard =
        FakeShard.of(List.of("Café", "café", "cafe"), true, comparison, value -> value);
    Map<Object, List<Integer>> hits =
        Map.of(
            "cafe",
            List.of(0, 1, 2),
            Map.of("value", "cafe", "case_insensitive", false),
            List.of(1, 2),
            Map.of("value", "CAFE", "ignore_accents", false),
            List.of(2));
    for (Map.Entry<Object, List<Integer>> asked : hits.entrySet()) {
      SubstringRequest sent = SubstringRequest.parse(parse(asked.getKey()).body());
      assertEquals(asked.getValue(), shard.hits(sent.toQuery(shard)));
    }
  }

  @Test
  void theFetchPhaseListsMatchesWhenNoRoomIsLeftForTables() throws IOException {
    FakeShard shard = FakeShard.of(List.of("a banana"), true, Comparison.EXACT, value -> value);
    Query query = parse("nan").toQuery(shard);
    SubstringQuery filler = new SubstringQuery("s", SubstringPattern.literal("nan"));
    for (long lean = filler.withoutTables().searchRamBytes();
        shard.budget().grantTables(filler).searchRamBytes() > lean; ) {
      assertEquals(List.of(0), shard.hits(query));
    }
    assertEquals(
        List.of(
            Map.of("field", "s", "value", 0, "start", 4, "end", 7, "pattern", 0, "text", "nan")),
        new MatchLister(shard, shard.searcher, query, Map.of(), 1)
            .fields(shard.searcher.getLeafContexts().get(0), 0)
            .get(MatchLister.NAME));
  }

  @Test
  void aShardThatThePluginsEngineShouldRunAndDoesNotIsNotSearched() throws IOException {
    FakeShard shard = FakeShard.of(List.of("a banana"));
    assertNull(ForeignIndex.betweenEngines(shard, () -> true));
    Query refusal = ForeignIndex.betweenEngines(shard, () -> false);
    assertThrows(IllegalArgumentException.class, () -> shard.hits(refusal));
  }

  @Test
  void aPatternOfNamesCoversAPathOrAnObjectAboveIt() {
    assertEquals(List.of("a.b", "a"), Paths.above("a.b.c"));
    assertTrue(Paths.covers("a.*x", "a.box.c"));
    assertFalse(Paths.covers("a.b", "a.box"));
  }
}
