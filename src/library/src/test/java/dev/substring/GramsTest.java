package dev.substring;

import static dev.substring.SearchRoutes.GRAMS;
import static dev.substring.SearchRoutes.analysed;
import static dev.substring.SubstringPattern.literal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tokenizer {@code substringGrams}. The cases and random tests run through it too. */
class GramsTest {
  private static final List<List<String>> DOCUMENTS =
      List.of(
          List.of("That Wizard sings with the ferrymen"),
          List.of("ok", "a second value, and a far longer one: Ёлка 京都"),
          List.of("", "é"),
          List.of("<i>Gummi</i>boots &amp; QX-200"),
          List.of());

  private static final List<String> LITERALS =
      List.of(
          "That",
          "with the",
          "sings",
          "ferrymen",
          "ok",
          "longer one",
          "Ёлка 京",
          "都",
          "é",
          "i</i>b",
          "QX-200",
          "&amp;");

  private static Directory add(Directory directory, Analyzer analyzer, List<Document> documents)
      throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
      for (Document document : documents) {
        writer.addDocument(document);
      }
      writer.forceMerge(1);
    }
    return directory;
  }

  private static IndexSearcher open(Directory directory) throws IOException {
    return new IndexSearcher(DirectoryReader.open(directory));
  }

  /** With the least that a field can have: no frequencies, positions or norms. */
  private static IndexSearcher index(Analyzer analyzer) throws IOException {
    FieldType type = new FieldType(TextField.TYPE_STORED);
    type.setIndexOptions(IndexOptions.DOCS);
    type.setOmitNorms(true);
    List<Document> documents = new ArrayList<>();
    for (List<String> values : DOCUMENTS) {
      Document document = new Document();
      values.forEach(value -> document.add(new Field("body", value, type)));
      documents.add(document);
    }
    return open(add(new ByteBuffersDirectory(), analyzer, documents));
  }

  private static void assertFindsAll(IndexSearcher searcher, String route) throws IOException {
    for (String literal : LITERALS) {
      assertEquals(
          1, searcher.count(new SubstringQuery("body", literal(literal))), route + ": " + literal);
    }
  }

  private static int candidates(IndexSearcher searcher, SubstringQuery query) throws IOException {
    return query.profile(searcher).candidates();
  }

  private static List<String> terms(String text) throws IOException {
    List<String> terms = new ArrayList<>();
    try (TokenStream stream = GRAMS.tokenStream("body", text)) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      TermFrequencyAttribute frequency = stream.addAttribute(TermFrequencyAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        // As a writer does.
        assertEquals(1, frequency.getTermFrequency());
        BytesRef bytes = term.getBytesRef();
        ByteBuffer buffer = ByteBuffer.wrap(bytes.bytes, bytes.offset, bytes.length);
        terms.add(StandardCharsets.UTF_8.newDecoder().decode(buffer).toString());
      }
      stream.end();
    }
    return terms;
  }

  @Test
  void theTermsAreTheDistinctGramsBetweenTwoMarkersInUtf8() throws IOException {
    assertEquals(
        List.of(
            "\uFFFC\uFDD2\uFDE6\uFDD0",
            "anan",
            "ana",
            "a",
            "bana",
            "nana",
            "na",
            "\uFFFC\uFDD2\uFDE6\uFDD1"),
        terms("Ba\u0301nána"));
    assertEquals(List.of("\uFFFC\uFDD2\uFDE0\uFDD0", "\uFFFC\uFDD2\uFDE0\uFDD1"), terms(""));
    assertEquals(terms("a\uFFFD😀"), terms("a\uD83D😀"));
    assertEquals(terms("ab😀".repeat(3)), terms("ab😀".repeat(3_000_000)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "lowercase, asciiFolding, stop, porterStem",
        "length min 4 max 9, reverseString, truncate prefixLength 2",
        "wordDelimiterGraph, flattenGraph, shingle"
      })
  void theUsualFiltersLeaveTheGramsAsTheyAre(String filters) throws IOException {
    IndexSearcher searcher = index(SearchRoutes.grams(filters));
    assertFindsAll(searcher, filters);
    assertEquals(1, candidates(searcher, new SubstringQuery("body", literal("with the"))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "limitTokenCount maxTokenCount 12",
        "limitTokenCount maxTokenCount 12 consumeAllTokens true",
        "limitTokenPosition maxTokenPosition 1",
        "limitTokenOffset maxStartOffset 3",
        "length min 5 max 9",
        "shingle outputUnigrams false",
        "nGram minGramSize 1 maxGramSize 2",
        "patternReplace pattern a replacement b"
      })
  void aFilterThatDropsOrAddsTokensLosesNoMatch(String filter) throws IOException {
    assertFindsAll(index(SearchRoutes.grams(filter)), filter);
  }

  @Test
  void noStockFilterLosesAMatch() throws IOException {
    int tried = 0;
    for (String name : TokenFilterFactory.availableTokenFilters()) {
      IndexSearcher searcher;
      try {
        searcher = index(SearchRoutes.grams(name));
      } catch (RuntimeException needsArgumentsOrRefusesTheTokens) {
        continue;
      }
      assertFindsAll(searcher, name);
      tried++;
    }
    assertTrue(tried > 70, "tried " + tried);
  }

  @Test
  void behindACharFilterDocumentsAreScannedAndExplainSaysWhy() throws IOException {
    IndexSearcher searcher =
        index(
            CustomAnalyzer.builder()
                .addCharFilter("htmlStrip")
                .withTokenizer("substringGrams")
                .build());
    assertFindsAll(searcher, "htmlStrip");
    String explained = searcher.explain(new SubstringQuery("body", literal("QX")), 3).toString();
    assertTrue(explained.contains("a char filter"), explained);
  }

  @Test
  void whatAnotherAnalyzerWroteIntoTheSegmentIsScanned() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    add(
        directory,
        new StandardAnalyzer(),
        List.of(analysed(List.of("an Archwizard")), analysed(List.of("fig"))));
    add(
        directory,
        GRAMS,
        IntStream.range(0, 50)
            .mapToObj(i -> analysed(List.of(i == 7 ? "wizardry" : "pear")))
            .toList());
    SubstringQuery query = new SubstringQuery("body", literal("wizard"));
    assertEquals(2, open(directory).count(query));
    assertEquals(3, candidates(open(directory), query));
  }

  @Test
  void theGramsMayBeInAnotherFieldAmongThoseOfOtherText() throws IOException {
    List<Document> documents = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      Document document = new Document();
      String text = i % 10 == 0 ? "wizard" : "pear";
      document.add(new StoredField("body", text));
      // Each of the two fields lacks some documents.
      for (String grams :
          i < 20 ? List.of("all", "first") : i < 30 ? List.of("all") : List.<String>of()) {
        document.add(new TextField(grams, text, Field.Store.NO));
        document.add(new TextField(grams, i == 1 ? "lizard wizard" : "", Field.Store.NO));
      }
      documents.add(document);
    }
    IndexSearcher searcher = open(add(new ByteBuffersDirectory(), GRAMS, documents));
    SubstringQuery query = new SubstringQuery("body", literal("wizard"));
    for (Map.Entry<String, Integer> grams : Map.of("all", 14, "first", 23, "none", 40).entrySet()) {
      assertEquals(4, searcher.count(query.withGramField(grams.getKey())));
      assertEquals(grams.getValue(), candidates(searcher, query.withGramField(grams.getKey())));
    }
  }

  @Test
  void gramsAreNotTrustedForTextThatMayDiffer() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(GRAMS))) {
      writer.addDocument(
          List.of(
              new StringField("id", "1", Field.Store.NO),
              new TextField("grams", "pear", Field.Store.NO),
              new BinaryDocValuesField("text", new BytesRef("pear")),
              new TextField("folded", "Straße", Field.Store.NO),
              new BinaryDocValuesField("folded", new BytesRef("strasse")),
              new TextField("body", "pear", Field.Store.YES)));
      writer.commit();
      writer.updateBinaryDocValue(new Term("id", "1"), "text", new BytesRef("wizard"));
    }
    SubstringPattern wizard = literal("wizard");
    assertEquals(
        1, open(directory).count(new SubstringQuery("text", wizard).withGramField("grams")));
    assertEquals(1, open(directory).count(new SubstringQuery("folded", literal("asse"))));
    TextSource other = (segment, field) -> doc -> List.of("wizard");
    assertEquals(1, open(directory).count(new SubstringQuery("body", wizard).withSource(other)));
  }

  @Test
  void noQueryHitsOnAMarker() throws IOException, ParseException {
    IndexSearcher searcher =
        open(add(new ByteBuffersDirectory(), GRAMS, List.of(analysed(List.of("banana", "")))));
    QueryParser parser = new QueryParser("body", GRAMS);
    parser.setAllowLeadingWildcard(true);
    for (String text : List.of("qwerty", "\"qwerty\"", "\"\"", "*rams*", "*6*", "/.*[0-9(].*/")) {
      assertEquals(0, searcher.count(parser.parse(text)), text);
    }
    assertEquals(1, searcher.count(parser.parse("banana")));
  }

  @Test
  void aValueThatIsOnlyStoredIsFoundAndOnlyItsDocumentIsScanned() throws IOException {
    List<Document> documents = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      documents.add(analysed(List.of("banana", "wizard one")));
    }
    documents.get(3).add(new StoredField("body", "qwerty"));
    documents.get(7).add(new StoredField("body", "wizard two"));
    IndexSearcher searcher = open(add(new ByteBuffersDirectory(), GRAMS, documents));
    for (Map.Entry<String, Integer> hit : Map.of("werty", 3, "d two", 7).entrySet()) {
      SubstringQuery query = new SubstringQuery("body", literal(hit.getKey()));
      assertEquals(List.of(hit.getValue()), MemoryLibrary.docs(searcher, query));
      assertEquals(2, candidates(searcher, query));
    }
  }

  @Test
  void aLoneSurrogateIsFoundAsTheSourceHasIt() throws IOException {
    String text = "ab\uD83Dcdef";
    IndexSearcher searcher = SearchRoutes.searcher(List.of(analysed(List.of(text))));
    assertEquals(1, searcher.count(new SubstringQuery("body", literal("b\uFFFDcd"))));
    TextSource kept = (segment, field) -> doc -> List.of(text);
    assertEquals(
        1,
        searcher.count(
            new SubstringQuery("body", literal("b\uD83Dcd"))
                .withSource(kept)
                .withGramField("body")));
  }

  @Test
  void everyKindOfPatternIsNarrowed() throws IOException {
    Random random = new Random(1);
    IndexSearcher searcher =
        SearchRoutes.searcher(
            IntStream.range(0, 2_000)
                .mapToObj(
                    i ->
                        analysed(
                            List.of(
                                i == 77
                                    ? "The Archwizard, con-\nfirmed"
                                    : "part " + random.nextLong())))
                .toList());
    for (SubstringPattern pattern :
        List.of(
            literal("z"),
            literal("ÁRCHWIZ").ignoreCase().ignoreAccents(),
            literal("wizard confirmed").looseText(),
            literal("Archwozard").withTypos(1),
            SubstringPattern.anyOf(List.of("ferry", "wizard")),
            SubstringPattern.wildcard("Arch*ard"),
            SubstringPattern.regex("wi[sz]ard\\W"))) {
      SearchProfile profile = new SubstringQuery("body", pattern).profile(searcher);
      assertEquals(
          List.of(1, 1),
          List.of(profile.candidates(), profile.matchingDocuments()),
          pattern::toString);
    }
  }

  @Test
  void anArgumentOrAFieldWithNoTextIsAClearError() throws IOException {
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> CustomAnalyzer.builder().withTokenizer("substringGrams", "minGram", "3"))
            .getMessage();
    assertTrue(message.contains("minGram"), message);
    Document unstored = new Document();
    unstored.add(new TextField("body", "wizard", Field.Store.NO));
    IndexSearcher searcher = SearchRoutes.searcher(List.of(unstored));
    assertThrows(
        IllegalStateException.class,
        () -> searcher.count(new SubstringQuery("body", literal("wiz"))));
  }
}
