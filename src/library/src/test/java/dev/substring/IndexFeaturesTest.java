package dev.substring;

import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.docs;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.shared.base.Scoring;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.apache.lucene.search.join.ScoreMode;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.apache.lucene.search.join.ToParentBlockJoinQuery;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The ways in which Lucene moves, hides and shares documents. Each test mixes both formats and
 * stored text.
 */
class IndexFeaturesTest {
  private static final int DOCS = 36;
  private static final SubstringQuery QUINCE = query("quince");

  @Test
  void anIndexSortMovesPagesWithTheirDocuments() throws IOException {
    Sort backwards = new Sort(new SortField("number", SortField.Type.LONG, true));
    try (MemoryLibrary index =
        new MemoryLibrary(config -> config.setIndexSort(backwards).setMaxBufferedDocs(10))) {
      add(index, 0, DOCS);
      assertMatches(index.searcher(), id -> true);
      index.writer.forceMerge(1);
      assertMatches(index.searcher(), id -> true);
      assertEquals(DOCS - 1, id(index.searcher(), 0));
    }
  }

  @Test
  void softDeletedDocumentsDoNotMatchEvenWhenAMergeKeepsThem() throws IOException {
    try (MemoryLibrary index =
        new MemoryLibrary(
            config ->
                config
                    .setSoftDeletesField("gone")
                    .setMaxBufferedDocs(10)
                    .setMergePolicy(
                        new SoftDeletesRetentionMergePolicy(
                            "gone", MatchAllDocsQuery::new, config.getMergePolicy())))) {
      add(index, 0, DOCS);
      for (int id = 0; id < 9; id++) {
        index.writer.updateDocValues(
            new Term("id", Integer.toString(id)), new NumericDocValuesField("gone", 1));
      }
      assertMatches(index.searcher(), id -> id >= 9);
      index.writer.forceMerge(1);
      index.writer.commit();
      try (DirectoryReader all = DirectoryReader.open(index.directory)) {
        assertMatches(new IndexSearcher(all), id -> true);
        assertMatches(
            QueryCacheTest.caching(new SoftDeletesDirectoryReaderWrapper(all, "gone")),
            id -> id >= 9);
      }
    }
  }

  @Test
  void addIndexesCarriesPagesOverFromDirectoriesAndFromReaders() throws IOException {
    try (MemoryLibrary target = new MemoryLibrary();
        MemoryLibrary copied = new MemoryLibrary();
        MemoryLibrary merged = new MemoryLibrary()) {
      add(target, 0, 12);
      add(copied, 12, 24);
      add(merged, 24, DOCS);
      copied.writer.close();
      merged.writer.deleteDocuments(new Term("id", "25"));
      target.writer.addIndexes(copied.directory);
      target.writer.addIndexes((CodecReader) merged.reader().leaves().get(0).reader());
      assertMatches(target.searcher(), id -> id != 25);
      target.writer.forceMerge(1);
      assertMatches(target.searcher(), id -> id != 25);
      target.writer.close();
      try (CheckIndex check = new CheckIndex(target.directory)) {
        assertTrue(check.checkIndex().clean);
      }
    }
  }

  @Test
  void threadsShareOneQueryAndOneConcurrentSearcher() throws Exception {
    // Before Lucene 9.9, a search from a thread of the searcher's own pool can wait for ever.
    ExecutorService pool = Executors.newCachedThreadPool();
    try (MemoryLibrary index =
        new MemoryLibrary(
            config -> config.setMaxBufferedDocs(3).setMergePolicy(NoMergePolicy.INSTANCE))) {
      add(index, 0, DOCS);
      IndexSearcher searcher = new IndexSearcher(index.reader(), pool);
      assertTrue(searcher.getSlices().length > 1);
      SubstringQuery fresh =
          new SubstringQuery(MemoryLibrary.BODY, SubstringPattern.regex("qu[a-z]+ce")).scored();
      Callable<Map<Integer, List<Match>>> search = () -> matches(searcher, fresh);
      for (Future<?> result : pool.invokeAll(Collections.nCopies(16, search))) {
        assertEquals(expected(id -> true), result.get());
      }
    } finally {
      pool.shutdown();
    }
  }

  @ParameterizedTest
  @EnumSource
  void blockJoinsWorkInBothDirections(Keeping paged) throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      addBlock(index, paged, "orchard", "a quince", "a fig");
      addBlock(index, paged, "market");
      addBlock(index, paged, "kitchen", "a fig", "quin ince");
      addBlock(index, paged, "old orchard", "a fig", "quince and quince");
      IndexSearcher searcher = index.searcher();
      BitSetProducer parents = new QueryBitSetProducer(new TermQuery(new Term("kind", "parent")));
      for (ScoreMode mode : ScoreMode.values()) {
        Query up = new ToParentBlockJoinQuery(QUINCE.scored(), parents, mode);
        assertEquals(List.of(2, 9), docs(searcher, up));
        assertEquals(2, searcher.count(up));
        // Lucene 10.6 gets this wrong with plain terms too, so those give the answer.
        Query byTerms = new ToParentBlockJoinQuery(word("quince"), parents, mode);
        List<Integer> expected = docs(searcher, MemoryLibrary.but(byTerms, word("old")));
        assertTrue(expected.equals(List.of(2)) || Version.LATEST.toString().equals("10.6.0"));
        assertEquals(expected, docs(searcher, MemoryLibrary.but(up, query("old"))));
      }
      Query best = new ToParentBlockJoinQuery(QUINCE.scored(), parents, ScoreMode.Max);
      assertEquals(Scoring.byCount(2, 17), searcher.search(best, 1).scoreDocs[0].score);
      assertEquals(
          List.of(0, 1, 7, 8),
          docs(searcher, new ToChildBlockJoinQuery(query("orchard"), parents)));
    }
  }

  private static Query word(String word) {
    return new TermQuery(new Term("words", word));
  }

  private static void addBlock(
      MemoryLibrary index, Keeping paged, String parent, String... children) throws IOException {
    List<List<IndexableField>> block = new ArrayList<>();
    for (String text : Stream.concat(Stream.of(children), Stream.of(parent)).toList()) {
      List<IndexableField> fields = body(paged, text);
      fields.add(new TextField("words", text, Field.Store.NO));
      block.add(fields);
    }
    block.get(children.length).add(new StringField("kind", "parent", Field.Store.NO));
    index.writer.addDocuments(block);
  }

  /** Up to twenty pages. Two texts in three have a match, each at another offset. */
  private static String text(int id) {
    return "слово ".repeat(id * 100) + (id % 3 == 0 ? "quin ince" : "quince");
  }

  private static void add(MemoryLibrary index, int from, int to) throws IOException {
    for (int id = from; id < to; id++) {
      index.add(
          body(List.of(Keeping.values()).get(id / 3 % 3), text(id)),
          new StringField("id", Integer.toString(id), Field.Store.YES),
          new NumericDocValuesField("number", id));
    }
  }

  private static void assertMatches(IndexSearcher searcher, IntPredicate live) throws IOException {
    assertEquals(expected(live), matches(searcher, QUINCE));
    assertEquals(expected(live).size(), searcher.count(QUINCE));
  }

  private static Map<Integer, List<Match>> expected(IntPredicate live) {
    Map<Integer, List<Match>> byId = new TreeMap<>();
    for (int id = 0; id < DOCS; id++) {
      int at = text(id).indexOf("quince");
      if (at >= 0 && live.test(id)) {
        byId.put(id, List.of(new Match(0, at, at + 6, 0)));
      }
    }
    return byId;
  }

  private static Map<Integer, List<Match>> matches(IndexSearcher searcher, SubstringQuery query)
      throws IOException {
    Map<Integer, List<Match>> byId = new TreeMap<>();
    MatchReader reader = new MatchReader(searcher, query);
    for (int doc : docs(searcher, query)) {
      byId.put(id(searcher, doc), reader.findAll(doc));
    }
    return byId;
  }

  private static int id(IndexSearcher searcher, int doc) throws IOException {
    return Integer.parseInt(searcher.storedFields().document(doc).get("id"));
  }
}
