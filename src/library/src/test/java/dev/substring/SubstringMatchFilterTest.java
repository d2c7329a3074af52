package dev.substring;

import static dev.substring.SubstringPattern.anyOf;
import static dev.substring.SubstringPattern.literal;
import static dev.substring.SubstringPattern.regex;
import static dev.substring.SubstringPattern.wildcard;

import dev.substring.SubstringMatchFilter.Mode;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.TokenizerFactory;
import org.apache.lucene.analysis.charfilter.HTMLStripCharFilter;
import org.apache.lucene.analysis.charfilter.MappingCharFilter;
import org.apache.lucene.analysis.charfilter.NormalizeCharMap;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.en.PorterStemFilter;
import org.apache.lucene.analysis.ngram.NGramTokenizer;
import org.apache.lucene.analysis.shingle.ShingleFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.MockTokenizer;
import org.apache.lucene.tests.analysis.Token;
import org.apache.lucene.tests.util.TestUtil;

public class SubstringMatchFilterTest extends BaseTokenStreamTestCase {
  private static final List<SubstringPattern> PATTERNS =
      List.of(
          anyOf(List.of("a", "ab", "b", "A", "é", "e")).ignoreCase().ignoreAccents(),
          regex("\\w{1,3}").overlapping(true),
          regex("[a-m]*|\\P{L}"),
          wildcard("?*a"));

  public void testOverlappingMatchesHaveExactOffsets() throws IOException {
    assertEquals(
        List.of("aba 3-6 +2", "aba 5-8 +1", "aba 16-19 +3", "end +1"),
        tokens(words(literal("aba"), Mode.EMIT), "xx ababa y z 😀éaba q"));
  }

  public void testAMatchHasTheTextOfItsTokenNotOfThePattern() throws IOException {
    assertEquals(
        List.of("ЁЛ 0-2 +1", "ел 6-8 +1", "end +0"),
        tokens(words(literal("ел").ignoreCase().ignoreAccents(), Mode.EMIT), "ЁЛКА мел"));
  }

  public void testMatchesWithTheSameOffsetsShareAPosition() throws IOException {
    assertEquals(
        List.of("a 0-1 +1", "a 0-1 +0", "ab 0-2 +1", "end +0"),
        tokens(words(anyOf(List.of("ab", "a", "A")).ignoreCase(), Mode.EMIT), "ab"));
  }

  public void testKeepAndDropLeaveGaps() throws IOException {
    String text = "fig banana kiwi mango lime";
    assertEquals(
        List.of("banana 4-10 +2", "mango 16-21 +2", "end +1"),
        tokens(words(literal("an"), Mode.KEEP), text));
    assertEquals(
        List.of("fig 0-3 +1", "kiwi 11-15 +2", "lime 22-26 +2", "end +0"),
        tokens(words(literal("an"), Mode.DROP), text));
  }

  public void testAnEmptyMatchCountsButIsNotEmitted() throws IOException {
    assertEquals(List.of("end +1"), tokens(words(regex("x*"), Mode.EMIT), "ab"));
    assertEquals(List.of("ab 0-2 +1", "end +0"), tokens(words(regex("x*"), Mode.KEEP), "ab"));
  }

  public void testOffsetsPointIntoTheTextBeforeACharFilter() throws IOException {
    Analyzer analyzer =
        analyzer(
            HTMLStripCharFilter::new,
            WhitespaceTokenizer::new,
            in -> new SubstringMatchFilter(in, literal("ana")));
    assertEquals(
        List.of("ana 4-7 +1", "ana 6-9 +1", "ana 14-26 +1", "end +0"),
        tokens(analyzer, "<p>banana</p> c&aacute;ana"));
  }

  public void testATokenOfChangedLengthLendsItsWholeOffsets() throws IOException {
    Analyzer analyzer =
        analyzer(
            reader -> reader,
            WhitespaceTokenizer::new,
            in -> new SubstringMatchFilter(new PorterStemFilter(in), literal("un")));
    assertEquals(List.of("un 0-7 +1", "un 9-11 +1", "end +0"), tokens(analyzer, "running sun"));
  }

  public void testMatchesOfOverlappingTokensComeInOrderOfOffset() throws IOException {
    TokenStream stacked =
        new CannedTokenStream(
            new Token("wi-fi", 1, 0, 5, 2), new Token("wi", 0, 0, 2), new Token("fi", 1, 3, 5));
    assertEquals(
        List.of("i 1-2 +1", "i 1-2 +0", "i 4-5 +1", "i 4-5 +0", "end +1"),
        tokens(new SubstringMatchFilter(stacked, literal("i"))));
  }

  public void testAMatchKeepsItsTokensOtherAttributes() throws IOException {
    Token token = new Token("banana", 0, 6);
    token.setType("fruit");
    assertTokenStreamContents(
        new SubstringMatchFilter(new CannedTokenStream(token), literal("an")),
        new String[] {"an", "an"},
        new String[] {"fruit", "fruit"});
  }

  public void testOneTokenGivesWhatThePatternFinds() throws IOException {
    for (SubstringPattern pattern : PATTERNS) {
      try (Analyzer analyzer =
          analyzer(
              reader -> reader,
              KeywordTokenizer::new,
              in -> new SubstringMatchFilter(in, pattern))) {
        for (int i = 0; i < 100; i++) {
          String text = TestUtil.randomAnalysisString(random(), 200, false);
          List<String> expected = new ArrayList<>();
          for (Match m : pattern.findAll(text)) {
            if (m.end() > m.start()) {
              expected.add(text.substring(m.start(), m.end()) + " " + m.start() + "-" + m.end());
            }
          }
          expected.add("end");
          List<String> actual = tokens(analyzer.tokenStream("f", text));
          actual.replaceAll(token -> token.substring(0, token.lastIndexOf(' ')));
          assertEquals(expected, actual);
        }
      }
    }
  }

  public void testRandomDataInEveryMode() throws IOException {
    checkEveryMode(reader -> reader, MockTokenizer::new, in -> in);
  }

  public void testRandomDataBehindACharFilter() throws IOException {
    NormalizeCharMap.Builder builder = new NormalizeCharMap.Builder();
    builder.add("a", "aba");
    builder.add("c", "");
    builder.add("de", "b");
    NormalizeCharMap map = builder.build();
    checkEveryMode(reader -> new MappingCharFilter(map, reader), MockTokenizer::new, in -> in);
  }

  public void testRandomDataWithOverlappingTokens() throws IOException {
    checkEveryMode(reader -> reader, () -> new NGramTokenizer(2, 4), in -> in);
    checkEveryMode(reader -> reader, MockTokenizer::new, ShingleFilter::new);
  }

  private static void checkEveryMode(
      UnaryOperator<Reader> chars, Supplier<Tokenizer> tokenizer, UnaryOperator<TokenStream> before)
      throws IOException {
    for (Mode mode : Mode.values()) {
      SubstringPattern pattern = PATTERNS.get(random().nextInt(PATTERNS.size()));
      try (Analyzer analyzer =
          analyzer(
              chars, tokenizer, in -> new SubstringMatchFilter(before.apply(in), pattern, mode))) {
        checkRandomData(random(), analyzer, atLeast(30), 60);
      }
    }
  }

  private static Analyzer preserving(Supplier<Tokenizer> tokenizer, SubstringPattern pattern) {
    return analyzer(
        reader -> reader, tokenizer, in -> SubstringMatchFilter.preservingOriginal(in, pattern));
  }

  public void testMatchesFollowTheirPreservedTokenAtItsPosition() throws IOException {
    Analyzer named =
        CustomAnalyzer.builder()
            .withTokenizer("whitespace")
            .addTokenFilter("stop")
            .addTokenFilter("substringMatch", "pattern", "ship", "preserveOriginal", "true")
            .build();
    assertEquals(
        List.of(
            "two 0-3 +1",
            "airships 4-12 +1",
            "ship 7-11 +0",
            "ship 15-19 +2",
            "ship 15-19 +0",
            "end +1"),
        tokens(named, "two airships a ship the"));
    expectThrows(
        IllegalArgumentException.class,
        () ->
            CustomAnalyzer.builder()
                .addTokenFilter(
                    "substringMatch", "pattern", "a", "preserveOriginal", "true", "mode", "keep"));
  }

  public void testPreservedTokensThatOverlapKeepTheOffsetsRising() throws IOException {
    assertEquals(
        List.of("xya 0-3 +1", "a 0-3 +0", "yab 1-4 +1", "a 2-3 +0", "end +0"),
        tokens(preserving(() -> new NGramTokenizer(3, 3), literal("a")), "xyab"));
    TokenStream stacked =
        new CannedTokenStream(new Token("abab", 1, 0, 4), new Token("ba", 0, 1, 3));
    assertEquals(
        List.of("abab 0-4 +1", "a 0-1 +0", "ba 1-3 +0", "a 2-3 +0", "a 2-3 +0", "end +0"),
        tokens(SubstringMatchFilter.preservingOriginal(stacked, literal("a"))));
  }

  /** Tokens at one position then differ in their offsets, which only the graph check forbids. */
  public void testRandomDataWithPreservedTokens() throws IOException {
    for (SubstringPattern pattern : PATTERNS) {
      for (Supplier<Tokenizer> tokenizer :
          List.<Supplier<Tokenizer>>of(MockTokenizer::new, () -> new NGramTokenizer(2, 4))) {
        try (Analyzer analyzer = preserving(tokenizer, pattern)) {
          checkRandomData(random(), analyzer, atLeast(20), 60, false, false);
        }
      }
    }
  }

  private static Analyzer tokenizer(String... arguments) throws IOException {
    return CustomAnalyzer.builder()
        .addCharFilter("htmlStrip")
        .withTokenizer("substringMatch", arguments)
        .build();
  }

  public void testTheTokenizerHasExactOffsetsBehindACharFilter() throws IOException {
    assertAnalyzesTo(
        tokenizer("patterns", "boot\nö b", "ignoreCase", "true"),
        "<i>Gummiboots</i> &ouml; B&#111;ots.",
        new String[] {"boot", "ö B", "Boot"},
        new int[] {8, 18, 25},
        new int[] {12, 26, 34});
    for (String wrong : List.of("mode", "preserveOriginal", "ignoreCase")) {
      assertTrue(
          expectThrows(
                  IllegalArgumentException.class, () -> tokenizer("pattern", "a", wrong, "keep"))
              .getMessage()
              .contains(wrong));
    }
  }

  public void testRandomDataThroughTheTokenizers() throws IOException {
    for (Analyzer analyzer :
        List.of(
            tokenizer("patterns", "a\nab\nA\né", "ignoreCase", "true", "ignoreAccents", "true"),
            tokenizer("pattern", "\\w{1,3}|[^a-m]*", "syntax", "regex", "overlapping", "true"),
            SearchRoutes.grams(""))) {
      checkRandomData(random(), analyzer, atLeast(40), 60);
      checkRandomData(random(), analyzer, 2, 3_000);
    }
  }

  public void testTheTokenizerReadsOnlyAsFarAsItsTokensAreTakenAndKeepsLittle() throws IOException {
    long[] read = {0};
    Tokenizer tokenizer =
        TokenizerFactory.forName("substringMatch", new HashMap<>(Map.of("pattern", "ax"))).create();
    tokenizer.setReader(
        new Reader() {
          @Override
          public int read(char[] buffer, int offset, int length) {
            Arrays.fill(buffer, offset, offset + length, 'x');
            buffer[offset] = 'a';
            read[0] += length;
            return length;
          }

          @Override
          public void close() {}
        });
    tokenizer.reset();
    assertTrue(tokenizer.incrementToken() && read[0] < 10_000);
    while (read[0] < 200_000_000) {
      assertTrue(tokenizer.incrementToken());
    }
    long held = ScanChoiceTest.ramUsed(tokenizer);
    assertTrue("holds " + held, held > 1 << 20 && held < 4 << 20);
  }

  private static Analyzer words(SubstringPattern pattern, Mode mode) {
    return analyzer(
        reader -> reader,
        WhitespaceTokenizer::new,
        in -> new SubstringMatchFilter(in, pattern, mode));
  }

  private static Analyzer analyzer(
      UnaryOperator<Reader> chars,
      Supplier<Tokenizer> tokenizer,
      UnaryOperator<TokenStream> filter) {
    return new Analyzer() {
      @Override
      protected Reader initReader(String field, Reader reader) {
        return chars.apply(reader);
      }

      @Override
      protected TokenStreamComponents createComponents(String field) {
        Tokenizer source = tokenizer.get();
        return new TokenStreamComponents(source, filter.apply(source));
      }
    };
  }

  /** Closes the analyzer. */
  static List<String> tokens(Analyzer analyzer, String text) throws IOException {
    try (analyzer) {
      return tokens(analyzer.tokenStream("f", text));
    }
  }

  /** Each token as "text start-end +increment", and then the increment at the end. */
  private static List<String> tokens(TokenStream stream) throws IOException {
    try (stream) {
      CharTermAttribute term = stream.getAttribute(CharTermAttribute.class);
      OffsetAttribute offsets = stream.getAttribute(OffsetAttribute.class);
      PositionIncrementAttribute increment = stream.getAttribute(PositionIncrementAttribute.class);
      List<String> tokens = new ArrayList<>();
      stream.reset();
      while (stream.incrementToken()) {
        String span = offsets.startOffset() + "-" + offsets.endOffset();
        tokens.add(term + " " + span + " +" + increment.getPositionIncrement());
      }
      stream.end();
      tokens.add("end +" + increment.getPositionIncrement());
      return tokens;
    }
  }
}
