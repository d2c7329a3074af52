package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.bool;
import static dev.substring.MemoryLibrary.but;
import static dev.substring.MemoryLibrary.docs;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.compat.ShimWeight;
import dev.substring.format2.codec.Packing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.FixedBitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How much of its files a search fetches, by the shape of the query and the kind of directory. */
class BoundedReadingTest {
  private static final int LINES = 40_000;
  private static final int RARE_EVERY = 10_000;
  private static final Query RARE = new TermQuery(new Term("kind", "rare"));
  private static final Query OTHER = new TermQuery(new Term("kind", "first"));

  /** The grams rule out no page for these, and no line has them. */
  private static final SubstringQuery DIGITS =
      new SubstringQuery(BODY, SubstringPattern.regex("\\d{9}"));

  private static final SubstringQuery CAPITALS =
      new SubstringQuery(BODY, SubstringPattern.regex("\\p{Lu}{3}"));

  private static final List<String> TEXT =
      PackedIndexTest.prose(1, 80 * LINES).lines().limit(LINES).toList();

  private static final Lines PACKED = Lines.of(Keeping.FORMAT_2, LINES, Integer.MAX_VALUE);

  private record Lines(BufferedDirectory files, IndexSearcher searcher) {
    /** One in so many documents lacks the field. */
    static Lines of(Keeping keeping, int count, int lackingEvery) {
      BufferedDirectory files = new BufferedDirectory(new ByteBuffersDirectory());
      IndexWriterConfig config =
          new IndexWriterConfig().setCodec(SearchRoutes.codec(Packing.STANDARD));
      try {
        try (IndexWriter writer =
            new IndexWriter(files, config.setUseCompoundFile(false).setRAMBufferSizeMB(256))) {
          for (int doc = 0; doc < count; doc++) {
            List<IndexableField> fields =
                doc % lackingEvery == lackingEvery - 1
                    ? new ArrayList<>()
                    : body(keeping, TEXT.get(doc));
            String kind = doc == 0 ? "first" : doc % RARE_EVERY == 77 ? "rare" : "common";
            fields.add(new StringField("kind", kind, Field.Store.NO));
            writer.addDocument(fields);
          }
        }
        IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(files));
        searcher.setQueryCache(null);
        return new Lines(files, searcher);
      } catch (IOException e) {
        throw new AssertionError(e);
      }
    }

    long packedSize() throws IOException {
      long size = 0;
      for (String name : files.listAll()) {
        size += name.contains(SubstringCodec.DOC_VALUES_FORMAT) ? files.fileLength(name) : 0;
      }
      return size;
    }
  }

  private static Query rareAnd(Occur occur, Query clause) {
    return new BooleanQuery.Builder().add(RARE, Occur.FILTER).add(clause, occur).build();
  }

  private static void assertReadLittle(Object query) throws IOException {
    long read = PACKED.files.packedBytes;
    assertTrue(
        read < PACKED.packedSize() / 12, query + " read " + read + " of " + PACKED.packedSize());
  }

  /** A scored disjunction alone under a filter is not here: Lucene asks that for exact moves. */
  static Stream<Query> shapes() {
    Query either = bool(Occur.SHOULD, DIGITS, CAPITALS);
    return Stream.of(
        but(RARE, DIGITS),
        but(RARE, either),
        but(bool(Occur.SHOULD, RARE, OTHER), DIGITS),
        rareAnd(Occur.MUST, DIGITS),
        rareAnd(Occur.MUST, DIGITS.scored()),
        rareAnd(Occur.MUST, bool(Occur.MUST, DIGITS, CAPITALS)),
        rareAnd(Occur.MUST, but(new MatchAllDocsQuery(), DIGITS)),
        rareAnd(Occur.MUST, new ConstantScoreQuery(either)),
        rareAnd(Occur.MUST, new DisjunctionMaxQuery(List.of(DIGITS, CAPITALS), 0.5f)),
        rareAnd(Occur.FILTER, either),
        rareAnd(Occur.SHOULD, DIGITS.scored()),
        bool(Occur.SHOULD, OTHER, but(RARE, DIGITS)));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void aRareClauseBoundsWhatIsRead(Query query) throws IOException {
    PACKED.files.packedBytes = 0;
    int count = PACKED.searcher.count(query);
    assertReadLittle(query);
    PACKED.files.packedBytes = 0;
    assertEquals(count, PACKED.searcher.search(query, 10).scoreDocs.length);
    assertReadLittle(query);
  }

  @Test
  @RecentLucene("Lucene 9.5 asks every scored disjunction for exact moves")
  void aRareClauseBoundsAnOptionalDisjunction() throws IOException {
    aRareClauseBoundsWhatIsRead(rareAnd(Occur.SHOULD, bool(Occur.SHOULD, DIGITS, CAPITALS)));
  }

  @Test
  void aScoredDisjunctionUnderAFilterReadsEachPageOnceForEachClauseAtMost() throws IOException {
    PACKED.files.packedBytes = 0;
    assertEquals(0, PACKED.searcher.count(DIGITS));
    long scan = PACKED.files.packedBytes;
    PACKED.files.packedBytes = 0;
    Query query = rareAnd(Occur.MUST, bool(Occur.SHOULD, DIGITS, CAPITALS));
    assertEquals(0, PACKED.searcher.search(query, 10).scoreDocs.length);
    // Each clause also reads where the documents start, which the scan of a whole range need not.
    assertTrue(PACKED.files.packedBytes < 3 * scan, PACKED.files.packedBytes + " and " + scan);
  }

  @Test
  void nothingIsScannedPastTheRangeThatIsAskedFor() throws IOException {
    LeafReaderContext segment = PACKED.searcher.getLeafContexts().get(0);
    Weight weight = PACKED.searcher.createWeight(DIGITS, ScoreMode.COMPLETE_NO_SCORES, 1);
    PACKED.files.packedBytes = 0;
    assertEquals(List.of(), collect(weight.bulkScorer(segment), 1_000, 1_100));
    TwoPhaseIterator twoPhase = weight.scorer(segment).twoPhaseIterator();
    assertEquals(2_000, twoPhase.approximation().advance(2_000));
    assertFalse(twoPhase.matches());
    // As a host intersects a query with the documents that a user may see.
    DocIdSetIterator rare = segment.reader().postings(new Term("kind", "rare"));
    assertEquals(
        DocIdSetIterator.NO_MORE_DOCS,
        ConjunctionUtils.intersectIterators(List.of(rare, weight.scorer(segment).iterator()))
            .nextDoc());
    assertReadLittle(DIGITS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ss", "eta", "ao in"})
  void rangesOfAnySizeGiveTheHitsOfTheWhole(String literal) throws IOException {
    Random random = new Random(1);
    BulkScorer scorer =
        PACKED
            .searcher
            .createWeight(query(literal), ScoreMode.COMPLETE_NO_SCORES, 1)
            .bulkScorer(PACKED.searcher.getLeafContexts().get(0));
    for (int from = 0, to;
        from < LINES;
        from = to + (random.nextBoolean() ? 0 : random.nextInt(50))) {
      to = Math.min(LINES, from + 1 + random.nextInt(1 << random.nextInt(9)));
      assertEquals(
          IntStream.range(from, to).filter(doc -> TEXT.get(doc).contains(literal)).boxed().toList(),
          collect(scorer, from, to));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ss", "eta", "ao in"})
  void rangesIntoABitSetGiveTheHitsOfTheWhole(String literal) throws IOException {
    Random random = new Random(1);
    ShimWeight.ShimTwoPhase hits =
        (ShimWeight.ShimTwoPhase)
            PACKED
                .searcher
                .createWeight(query(literal), ScoreMode.COMPLETE_NO_SCORES, 1)
                .scorer(PACKED.searcher.getLeafContexts().get(0))
                .twoPhaseIterator();
    for (int from = 0, to; from < LINES; from = to + random.nextInt(2) * random.nextInt(50)) {
      to = Math.min(LINES, from + 1 + random.nextInt(1 << random.nextInt(13)));
      if (hits.approximation().docID() < from) {
        hits.approximation().advance(from);
      }
      FixedBitSet bits = new FixedBitSet(to - from);
      hits.intoBitSet(to, bits, from);
      assertTrue(hits.approximation().docID() >= to);
      for (int doc = from; doc < to; doc++) {
        assertEquals(TEXT.get(doc).contains(literal), bits.get(doc - from));
      }
    }
  }

  @Test
  void aCollectorThatWantsFewDocumentsBoundsWhatIsRead() throws IOException {
    List<Integer> hits = new ArrayList<>();
    LeafReaderContext segment = PACKED.searcher.getLeafContexts().get(0);
    DocIdSetIterator rare = segment.reader().postings(new Term("kind", "rare"));
    PACKED.files.packedBytes = 0;
    PACKED
        .searcher
        .createWeight(query("e"), ScoreMode.TOP_DOCS, 1)
        .bulkScorer(segment)
        .score(
            new LeafCollector() {
              @Override
              public void setScorer(Scorable unused) {}

              @Override
              public DocIdSetIterator competitiveIterator() {
                return rare;
              }

              @Override
              public void collect(int doc) {
                hits.add(doc);
              }
            },
            null,
            0,
            DocIdSetIterator.NO_MORE_DOCS);
    assertEquals(
        IntStream.range(0, LINES)
            .filter(doc -> doc % RARE_EVERY == 77 && TEXT.get(doc).contains("e"))
            .boxed()
            .toList(),
        hits);
    assertReadLittle("e");
  }

  private static List<Integer> collect(BulkScorer scorer, int from, int to) throws IOException {
    List<Integer> hits = new ArrayList<>();
    scorer.score(
        new LeafCollector() {
          @Override
          public void setScorer(Scorable unused) {}

          @Override
          public void collect(int doc) {
            hits.add(doc);
          }
        },
        null,
        from,
        to);
    return hits;
  }

  @Test
  void anExcludedClauseReadsTheManyTermsOfFormat1OnlyIfItIsAskedOften() throws IOException {
    Lines lines = Lines.of(Keeping.FORMAT_1, 3_000, Integer.MAX_VALUE);
    int hits = lines.searcher.count(query("et"));
    long alone = lines.files.postingsBytes;
    lines.files.postingsBytes = 0;
    assertEquals(TEXT.get(77).contains("et") ? 0 : 1, lines.searcher.count(but(RARE, query("et"))));
    assertTrue(lines.files.postingsBytes < alone / 2, lines.files.postingsBytes + " of " + alone);
    assertEquals(
        3_000 - hits, docs(lines.searcher, but(new MatchAllDocsQuery(), query("et"))).size());
    assertEquals(TEXT.stream().limit(3_000).filter(line -> line.contains("et")).count(), hits);
  }

  @ParameterizedTest
  @ValueSource(ints = {Integer.MAX_VALUE, 3})
  void aCommonLiteralIsReadThroughBuffersThatAreNotRefilledForEachHit(int lackingEvery)
      throws IOException {
    Lines lines = lackingEvery > LINES ? PACKED : Lines.of(Keeping.FORMAT_2, LINES, lackingEvery);
    SubstringQuery common = query("a");
    lines.files.packedBytes = 0;
    List<Integer> hits = docs(lines.searcher, common);
    assertTrue(hits.size() > LINES / 2);
    assertTrue(
        lines.files.packedBytes < 1.5 * lines.packedSize(), lines.files.packedBytes + " bytes");

    lines.files.packedBytes = 0;
    MatchReader positions = new MatchReader(lines.searcher, common);
    for (int doc : hits) {
      assertEquals(TEXT.get(doc).indexOf('a'), positions.findAll(doc).get(0).start());
    }
    assertTrue(
        lines.files.packedBytes < 1.5 * lines.packedSize(), lines.files.packedBytes + " bytes");
  }
}
