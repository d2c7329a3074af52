package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.docs;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.FilterNumericDocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Documents that lack a field must not cost each search a walk through those that have it. */
class SparseFieldTest {
  private static final int DOCS = 600;

  private int visits;

  /** A source of an application's own, which has text for the last document alone. */
  private final TextSource own =
      new TextSource() {
        @Override
        public Values open(LeafReaderContext segment, String field) {
          return doc -> {
            visits++;
            return doc == DOCS ? List.of("a quince") : List.of();
          };
        }

        @Override
        public boolean isCacheable(LeafReaderContext segment, String field) {
          return true;
        }
      };

  /** Counts the documents whose norms are looked at. */
  private IndexSearcher watched(DirectoryReader reader) {
    IndexSearcher searcher =
        new IndexSearcher(
            new FilterLeafReader(reader.leaves().get(0).reader()) {
              @Override
              public NumericDocValues getNormValues(String field) throws IOException {
                return new FilterNumericDocValues(super.getNormValues(field)) {
                  @Override
                  public int nextDoc() throws IOException {
                    visits++;
                    return super.nextDoc();
                  }

                  @Override
                  public int advance(int target) throws IOException {
                    visits++;
                    return super.advance(target);
                  }
                };
              }

              @Override
              public CacheHelper getCoreCacheHelper() {
                return in.getCoreCacheHelper();
              }

              @Override
              public CacheHelper getReaderCacheHelper() {
                return in.getReaderCacheHelper();
              }
            });
    searcher.setQueryCache(null);
    return searcher;
  }

  private static MemoryLibrary index(Keeping keeping, int lackingEvery) throws IOException {
    MemoryLibrary index = new MemoryLibrary();
    for (int doc = 0; doc < DOCS; doc++) {
      String text = doc == 0 ? "a quince" : "an apple";
      if (doc % lackingEvery == 1) {
        index.add(new StringField("id", "lacking" + doc, Field.Store.NO));
      } else {
        index.add(body(keeping, text), new TextField(BODY, text, Field.Store.NO));
      }
    }
    return index.add(new TextField(BODY, "a quince", Field.Store.YES));
  }

  @ParameterizedTest
  @CsvSource({"FORMAT_1,600", "FORMAT_1,2", "FORMAT_2,600", "FORMAT_2,2"})
  void onlyTheFirstSearchOfASegmentWalksItsDocuments(Keeping keeping, int lackingEvery)
      throws IOException {
    try (MemoryLibrary index = index(keeping, lackingEvery)) {
      for (TextSource source : List.of(TextSource.storedOrDocValues(), own)) {
        SubstringQuery query = query("quince").withSource(source);
        assertEquals(List.of(0, DOCS), docs(watched(index.reader()), query));
        visits = 0;
        assertEquals(List.of(0, DOCS), docs(watched(index.reader()), query));
        assertTrue(visits <= 1, visits + " visits");
      }
    }
  }

  @Test
  void whatOneSourceLacksAnotherMayHave() throws IOException {
    try (MemoryLibrary index = index(Keeping.FORMAT_2, DOCS)) {
      IndexSearcher searcher = index.searcher();
      assertEquals(List.of(0, DOCS), docs(searcher, query("quince").withSource(own)));
      List<String> changing = new ArrayList<>();
      SubstringQuery query = query("quince").withSource((segment, field) -> doc -> changing);
      assertEquals(List.of(0), docs(searcher, query));
      changing.add("quince");
      assertEquals(List.of(0, 1, DOCS), docs(searcher, query));
    }
  }

  @Test
  void anUpdateCanGiveTextToADocumentThatHadNoneAndTakeItAway() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(
          body(Keeping.FORMAT_2, "a fig"),
          new StoredField(BODY, "a quince"),
          new StringField("id", "0", Field.Store.NO));
      index.add(new StringField("id", "1", Field.Store.NO));
      assertEquals(List.of(), docs(index.searcher(), query("quince")));
      PackedSubstringField text = new PackedSubstringField(BODY, "a quince");
      index.writer.updateDocValues(new Term("id", "1"), text);
      assertEquals(List.of(1), docs(index.searcher(), query("quince")));
      index.writer.updateDocValues(
          new Term("id", "0"), new BinaryDocValuesField(text.name(), null));
      assertEquals(List.of(0, 1), docs(index.searcher(), query("quince")));
    }
  }
}
