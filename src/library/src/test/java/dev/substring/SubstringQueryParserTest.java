package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

class SubstringQueryParserTest {
  private final SubstringQueryParser parser =
      new SubstringQueryParser("body", new WhitespaceAnalyzer(), Set.of("body"));

  private void assertParsed(SubstringPattern pattern, String text) throws ParseException {
    assertEquals(new SubstringQuery("body", pattern), parser.parse(text));
  }

  @Test
  void infixesAndRegexesOnChosenFieldsBecomeOurQuery() throws ParseException {
    assertParsed(SubstringPattern.literal("Ana"), "*Ana*");
    assertParsed(SubstringPattern.literal("Ana"), "**Ana**");
    assertParsed(SubstringPattern.literal("a b*\\"), "body:*a\\ b\\*\\\\*");
    assertParsed(SubstringPattern.wildcard("*a?c*d*"), "*a?c*d*");
    assertParsed(SubstringPattern.regex("\\bA\\W\\/"), "/\\bA\\W\\//");
  }

  @Test
  void whatTheAnalyzerIgnoresIsIgnoredAsByTheStockParser() throws ParseException, IOException {
    for (List<String> filters :
        List.<List<String>>of(
            List.of(),
            List.of("lowercase"),
            List.of("asciiFolding"),
            List.of("lowercase", "asciiFolding"))) {
      CustomAnalyzer.Builder builder = CustomAnalyzer.builder().withTokenizer("whitespace");
      for (String filter : filters) {
        builder.addTokenFilter(filter);
      }
      Analyzer analyzer = builder.build();
      Directory directory = new ByteBuffersDirectory();
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
        for (String text : List.of("Archwizard", "archwizard", "Café", "cafe", "ЁЖИК")) {
          writer.addDocument(List.of(new TextField("body", text, Field.Store.YES)));
        }
      }
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(directory));
      QueryParser stock = new QueryParser("body", analyzer);
      stock.setAllowLeadingWildcard(true);
      parser.setAnalyzer(analyzer);
      for (String text :
          List.of("*archwizard*", "*AFE*", "*afe*", "*afé*", "*ёж*", "*A?ch*", "/.*arch.*/")) {
        assertEquals(
            MemoryLibrary.docs(searcher, stock.parse(text)),
            MemoryLibrary.docs(searcher, parser.parse(text)),
            filters + " " + text);
      }
    }
    assertParsed(SubstringPattern.literal("strasse").fold(), "*strasse*");
    parser.setPatternOptions(pattern -> pattern);
    assertParsed(SubstringPattern.literal("Ana"), "*Ana*");
  }

  @Test
  void aCallerCanGiveEveryPatternOptions() throws ParseException {
    parser.setPatternOptions(SubstringPattern::ignoreCase);
    assertParsed(SubstringPattern.literal("Ana").ignoreCase(), "*Ana*");
    assertParsed(SubstringPattern.regex("A.a").ignoreCase(), "/A.a/");
    parser.setPatternOptions(SubstringPattern::looseText);
    assertThrows(ParseException.class, () -> parser.parse("/A.a/"));
  }

  @Test
  void aFieldOfGramsHasNoWordsSoEveryTermIsASubstring() throws ParseException {
    parser.setAnalyzer(SearchRoutes.grams("stop"));
    for (String text : List.of("Ana", "\"Ana\"", "Ana*", "*Ana", "*Ana*")) {
      assertParsed(SubstringPattern.literal("Ana"), text);
    }
    assertParsed(SubstringPattern.wildcard("*A?a*"), "A?a");
  }

  @Test
  void allElseIsAsInTheStockParser() throws ParseException {
    QueryParser stock = new QueryParser("body", new WhitespaceAnalyzer());
    stock.setAllowLeadingWildcard(true);
    parser.setAllowLeadingWildcard(true);
    for (String text :
        List.of(
            "Foo*",
            "*foo",
            "*foo\\*",
            "f?o",
            "*",
            "*:*",
            "title:*foo*",
            "title:/f.o/",
            "\"a b\"~2 -c")) {
      assertEquals(stock.parse(text), parser.parse(text), text);
    }
  }

  @Test
  void aBadPatternIsAParseException() {
    String message =
        assertThrows(ParseException.class, () -> parser.parse("a AND /b(?=c)/")).getMessage();
    assertTrue(message.contains("look-around is not supported"), message);
    assertThrows(ParseException.class, () -> parser.parse("*" + "a".repeat(40_000) + "*"));
  }

  @Test
  void aSubclassSetsOptionsAndClausesCombine() throws ParseException, IOException {
    QueryParser anyCase =
        new SubstringQueryParser("body", new StandardAnalyzer(), Set.of("body")) {
          @Override
          protected Query newSubstringQuery(String field, SubstringPattern pattern) {
            return super.newSubstringQuery(field, pattern.ignoreCase());
          }
        };
    IndexSearcher searcher =
        SearchRoutes.searcher(
            List.of(
                SearchRoutes.packed(List.of("BANANA split")),
                SearchRoutes.packed(List.of("banana/bread"))));
    assertEquals(1, searcher.count(anyCase.parse("*nan* -/a\\/b/")));
  }
}
