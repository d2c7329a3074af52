package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.automaton.Program;
import dev.substring.automaton.Tuning;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.tests.util.RamUsageTester;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class QueryCacheTest {
  /** A searcher with a cache of its own, which takes every query on every segment. */
  static IndexSearcher caching(IndexReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(new LRUQueryCache(100, 1 << 30, leaf -> true, Float.POSITIVE_INFINITY));
    searcher.setQueryCachingPolicy(
        new QueryCachingPolicy() {
          @Override
          public void onUse(Query query) {}

          @Override
          public boolean shouldCache(Query query) {
            return true;
          }
        });
    return searcher;
  }

  @Test
  @RecentLucene("Results are cached since 9.7")
  void anEqualQueryIsAnsweredFromTheCacheWhichCountsItsMemory() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(body(true, "a plum")).add(body(false, "plums")).add(body(false, "fig"));
      IndexSearcher searcher = caching(index.reader());
      LRUQueryCache cache = (LRUQueryCache) searcher.getQueryCache();
      assertEquals(2, searcher.count(query("plum")));
      assertEquals(0, cache.getHitCount());
      assertEquals(2, searcher.count(query("plum")));
      assertEquals(1, cache.getHitCount());
      assertTrue(cache.ramBytesUsed() > query("plum").ramBytesUsed());
    }
  }

  @Test
  void queriesThatDifferInAnyWayAreDifferentKeys() {
    SubstringPattern plum = SubstringPattern.literal("plum");
    List<Query> queries =
        List.of(
            query("plum"),
            query("plums"),
            query("plum").scored(),
            query("plum").withSource(TextSource.docValues()),
            new SubstringQuery("title", plum),
            new SubstringQuery(BODY, plum.ignoreCase()),
            new SubstringQuery(BODY, plum.ignoreAccents()),
            new SubstringQuery(BODY, plum.wholeWords()),
            new SubstringQuery(BODY, plum.anyNormalForm()),
            new SubstringQuery(BODY, plum.overlapping(false)),
            new SubstringQuery(BODY, SubstringPattern.regex("plum")));
    for (int i = 0; i < queries.size(); i++) {
      for (int j = 0; j < i; j++) {
        assertNotEquals(queries.get(i), queries.get(j));
      }
    }
  }

  @Test
  void aUsedQueryHoldsNothingOfTheIndexAndKnowsItsSize() throws IOException {
    List<String> words = IntStream.range(0, 3_000).mapToObj(i -> "word" + i * 7919).toList();
    try (MemoryLibrary index = new MemoryLibrary()) {
      IndexSearcher searcher = index.add(body(true, "word0")).add(body(false, "word0")).searcher();
      for (SubstringPattern pattern :
          List.of(SubstringPattern.anyOf(words), SubstringPattern.regex("w\\w{1,200}\\d"))) {
        SubstringQuery query = new SubstringQuery(BODY, pattern);
        long claimed = query.ramBytesUsed();
        assertEquals(2, searcher.count(query));
        assertEquals(claimed, query.ramBytesUsed(), "the cache subtracts what it once added");
        long measured = RamUsageTester.ramUsed(query, new WithoutIndexObjects());
        assertTrue(claimed > measured / 2 && claimed < measured * 4, claimed + " for " + measured);
      }
    }
  }

  @Test
  @RecentLucene("Results are cached since 9.7")
  void aCachedQueryPinsLittleMoreThanTheCacheCounts() throws IOException {
    List<String> words = IntStream.range(0, 3_000).mapToObj(i -> "word" + i * 7919).toList();
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(body(true, "word0"), new StringField("id", "1", StringField.Store.NO));
      IndexSearcher searcher = caching(index.add(body(true, "word")).reader());
      List<Query> keys = new ArrayList<>();
      searcher.setQueryCache(
          new LRUQueryCache(100, 1 << 30, leaf -> true, Float.POSITIVE_INFINITY) {
            @Override
            protected void onQueryCache(Query query, long ramBytesUsed) {
              super.onQueryCache(query, ramBytesUsed);
              keys.add(query);
              long held = RamUsageTester.ramUsed(query, new StronglyHeld());
              assertTrue(held < ramBytesUsed + 4_096, held + " bytes in " + query);
            }
          });
      for (SubstringPattern pattern :
          List.of(SubstringPattern.anyOf(words), SubstringPattern.regex("w\\w{1,200}\\d"))) {
        Query clause = new SubstringQuery(BODY, pattern);
        Query either =
            MemoryLibrary.bool(
                BooleanClause.Occur.SHOULD, clause, new TermQuery(new Term("id", "1")));
        assertEquals(List.of(0), MemoryLibrary.docs(searcher, new ConstantScoreQuery(either)));
        assertTrue(keys.contains(clause));
        assertEquals(pattern.texts().size() == 1, keys.contains(either));
      }
    }
  }

  @Test
  @RecentLucene("Results are cached since 9.7")
  void aRewrittenQueryCompilesAgainWhenItsAutomataAreGone() throws IOException {
    IndexSearcher searcher = SearchRoutes.searcher("a plum");
    Query rewritten = searcher.rewrite(query("plum"));
    WeakReference<Object> plan = new WeakReference<>(((SubstringQuery) rewritten).plan());
    System.gc();
    assertNull(plan.get());
    assertEquals(1, searcher.count(rewritten));
    assertSame(rewritten, searcher.rewrite(rewritten));
  }

  @Test
  void aSmallRegexIsChargedLittleAndOneThatFillsTheCacheMuch() {
    assertTrue(
        new SubstringQuery(BODY, SubstringPattern.regex("err.r")).withoutTables().searchRamBytes()
            < 100_000);
    assertTrue(
        new SubstringQuery(BODY, SubstringPattern.regex("a[ab]{20}c"))
                .withoutTables()
                .searchRamBytes()
            > 4 << 20);
  }

  private static final class StronglyHeld extends RamUsageTester.Accumulator {
    @Override
    public long accumulateObject(
        Object object, long size, Map<Field, Object> fields, Collection<Object> queue) {
      assertFalse(object instanceof Program, "it holds automata");
      // Enums and the tuning are shared by all queries.
      return object instanceof Reference || object instanceof Enum || object instanceof Tuning
          ? 0
          : super.accumulateObject(object, size, fields, queue);
    }
  }

  @Test
  void updatedDocValuesAreNotAnsweredFromTheCache() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(
          new StringField("id", "1", StringField.Store.NO),
          new BinaryDocValuesField(BODY, new BytesRef("plum")));
      IndexSearcher before = caching(index.reader());
      assertEquals(1, before.count(query("plum")));
      index.writer.updateBinaryDocValue(new Term("id", "1"), BODY, new BytesRef("fig"));
      IndexSearcher after = new IndexSearcher(index.reader());
      after.setQueryCache(before.getQueryCache());
      assertEquals(0, after.count(query("plum")));
    }
  }

  @Test
  void aDocumentThatAnUpdateGivesTheFieldIsFound() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(
          new StringField("id", "1", StringField.Store.NO),
          new BinaryDocValuesField(BODY, new BytesRef("fig")));
      index.add(new StringField("id", "2", StringField.Store.NO));
      for (int id = 1; id <= 2; id++) {
        index.writer.updateBinaryDocValue(new Term("id", "" + id), BODY, new BytesRef("plum"));
        assertEquals(id, index.searcher().count(query("plum")));
      }
    }
  }

  @Test
  void aSourceOfTheApplicationIsNotCachedUnlessItSaysSo() throws IOException {
    AtomicReference<String> text = new AtomicReference<>("plum");
    Query query = query("plum").withSource((segment, field) -> doc -> List.of(text.get()));
    try (MemoryLibrary index = new MemoryLibrary()) {
      IndexSearcher searcher = caching(index.add().reader());
      assertEquals(1, searcher.count(query));
      text.set("fig");
      assertEquals(0, searcher.count(query));
    }
  }

  private static final class WithoutIndexObjects extends RamUsageTester.Accumulator {
    @Override
    public long accumulateObject(
        Object object, long size, Map<Field, Object> fields, Collection<Object> queue) {
      assertFalse(object.getClass().getName().startsWith("org.apache.lucene."), object::toString);
      return super.accumulateObject(object, size, fields, queue);
    }
  }
}
