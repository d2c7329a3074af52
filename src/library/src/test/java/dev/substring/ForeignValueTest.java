package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.docs;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bytes that a program has put into a packed field's doc value by itself. */
class ForeignValueTest {
  private static final String PACKED = new PackedSubstringField(BODY).name();

  /** {@code hello wor}, and then with its end cut short in each way. */
  @ParameterizedTest
  @ValueSource(strings = {"", "e0", "f0ff", "80ff", "f7bfbfbfff"})
  void itIsAnErrorUntilItIsDeletedAndNeverRunsIntoTheNextDocument(String end) throws IOException {
    BytesRef foreign = new BytesRef(HexFormat.of().parseHex("68656c6c6f20776f72" + end));
    List<Codec> codecs = new ArrayList<>(List.of(TestUtil.getDefaultCodec()));
    SearchRoutes.PACKINGS.forEach(packing -> codecs.add(SearchRoutes.codec(packing)));
    for (Codec codec : codecs) {
      try (MemoryLibrary index = new MemoryLibrary(config -> config.setCodec(codec))) {
        index.add(
            new BinaryDocValuesField(PACKED, foreign), new StringField("id", "0", Field.Store.NO));
        index.add(body(Keeping.FORMAT_2, "ld peace")).add(body(Keeping.FORMAT_2, "the world"));
        IndexSearcher searcher = index.searcher();
        String message =
            assertThrows(IllegalStateException.class, () -> searcher.count(query("world")))
                .getMessage();
        assertTrue(
            message.contains(PACKED + "\" was not written by PackedSubstringField"), message);

        index.writer.deleteDocuments(new Term("id", "0"));
        assertEquals(List.of(2), docs(index.searcher(), query("world")));
        assertEquals(
            List.of(1),
            docs(index.searcher(), new SubstringQuery(BODY, SubstringPattern.regex("\\Ald pe"))));
        // A cache or a rescorer asks about deleted documents too.
        assertFalse(index.searcher().explain(query("world"), 0).isMatch());
      }
    }
  }

  @Test
  void explainNamesItAndAnUpgradeBringsTheIndexBack() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(
          new BinaryDocValuesField(PACKED, new BytesRef("raw")),
          new StringField("id", "0", Field.Store.NO));
      index.add(body(Keeping.FORMAT_2, "the world")).writer.deleteDocuments(new Term("id", "0"));
      String explained = index.searcher().explain(query("world"), 1).toString();
      assertTrue(explained.contains("not written by PackedSubstringField"), explained);
      index.writer.close();
      SubstringCodec.upgrade(index.directory, new IndexWriterConfig(), BODY);
      try (DirectoryReader reader = DirectoryReader.open(index.directory)) {
        explained = new IndexSearcher(reader).explain(query("world"), 0).toString();
        assertTrue(explained.startsWith("1.0") && !explained.contains("scanned"), explained);
      }
    }
  }
}
