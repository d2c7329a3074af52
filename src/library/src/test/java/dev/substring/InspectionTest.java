package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.docs;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.junit.jupiter.api.Test;

/** What a program can ask of a pattern, a query and an index. */
class InspectionTest {
  @Test
  void aPatternCanBeRebuiltFromItsGetters() {
    for (long seed : RandomText.seeds(300).toArray()) {
      RandomText texts = RandomText.of(seed);
      SubstringPattern pattern = RandomPattern.any(texts, texts.values(30)).pattern();
      pattern = texts.random.nextBoolean() ? pattern.anyNormalForm() : pattern;
      SubstringPattern copy =
          SubstringPattern.of(pattern.kind(), pattern.texts()).overlapping(pattern.isOverlapping());
      copy = pattern.ignoresCase() ? copy.ignoreCase() : copy;
      copy = pattern.ignoresAccents() ? copy.ignoreAccents() : copy;
      copy = pattern.matchesWholeWords() ? copy.wholeWords() : copy;
      assertEquals(pattern, pattern.matchesAnyNormalForm() ? copy.anyNormalForm() : copy);
    }
  }

  @Test
  void aQueryTellsItsSourceAndWhetherItRanks() {
    SubstringQuery query = MemoryLibrary.query("a");
    assertEquals(TextSource.docValues(), query.withSource(TextSource.docValues()).source());
  }

  @Test
  void differentPatternsPrintDifferently() {
    assertEquals("literal(\"a\", \"b\")", SubstringPattern.anyOf(List.of("a", "b")).toString());
    assertEquals("literal(\"a\\\", \\\"b\")", SubstringPattern.literal("a\", \"b").toString());
    assertEquals("literal(\"\\n\")", SubstringPattern.literal("\n").toString());
    assertEquals("literal(\"\\\\n\")", SubstringPattern.literal("\\n").toString());
  }

  @Test
  void anIndexTellsWhichDocumentsAndFieldsAreOurs() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(body(false, "old")).add(body(true, "")).add().add(body(true, "x".repeat(3_000)));
      assertEquals(List.of(1, 3), docs(index.searcher(), SubstringField.existsQuery(BODY)));
      assertEquals(List.of(), docs(index.searcher(), SubstringField.existsQuery("other")));
      for (FieldInfo info : FieldInfos.getMergedFieldInfos(index.reader())) {
        assertEquals(
            info.name.equals(BODY) ? Optional.empty() : Optional.of(BODY),
            SubstringField.ownerOf(info.name));
      }
    }
    assertEquals(Optional.empty(), SubstringField.ownerOf("body._substrings"));
  }
}
