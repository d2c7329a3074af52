package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.format2.codec.Packing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;

/** Loose text, through every route. */
class LooseTextTest {
  /** In the text, brackets mark the matches. */
  static void check(SubstringPattern pattern, String marked) throws IOException {
    List<Match> expected = new ArrayList<>();
    for (int at = marked.indexOf('‹'); at >= 0; at = marked.indexOf('‹', at + 1)) {
      int before = 2 * expected.size();
      expected.add(new Match(0, at - before, marked.indexOf('›', at) - before - 1, 0));
    }
    List<String> values = List.of(marked.replaceAll("[‹›]", ""));
    SearchRoutes.checkInMemory(expected, pattern, values, Integer.MAX_VALUE);
    SearchRoutes.checkIndexed(expected, pattern, values, Integer.MAX_VALUE);
  }

  private static SubstringPattern loose(String literal) {
    return SubstringPattern.literal(literal).looseText();
  }

  @Test
  void anyGapMatchesAnyGapButNotNone() throws IOException {
    check(loose("Don't panic"), "‹Don’t\npanic›, ‹Don’t, panic›! Dont panic, Don't+panic");
    check(loose(" “Mr. Vale!” "), "“‹Mr.\u00A0Vale›!”");
    check(loose("ill-fated"), "‹ill fated›, ‹ill\u2011\nfated›, illfated");
    check(loose("a + b"), "‹a\n+ b›, a - b, a+b");
  }

  @Test
  void aWordMayHaveWhatTypesettingPutsInIt() throws IOException {
    check(
        loose("definition"),
        "‹deﬁnition› ‹defi-\n  nition› defi nition defi-nition defi-\n\nnition");
    check(loose("astronomer"), "\u00AD‹as\u00ADtro\u00AD\r\nno\u200Bmer›\u00AD astro\nnomer");
    check(loose("東京都"), "‹東\n京\r\n都› 東 京都 東\n\n京都");
    check(loose("한국"), "한\n국");
  }

  @Test
  void aLigatureIsItsLettersAndIsCoveredWhole() throws IOException {
    check(loose("conﬁrm"), "‹confirm› ‹conﬁrm›");
    check(loose("conf"), "‹conﬁ›rm");
    check(loose("f"), "o‹ﬃ›ce");
    check(loose("CONFIRM").ignoreCase(), "‹conﬁrm›");
    check(loose("of").wholeWords(), "oﬀ ‹of›");
  }

  @Test
  void otherOptionsStayTheirOwn() throws IOException {
    check(loose("cafe noir"), "Cafe noir, café noir");
    check(loose("cafe noir").ignoreCase().ignoreAccents(), "‹Cafe\u0301, noir\u0301›");
    check(loose("мой дом").anyNormalForm(), "‹мои\u0306\nдом›, мои дом");
    check(loose("он и").anyNormalForm(), "он и\u0306");
  }

  @Test
  void wordsMayBePagesApart() throws IOException {
    check(
        loose("lamp was lit"),
        "the ‹lamp" + " ".repeat(5_000) + "was" + ".\n".repeat(3_000) + "lit›");
    check(loose("lantern"), "‹lan" + "\u00AD".repeat(3_000) + "tern›");
  }

  @Test
  void aPatternWithNoWordOrOfAnotherKindIsRefused() {
    assertTrue(
        assertThrows(InvalidPatternException.class, () -> loose("… \u00AD!"))
            .getMessage()
            .contains("no word"));
    assertEquals(
        "loose text is for literals only, not for a regex",
        assertThrows(InvalidPatternException.class, () -> SubstringPattern.regex("a").looseText())
            .getMessage());
  }

  /** This oracle shares not even the idea of letters with the product. */
  @Test
  void randomTextsAgreeWithARegexForTheGaps() throws IOException {
    String[] parts = {"a", "b", "a", "b", "ab", " ", "-", "\n", "-\n", "\r", "\u00AD", ","};
    String join = "(?:[-\u00AD](?:\r\n|\r|\n) *|\u00AD)*";
    for (long seed : RandomText.seeds(300).toArray()) {
      Random random = RandomText.of(seed).random;
      String text =
          random.ints(200, 0, parts.length).mapToObj(i -> parts[i]).collect(Collectors.joining());
      StringBuilder typed = new StringBuilder("a");
      StringBuilder regex = new StringBuilder("a");
      for (int i = random.nextInt(5); i > 0; i--) {
        boolean gap = random.nextInt(3) == 0;
        char letter = random.nextBoolean() ? 'a' : 'b';
        typed.append(gap ? " " : "").append(letter);
        regex.append(gap ? "\u00AD*[-\\s,][-\\s,\u00AD]*" : join).append(letter);
      }
      List<Match> expected = new ArrayList<>();
      var matcher = Pattern.compile(regex.toString()).matcher(text);
      for (int from = 0; matcher.find(from); from = matcher.start() + 1) {
        expected.add(new Match(0, matcher.start(), matcher.end(), 0));
      }
      SearchRoutes.checkInMemory(
          expected, loose(typed.toString()), List.of(text), Integer.MAX_VALUE);
    }
  }

  @Test
  void bothFormatsNarrowTheSearch() throws IOException {
    String filler = "Nothing of note, again.\n".repeat(4_000);
    List<String> book =
        List.of(filler + "the lamp,\nwas lit" + filler + "the la-\nmp was lit" + filler);
    for (IndexSearcher searcher :
        List.of(
            SearchRoutes.searcher(book.get(0)),
            SearchRoutes.searcher(
                List.of(SearchRoutes.packed(book)), SearchRoutes.codec(Packing.STANDARD)))) {
      SearchProfile profile =
          new SubstringQuery("body", loose("the lamp was lit")).profile(searcher);
      assertEquals(2, profile.matches());
      assertTrue(profile.pagesRead() <= 8, profile.toString());
    }
  }
}
