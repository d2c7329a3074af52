package dev.substring;

import static dev.substring.SubstringMatchFilterTest.tokens;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubstringMatchFilterFactoryTest {
  @TempDir Path folder;

  @Test
  void luceneFindsItByName() {
    assertEquals(
        SubstringMatchFilterFactory.class, TokenFilterFactory.lookupClass("substringMatch"));
  }

  @Test
  void everyOptionReachesTheFilter() throws IOException {
    assertEquals(List.of("aa", "aa"), terms("aaa", "pattern", "aa"));
    assertEquals(List.of("aa"), terms("aaa", "pattern", "aa", "overlapping", "false"));
    assertEquals(List.of("aa"), terms("aa", "pattern", "a+", "syntax", "regex"));
    assertEquals(
        List.of("aa", "a"), terms("aa", "pattern", "a+", "syntax", "regex", "overlapping", "true"));
    assertEquals(List.of("abc"), terms("abc", "pattern", "a?c", "syntax", "wildcard"));
    assertEquals(List.of("E"), terms("Eé", "pattern", "e", "ignoreCase", "true"));
    assertEquals(List.of("é"), terms("Eé", "pattern", "e", "ignoreAccents", "true"));
    assertEquals(List.of("e\u0301"), terms("e\u0301", "pattern", "é", "anyNormalForm", "true"));
    assertEquals(List.of("Straß"), terms("Straße", "pattern", "stras", "fold", "true"));
    assertEquals(List.of("a"), terms("a ab", "pattern", "a", "wholeWords", "true"));
    assertEquals(List.of("a,\nb"), terms("a,\nb", "pattern", "a b", "looseText", "true"));
    assertEquals(List.of("wizzard"), terms("a wizzard", "pattern", "wizard", "typos", "1"));
    assertEquals(List.of("ab"), terms("ab", "pattern", "a", "mode", "keep"));
    assertEquals(List.of(), terms("ab", "pattern", "a", "mode", "DROP"));
  }

  @Test
  void patternsComeFromEverySourceAsTheyAre() throws IOException {
    Files.writeString(folder.resolve("one.txt"), "\uFEFF#tag\r\n\r\n b \n");
    Files.writeString(folder.resolve("two.txt"), "ёж");
    assertEquals(
        List.of("x,y", "#tag", " b ", "ёж", "p", "q"),
        terms(
            "x,y #tag b ёж pq b",
            "pattern",
            "x,y",
            "patterns",
            "p\nq",
            "patternFile",
            "one.txt, two.txt"));
  }

  @Test
  void aWrongArgumentIsNamed() throws IOException {
    Files.writeString(folder.resolve("empty.txt"), "\n");
    assertRefused("needs a pattern");
    assertRefused("none in [empty.txt]", "patternFile", "empty.txt");
    assertRefused("empty", "pattern", "");
    assertRefused("a‹(›b", "pattern", "a(b", "syntax", "regex");
    assertRefused("mode must be one of emit, keep, drop", "pattern", "a", "mode", "all");
    assertRefused("syntax must be one of", "pattern", "a", "syntax", "glob");
    assertRefused("ignoreCase must be one of", "pattern", "a", "ignoreCase", "yes");
    assertRefused("typos must be a whole number", "pattern", "wizard", "typos", "one");
    assertRefused("cannot overlap", "pattern", "wizard", "typos", "1", "overlapping", "true");
    assertRefused("colour", "pattern", "a", "colour", "red");
  }

  @Test
  void aFileThatIsNotUtf8IsNamed() throws IOException {
    Files.write(folder.resolve("latin.txt"), new byte[] {'a', (byte) 0xE9});
    IOException error =
        assertThrows(IOException.class, () -> terms("a", "patternFile", "latin.txt"));
    assertEquals("the pattern file latin.txt is not UTF-8", error.getMessage());
  }

  @Test
  void filesMustBeReadBeforeAFilterIsMade() {
    TokenFilterFactory factory =
        new SubstringMatchFilterFactory(new HashMap<>(Map.of("patternFile", "one.txt")));
    assertThrows(IllegalStateException.class, () -> factory.create(new KeywordTokenizer()));
  }

  private void assertRefused(String cause, String... args) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> terms("a", args)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private List<String> terms(String text, String... args) throws IOException {
    List<String> tokens =
        tokens(
            CustomAnalyzer.builder(folder)
                .withTokenizer("keyword")
                .addTokenFilter("substringMatch", args)
                .build(),
            text);
    return tokens.subList(0, tokens.size() - 1).stream()
        .map(token -> token.replaceFirst(" \\S+ \\S+$", ""))
        .toList();
  }
}
