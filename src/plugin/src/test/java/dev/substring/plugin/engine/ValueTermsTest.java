package dev.substring.plugin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.field.Storage;
import dev.substring.plugin.query.StockQueries;
import dev.substring.plugin.shard.Comparison;
import dev.substring.shared.Likeness;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.DocIdSetBuilder;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The terms of the substring field {@code s}, beside those of the keyword field {@code k}. */
class ValueTermsTest {
  private static final List<String> LETTERS = List.of("a", "b", "B", "é", "ê", "Ж", "😀", " ");

  private final Random random = new Random(Long.getLong("random.seed", 0));

  private String text(int most) {
    return random
        .ints(random.nextInt(most + 1), 0, LETTERS.size())
        .mapToObj(LETTERS::get)
        .collect(Collectors.joining());
  }

  /**
   * One segment, merged from several, in which some documents have no value and some are deleted.
   */
  private LeafReader segment(boolean packed, boolean lowercase, LongConsumer breaker)
      throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setMaxBufferedDocs(70);
    config.setCodec(PackingFormat.addTo(config.getCodec()));
    LeafReader segment;
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (int doc = 0; doc < 300; doc++) {
        List<Field> fields = new ArrayList<>();
        fields.add(new StringField("group", "" + doc % 20, Field.Store.NO));
        IndexedValues values = new IndexedValues("s", new Storage(packed, false, true));
        int count = random.nextInt(4);
        for (int i = 0; i < count; i++) {
          String value = text(5);
          fields.addAll(values.add(value));
          fields.add(
              new StringField(
                  "k", lowercase ? value.toLowerCase(Locale.ROOT) : value, Field.Store.NO));
        }
        fields.addAll(count == 0 ? List.of() : List.of(values));
        writer.addDocument(fields);
      }
      writer.forceMerge(1);
      writer.deleteDocuments(new Term("group", "7"));
      segment = DirectoryReader.open(writer).leaves().get(0).reader();
    }
    FieldTerms terms =
        new FieldTerms(Map.of("s", new Comparison(lowercase, Likeness.EXACT)), breaker);
    return new FilterLeafReader(segment) {
      @Override
      public Terms terms(String field) throws IOException {
        return terms.terms(in, field);
      }

      @Override
      public CacheHelper getCoreCacheHelper() {
        return null;
      }

      @Override
      public CacheHelper getReaderCacheHelper() {
        return null;
      }
    };
  }

  private static List<String> rest(TermsEnum terms, int most) throws IOException {
    List<String> listed = new ArrayList<>();
    while (listed.size() < most && terms.next() != null) {
      List<Integer> docs = new ArrayList<>();
      for (PostingsEnum postings = terms.postings(null);
          postings.nextDoc() != PostingsEnum.NO_MORE_DOCS; ) {
        docs.add(postings.docID());
      }
      listed.add(terms.term().utf8ToString() + " " + terms.docFreq() + " " + docs);
    }
    return listed;
  }

  @ParameterizedTest
  @CsvSource({"true,false", "false,false", "true,true"})
  void lucenesQueriesFindTheSame(boolean packed, boolean lowercase) throws IOException {
    IndexSearcher searcher = new IndexSearcher(segment(packed, lowercase, bytes -> {}));
    int found = 0;
    for (int round = 0; round < 40; round++) {
      String a = text(3);
      String b = text(2);
      List<Function<String, Query>> queries =
          List.of(
              field -> new TermQuery(new Term(field, a)),
              field -> new PrefixQuery(new Term(field, b)),
              field -> new PrefixQuery(new Term(field, a), MultiTermQuery.SCORING_BOOLEAN_REWRITE),
              field -> new WildcardQuery(new Term(field, b + "*" + a)),
              field -> new RegexpQuery(new Term(field, b + "[éê].*")),
              field -> new RegexpQuery(new Term(field, ".*" + b + "(a|Ж?)" + a + ".*")),
              field -> new WildcardQuery(new Term(field, "*" + a + "?*")),
              field -> new RegexpQuery(new Term(field, "\"" + a + "\"")),
              field -> new FuzzyQuery(new Term(field, a + b), 1, 0, 1_000, true),
              field -> TermRangeQuery.newStringRange(field, a, b, true, false),
              field -> new TermInSetQuery(field, List.of(new BytesRef(a), new BytesRef(b))));
      for (Function<String, Query> query : queries) {
        List<Integer> expected = hits(searcher, query.apply("k"));
        assertEquals(expected, hits(searcher, query.apply("s")), query.apply("s").toString());
        found += expected.isEmpty() ? 0 : 1;
      }
    }
    assertTrue(found > 100, "too few queries find anything: " + found);
  }

  private static List<Integer> hits(IndexSearcher searcher, Query query) throws IOException {
    return Stream.of(searcher.search(query, 1_000).scoreDocs).map(hit -> hit.doc).sorted().toList();
  }

  @Test
  void walkingAndSeekingAgreeHoweverSmallABatchIs() throws IOException {
    LeafReader segment = segment(true, false, bytes -> {});
    Terms keyword = segment.terms("k");
    ValueTerms terms = (ValueTerms) segment.terms("s");
    assertEquals(keyword.getDocCount(), terms.getDocCount());
    for (long batchBytes : List.of(1L, 500L, 1L << 20)) {
      TermsEnum expected = keyword.iterator();
      TermsEnum got =
          new ValueTermsEnum(terms, StockQueries::exists, term -> true, null, batchBytes);
      assertEquals(rest(expected, 9_999), rest(got, 9_999));
      for (int round = 0; round < 30; round++) {
        BytesRef target = new BytesRef(text(4));
        TermsEnum.SeekStatus status = expected.seekCeil(target);
        assertEquals(status, got.seekCeil(target));
        if (status != TermsEnum.SeekStatus.END) {
          assertEquals(expected.term(), got.term());
          assertEquals(rest(expected, 9), rest(got, 9));
        }
      }
    }
  }

  @Test
  void luceneIsToldThatADocumentCanHaveSeveralTerms() throws IOException {
    DocIdSetBuilder hits =
        new DocIdSetBuilder(100_000, segment(true, false, bytes -> {}).terms("s"));
    hits.add(DocIdSetIterator.range(5, 6));
    hits.add(DocIdSetIterator.range(5, 6));
    DocIdSetIterator docs = hits.build().iterator();
    assertEquals(
        List.of(5, DocIdSetIterator.NO_MORE_DOCS), List.of(docs.nextDoc(), docs.nextDoc()));
  }

  @ParameterizedTest
  @CsvSource({
    ".*needle.*,needle",
    "ab.*,ab",
    ".*ошибка[0-9],ошибка",
    "ab[éê]c?,ab",
    ".*(a|b).*,''",
    "(ab)?,''"
  })
  void theTextThatARegexpRequiresNarrowsTheWalk(String regexp, String required) {
    assertEquals(
        required,
        RequiredBytes.infix(
            new CompiledAutomaton(new RegexpQuery(new Term("s", regexp)).getAutomaton())
                .automaton));
  }

  @Test
  void aWalkIsChargedToTheBreaker() throws IOException {
    LongConsumer full =
        bytes -> {
          throw new IllegalStateException("no room");
        };
    ValueTerms terms = (ValueTerms) segment(true, false, full).terms("s");
    TermsEnum walk = new ValueTermsEnum(terms, StockQueries::exists, term -> true, null, 500);
    assertThrows(IllegalStateException.class, () -> rest(walk, 9_999));
  }

  @Test
  void theGramsOfFormat1AreHidden() throws IOException {
    LeafReader segment = segment(false, false, bytes -> {});
    assertTrue(FilterLeafReader.unwrap(segment).terms("s._substring").size() > 0);
    assertNull(segment.terms("s._substring"));
  }
}
