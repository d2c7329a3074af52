package dev.substring;

import static dev.substring.LooseTextTest.check;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.format1.Paging;
import dev.substring.format2.codec.Packing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.lucene.document.Document;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Literals as people type them. Each case runs in memory, as a stream, and in every index. */
class FoldTest {
  private static SubstringPattern folded(String literal) {
    return SubstringPattern.literal(literal).fold();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          strasse    | ‹Straße› ‹STRAẞE› ‹strasse› strase
          Straße     | ‹STRASSE›
          diyarbakir | ‹Diyarbakır› ‹DİYARBAKIR› ‹di\u0307yarbakir›
          diyarbakır | ‹DİYARBAKIR›
          da nang    | ‹Đà Nẵng› ‹Đa\u0300 Na\u0306\u0303ng›
          οδος ελκα  | ‹ΟΔΌΣ έλκᾳ›
          елка       | ‹Ёлка› ‹е\u0308лка\u0301›
          lodz       | ‹Łódź›
          tromso     | ‹Tromsø›
          coeur      | ‹cœur› ‹CŒUR›
          thaed      | ‹Þæð›
          abc12      | ‹ＡＢＣ１２›
          パン       | ‹ﾊﾟﾝ› ‹ハ\u309Aン› バン ハン ﾊﾞﾝ
          ハ         | ‹ﾊ› ﾊﾟ ハ\u3099 パ
          'don''t'   | ‹Don’t› ‹donʼt› ‹don't› dont
          don’t      | ‹don't› ‹don‘t›
          mr. reed   | ‹Mr.\u00A0Reed› ‹Mr.\u202FReed› ‹Mr.\u2007Reed› Mr.Reed
          a-b        | ‹a\u2010b› ‹a\u2011b› a–b
          "ja" so    | ‹„ja“\u00A0so› ‹“ja” so› «ja» so
          office     | ‹oﬃce›
          ijs        | ‹Ĳs›
          كتاب       | ‹كِتَاب› ‹كـتــابٌ›
          كِتَاب       | ‹كتاب›
          שלום       | ‹שָׁלוֹם›
          कम         | काम ‹कम› ‹कमा›
          काम        | ‹काम› कम
          กน         | กิน ‹กน›
          ກນ         | ກິນ ‹ກນ›
          한국       | ‹\u1112\u1161\u11AB국› 하국
          a=b        | ‹ａ＝ｂ› a≠b a=\u0338b
          stras      | ‹Straß›e
          s          | ‹ß›
          """)
  void itFindsWhatIsMarked(String typed, String marked) throws IOException {
    check(folded(typed), marked);
  }

  @Test
  void itGoesWithTheOtherOptions() throws IOException {
    check(folded("grosse strasse").looseText(), "‹GROẞE,\nStra-\nße› großestraße");
    check(folded("don't go").looseText(), "‹donʼt, go› ‹don’t go›");
    check(folded("パンケーキ").looseText(), "‹ﾊﾟﾝ\nｹｰｷ›");
    check(folded("strase").withTypos(1), "die ‹Straße›");
    check(folded("stras").wholeWords(), "Straß ‹Stras› Straße");
    check(folded("パン").ignoreAccents(), "‹バン› ‹ﾊﾞﾝ›");
    assertEquals(
        List.of(new Match(0, 0, 4, 1), new Match(0, 5, 9, 0)),
        SubstringPattern.anyOf(List.of("lodz", "fuss ")).fold().findAll("Fuß  Łódź"));
  }

  @Test
  void itIsAnOptionOfItsOwnAndForLiteralsOnly() {
    SubstringPattern pattern = folded("a");
    assertEquals(List.of(true, false), List.of(pattern.folds(), pattern.ignoresCase()));
    assertNotEquals(SubstringPattern.literal("a"), pattern);
    assertEquals("literal(\"a\").fold()", pattern.toString());
    for (SubstringPattern other :
        List.of(SubstringPattern.regex("a"), SubstringPattern.wildcard("a"))) {
      String reason = assertThrows(InvalidPatternException.class, other::fold).getMessage();
      assertTrue(reason.startsWith("folding is for literals only"), reason);
    }
    assertThrows(InvalidPatternException.class, () -> folded("\u0640\u0301"));
  }

  /** Both where such letters are common, and so spared, and where one word alone has them. */
  @ParameterizedTest
  @ValueSource(strings = {"aeiklmnorst", "aeıiłløođd，ßＡ"})
  void everyIndexNarrowsIt(String letters) throws IOException {
    Random random = new Random(1);
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(500, 0, letters.length()).forEach(at -> text.append(letters.charAt(at)));
      texts.add(text + (i == 200 ? " Diyarbakır Łódź Tromsø Gießwerk " : ""));
    }
    List<Function<List<String>, Document>> designs =
        List.of(
            SearchRoutes::packed,
            SearchRoutes::analysed,
            values -> SearchRoutes.document(values, Paging.STANDARD));
    for (Function<List<String>, Document> design : designs) {
      IndexSearcher searcher =
          SearchRoutes.searcher(
              texts.stream().map(List::of).map(design).toList(),
              SearchRoutes.codec(Packing.STANDARD));
      boolean packed = design.equals(designs.get(0));
      // Terms do not tell what stands around a respelled letter, unless it is of a family.
      for (String typed :
          packed ? List.of("bakir lodz tromso", "giesswerk") : List.of("kir lodz")) {
        SearchProfile profile = new SubstringQuery("body", folded(typed)).profile(searcher);
        assertEquals(1, profile.matches(), typed);
        assertTrue(profile.pagesRead() <= 4, typed + " " + profile);
      }
    }
  }
}
