package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.substring.format1.Paging;
import dev.substring.format2.codec.Packing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Bits;

/** Random patterns through an index with tiny pages, merges and deletions, against the oracle. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class RandomIndexTest extends LuceneTestCase {
  public void testFormatOneAgreesWithTheOracle() throws IOException {
    check(6, Keeping.FORMAT_1, Options.PLAIN);
  }

  public void testFormatTwoAgreesWithTheOracle() throws IOException {
    check(15, Keeping.FORMAT_2, Options.PLAIN);
  }

  /** Three in four of the stored documents have grams. */
  public void testGramsFromAnAnalyzerAgreeWithTheOracle() throws IOException {
    check(5, Keeping.STORED, Options.PLAIN);
    check(3, Keeping.STORED, Options.LETTERS);
  }

  public void testLooseTextAndTyposAgreeWithTheOracleInBothFormats() throws IOException {
    check(3, Keeping.FORMAT_1, Options.LETTERS);
    check(6, Keeping.FORMAT_2, Options.LETTERS);
  }

  /** One index in four also has documents in the other formats. */
  public void testCopiesAgreeWithTheOracle() throws IOException {
    try (SubstringIndex copies = SubstringIndex.open(createTempDir())) {
      check(4, Keeping.STORED, Options.PLAIN, copies);
      check(2, Keeping.STORED, Options.LETTERS, copies);
    }
  }

  private enum Options {
    PLAIN,
    LETTERS
  }

  private static void check(int rounds, Keeping keeping, Options options) throws IOException {
    check(rounds, keeping, options, null);
  }

  private static void check(int rounds, Keeping keeping, Options options, SubstringIndex copies)
      throws IOException {
    for (long seed : RandomText.seeds(rounds).toArray()) {
      RandomText texts = RandomText.of(seed);
      Paging layout =
          seed % 10 == 0
              ? Paging.STANDARD
              : new Paging(
                  2 + texts.random.nextInt(5), texts.random.nextInt(3), texts.random.nextInt(21));
      int maxLength = seed % 4 == 1 ? 5 : seed % 20 == 0 && options == Options.PLAIN ? 5_000 : 400;
      List<List<String>> documents = new ArrayList<>();
      try (Directory directory = quickDirectory();
          IndexReader reader =
              index(directory, texts, keeping, layout, maxLength, options, documents)) {
        if (copies != null) {
          copies.update(reader, "body");
        }
        for (int round = 0; round < 30; round++) {
          List<String> sample =
              documents.get(round % 3 == 0 ? 1 : texts.random.nextInt(documents.size()));
          RandomPattern random =
              options == Options.LETTERS
                  ? RandomPattern.letters(texts, sample)
                  : maxLength > 400
                      ? RandomPattern.literals(texts, sample)
                      : round % 4 == 3
                          ? RandomCombination.of(texts, sample)
                          : RandomPattern.any(texts, sample);
          SubstringPattern pattern =
              random.pattern().tuned(SearchRoutes.TUNINGS.get(round % SearchRoutes.TUNINGS.size()));
          SubstringQuery query = new SubstringQuery("body", pattern).withPaging(layout);
          query = copies == null ? query : query.withIndex(copies);
          check(reader, query, random, documents, "seed " + seed + ", " + layout + ", " + pattern);
          // QueryUtils takes deleted documents for hits that were missed.
          if (round == 0 && !reader.hasDeletions()) {
            QueryUtils.check(random(), query, newSearcher(reader));
          }
        }
      }
    }
  }

  /** The framework's own choice may be a throttled disk, which takes several times as long. */
  private static Directory quickDirectory() {
    MockDirectoryWrapper directory = new MockDirectoryWrapper(random(), new ByteBuffersDirectory());
    directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    return directory;
  }

  private static IndexReader index(
      Directory directory,
      RandomText texts,
      Keeping keeping,
      Paging layout,
      int maxLength,
      Options options,
      List<List<String>> documents)
      throws IOException {
    boolean mixed = texts.random.nextInt(4) == 0;
    IndexWriterConfig config = newIndexWriterConfig(SearchRoutes.GRAMS);
    if (keeping == Keeping.FORMAT_2 || mixed) {
      config.setCodec(randomCodec(texts.random, layout.equals(Paging.STANDARD)));
    }
    if (texts.random.nextInt(4) == 0) {
      config.setIndexSort(new Sort(new SortField("order", SortField.Type.LONG)));
    }
    try (RandomIndexWriter writer = new RandomIndexWriter(random(), directory, config)) {
      for (int id = 0, count = 3 + texts.random.nextInt(14); id < count; id++) {
        // Among short documents, pages are looked up only for the odd long one.
        List<String> values = texts.values(id == 1 ? Math.max(maxLength, 200) : maxLength);
        values = options == Options.LETTERS ? RandomLetters.typeset(texts, values) : values;
        documents.add(values);
        Document document = new Document();
        switch (mixed ? Keeping.any(texts.random) : keeping) {
          case STORED ->
              document =
                  id % 4 > 0 ? SearchRoutes.analysed(values) : SearchRoutes.withoutGrams(values);
          case FORMAT_1 -> document = SearchRoutes.document(values, layout);
          case FORMAT_2 ->
              document = values.isEmpty() && id % 2 == 0 ? document : SearchRoutes.packed(values);
        }
        document.add(
            new NumericDocValuesField(
                "order", id + texts.random.nextInt(3) * texts.random.nextInt(4)));
        document.add(new StringField("odd", Integer.toString(id % 2), Field.Store.NO));
        document.add(new StringField("id", Integer.toString(id), Field.Store.YES));
        writer.addDocument(document);
        if (texts.random.nextInt(5) == 0 && id > 0) {
          writer.deleteDocuments(new Term("id", Integer.toString(texts.random.nextInt(id))));
        }
        if (texts.random.nextInt(5) == 0) {
          writer.commit();
        }
      }
      if (texts.random.nextBoolean()) {
        writer.forceMerge(1 + texts.random.nextInt(2));
      }
      return writer.getReader();
    }
  }

  /** One in eight has no format of ours. */
  private static Codec randomCodec(Random random, boolean standard) {
    Packing tiny =
        new Packing(
            2 + random.nextInt(5),
            1 << random.nextInt(8),
            random.nextInt(21),
            random.nextBoolean() ? 0 : 1 << 20);
    return random.nextInt(8) == 0
        ? TestUtil.getDefaultCodec()
        : SearchRoutes.codec(standard ? Packing.STANDARD : tiny);
  }

  private static void check(
      IndexReader reader,
      SubstringQuery query,
      RandomPattern random,
      List<List<String>> documents,
      String context)
      throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    Bits live = MultiBits.getLiveDocs(reader);
    MatchReader matches = new MatchReader(searcher, query);
    Set<Integer> hits = new TreeSet<>();
    long total = 0;
    for (int i = 0; i < reader.maxDoc(); i++) {
      // Every other query reads the documents backward.
      int doc = context.length() % 2 == 0 ? i : reader.maxDoc() - 1 - i;
      if (live == null || live.get(doc)) {
        List<Match> expected =
            random
                .oracle()
                .apply(
                    documents.get(Integer.parseInt(reader.storedFields().document(doc).get("id"))));
        assertEquals(context, expected, matches.findAll(doc));
        total += expected.size();
        if (!expected.isEmpty()) {
          hits.add(doc);
        }
      }
    }
    assertEquals(context, hits, hits(searcher, query));
    assertEquals(context, hits, hits(searcher, query.scored()));
    assertEquals(context, hits, hits(searcher, query.scoredByFit()));
    assertEquals(context, hits.size(), searcher.count(query));
    for (Term term : List.of(new Term("odd", "1"), new Term("id", "1"))) {
      Set<Integer> both = new TreeSet<>(hits(searcher, new TermQuery(term)));
      both.retainAll(hits);
      assertEquals(
          context,
          both,
          hits(
              searcher,
              MemoryLibrary.bool(BooleanClause.Occur.FILTER, new TermQuery(term), query)));
    }
    checkAsLead(searcher, context.length() % 2 == 0 ? query : query.scored(), hits, context);
    assertEquals(context, total, query.profile(searcher).matches());
  }

  /** As the leading clause, of whose candidates the other clauses rule out some. */
  private static void checkAsLead(
      IndexSearcher searcher, Query query, Set<Integer> hits, String context) throws IOException {
    Weight weight = query.createWeight(searcher, ScoreMode.COMPLETE, 1);
    Set<Integer> found = new TreeSet<>();
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      ScorerSupplier supplier = weight.scorerSupplier(segment);
      if (supplier == null) {
        continue;
      }
      Scorer scorer = supplier.get(supplier.cost());
      TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
      DocIdSetIterator docs = twoPhase == null ? scorer.iterator() : twoPhase.approximation();
      Bits live = segment.reader().getLiveDocs();
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        int doc = segment.docBase + docs.docID();
        if (doc % 3 > 0
            && (live == null || live.get(docs.docID()))
            && (twoPhase == null || twoPhase.matches())) {
          found.add(doc);
        }
      }
    }
    assertEquals(
        context, hits.stream().filter(doc -> doc % 3 > 0).collect(Collectors.toSet()), found);
  }

  private static Set<Integer> hits(IndexSearcher searcher, Query query) throws IOException {
    return Arrays.stream(searcher.search(query, 100).scoreDocs)
        .map(hit -> hit.doc)
        .collect(Collectors.toSet());
  }

  public void testQueriesThatDifferInAnyOptionAreUnequal() {
    List<Query> first = variety();
    List<Query> second = variety();
    for (int i = 0; i < first.size(); i++) {
      QueryUtils.check(first.get(i));
      QueryUtils.checkEqual(first.get(i), second.get(i));
      for (int j = 0; j < i; j++) {
        assertNotEquals(first.get(i), first.get(j));
      }
    }
  }

  private static List<Query> variety() {
    SubstringPattern ab = SubstringPattern.literal("ab");
    List<Query> queries = new ArrayList<>();
    for (SubstringPattern pattern :
        List.of(
            ab,
            ab.ignoreCase(),
            ab.ignoreAccents(),
            ab.ignoreCase().ignoreAccents(),
            ab.wholeWords(),
            ab.overlapping(false),
            ab.anyNormalForm(),
            ab.looseText(),
            ab.withTypos(0),
            SubstringPattern.literal("Ab"),
            SubstringPattern.anyOf(List.of("a", "b")),
            SubstringPattern.anyOf(List.of("b", "a")),
            SubstringPattern.wildcard("ab"),
            SubstringPattern.regex("ab"),
            SubstringPattern.regex("ab").overlapping(true))) {
      queries.add(new SubstringQuery("body", pattern));
    }
    queries.add(new SubstringQuery("title", ab));
    queries.add(new SubstringQuery("body", ab).scored());
    queries.add(new SubstringQuery("body", ab).scoredByFit());
    queries.add(new SubstringQuery("body", ab).withGramField("grams"));
    queries.add(new SubstringQuery("body", ab).withSource(TextSource.docValues()));
    return queries;
  }
}
