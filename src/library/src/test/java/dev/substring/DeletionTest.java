package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.but;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.search.Query;
import org.junit.jupiter.api.Test;

/** Deleting by query without putting the writer at risk. */
class DeletionTest {
  @Test
  void theHitsOfAnyQueryAreDeletedWhetherFlushedOrNot() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(body(true, "plum")).add(body(true, "fig")).writer.commit();
      index.add(body(false, "plums")).add(body(true, "plum jam"));
      assertEquals(
          2, SubstringQuery.deleteDocuments(index.writer, but(query("plum"), query("jam"))));
      assertEquals(0, SubstringQuery.deleteDocuments(index.writer, query("plums")));
      assertEquals(2, index.reader().numDocs());
      assertEquals(1, index.searcher().count(query("plum")));
    }
  }

  @Test
  void aFailureDeletesNothingAndLeavesTheWriterOpen() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(body(true, "plum")).writer.flush();
      index.add(new TextField(BODY, "plum", Field.Store.NO));
      assertThrows(
          IllegalStateException.class,
          () -> SubstringQuery.deleteDocuments(index.writer, query("plum")));
      index.writer.commit();
      assertEquals(2, index.reader().numDocs());
    }
  }

  @Test
  void anInterruptBeforeOrDuringTheSearchLosesNothing() throws IOException {
    Query interrupting =
        query("plum")
            .withSource(
                (segment, field) ->
                    doc -> {
                      Thread.currentThread().interrupt();
                      return List.of("x".repeat(2_000_000) + "plum");
                    });
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(body(false, "plum"));
      for (int attempt = 0; attempt < 2; attempt++) {
        assertThrows(
            CancellationException.class,
            () -> SubstringQuery.deleteDocuments(index.writer, interrupting));
      }
      assertTrue(Thread.interrupted());
      index.writer.commit();
      assertEquals(1, index.reader().numDocs());
    }
  }

  @Test
  void anInterruptDoesNotStopAWriterThatDeletesByTheQuery() throws IOException {
    for (Keeping keeping : Keeping.values()) {
      try (MemoryLibrary index = new MemoryLibrary()) {
        index.add(body(keeping, "x".repeat(2_000_000) + "plum")).writer.commit();
        index.add(body(keeping, "y".repeat(2_000_000))).add(body(keeping, "plum"));
        index.writer.deleteDocuments(
            new SubstringQuery(BODY, SubstringPattern.regex("[pq]\\w\\w[mn]")));
        Thread.currentThread().interrupt();
        try {
          index.writer.commit();
        } finally {
          assertTrue(Thread.interrupted());
        }
        assertEquals(1, index.reader().numDocs());
      }
    }
  }

  @Test
  void aMergeThatEndsDuringTheSearchSparesNoHit() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add().add().writer.flush();
      index.add().add();
      Query merging =
          query("plum")
              .withSource(
                  (segment, field) -> {
                    index.writer.forceMerge(1);
                    return doc -> List.of(doc % 2 == 0 ? "plum" : "fig");
                  });
      assertEquals(2, SubstringQuery.deleteDocuments(index.writer, merging));
      assertEquals(2, index.reader().numDocs());
    }
  }
}
