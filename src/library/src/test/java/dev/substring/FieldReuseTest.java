package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.docs;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.junit.jupiter.api.Test;

/** What a newcomer tries first, and the messages for the mistakes. */
class FieldReuseTest {
  @Test
  void oneFieldServesOneDocumentAfterAnother() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      PackedSubstringField field = new PackedSubstringField(BODY, "plum", "pear");
      for (String next : List.of("a longer fig", "fig", "")) {
        index.writer.addDocument(List.of(field));
        field.setStringValue(next);
      }
      assertEquals(List.of(0), docs(index.searcher(), query("pear")));
      assertEquals(List.of(1, 2), docs(index.searcher(), query("fig")));
      assertEquals(List.of(1), docs(index.searcher(), query("longer")));
      assertThrows(IllegalArgumentException.class, () -> field.setIntValue(1));
    }
  }

  @Test
  void twoFieldsOfOneNameAreRefusedWithTheCureAndNoOtherDocumentIs() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      Field plum = new PackedSubstringField(BODY, "plum");
      Field fig = new PackedSubstringField(BODY, "fig");
      String message =
          assertThrows(
                  IllegalArgumentException.class,
                  () -> index.writer.addDocument(List.of(plum, fig)))
              .getMessage();
      assertTrue(message.contains("named \"body\"") && message.contains("with add"), message);
      // This one is refused before the writer has read the text.
      Field immense = new StringField("id", "x".repeat(40_000), Field.Store.NO);
      assertThrows(
          IllegalArgumentException.class, () -> index.writer.addDocument(List.of(immense, plum)));
      index.writer.addDocuments(
          List.of(
              List.of(fig, new PackedSubstringField("title", "a")), List.of(plum), List.of(fig)));
      assertEquals(2, index.searcher().count(query("fig")));
    }
  }

  @Test
  void explainSaysWhyAStoredFieldIsScanned() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.writer.addDocument(List.of(new StoredField(BODY, "plum")));
      String said = index.searcher().explain(query("plum"), 0).toString();
      assertTrue(
          said.contains("has no substring field") && said.contains("SubstringCodec.upgrade"), said);
    }
  }
}
