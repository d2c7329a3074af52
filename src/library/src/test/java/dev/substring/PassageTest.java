package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.format1.Paging;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;

/** Lines, columns and passages. */
class PassageTest {
  private static final PassageFormat BRACKETS = PassageFormat.PLAIN.withTags("[", "]");

  private static SubstringHighlighter highlighter(SubstringPattern pattern) {
    return new SubstringHighlighter(new SubstringQuery("body", pattern));
  }

  private static List<String> shown(SubstringHighlighter highlighter, String... values) {
    return highlighter.passages(List.of(values), 99).stream().map(BRACKETS::format).toList();
  }

  @Test
  void overlappingMatchesMergeIntoOneMark() {
    assertEquals(
        List.of("x[ababa] [aba][aba]"),
        shown(highlighter(SubstringPattern.literal("aba")), "xababa abaaba"));
  }

  @Test
  void aPassageKeepsToItsLineUnlessAskedForMore() {
    SubstringHighlighter owl = highlighter(SubstringPattern.literal("owl"));
    String text = "one\r\ntwo\r\nan owl\rthree\nfour\nowls";
    assertEquals(List.of("an [owl]", "[owl]s", "[owl]"), shown(owl, text, "", "owl"));
    assertEquals(
        List.of("two\r\nan [owl]\rthree", "four\n[owl]s"), shown(owl.withContextLines(1), text));
    assertEquals(
        List.of(text.replace("owl", "[owl]")),
        shown(owl.withContextLines(Integer.MAX_VALUE).withLength(Integer.MAX_VALUE), text));
  }

  @Test
  void aMatchThatEndsItsLineDoesNotShowTheNext() {
    assertEquals(List.of("a[b\n]"), shown(highlighter(SubstringPattern.literal("b\n")), "ab\ncd"));
  }

  @Test
  void nothingIsHighlightedForAnEmptyMatch() {
    assertEquals(List.of(), shown(highlighter(SubstringPattern.regex("x*")), "abc"));
  }

  @Test
  void aCharacterKeepsItsMarks() {
    assertEquals(
        List.of("[cafe\u0301]"),
        shown(highlighter(SubstringPattern.literal("cafe")), "cafe\u0301"));
    String marked = "e\u0301\u0323".repeat(9);
    assertEquals(
        List.of("e\u0301\u0323[x]e\u0301\u0323"),
        shown(highlighter(SubstringPattern.literal("x")).withLength(5), marked + "x" + marked));
  }

  @Test
  void aPassageStaysShortWhenTheBookIsOneLine() {
    for (String regex : List.of("a+", "aa", "b")) {
      SubstringPattern pattern = SubstringPattern.regex(regex).overlapping(regex.equals("aa"));
      Passage passage =
          highlighter(pattern)
              .passages(List.of("a".repeat(99_999) + "b" + "a".repeat(99_999)), 1)
              .get(0);
      assertTrue(
          passage.text().length() <= 160 + 1024 && passage.cutAfter(),
          regex + ": " + passage.text().length());
      assertEquals(1, passage.marks().size());
    }
  }

  @Test
  void formatsKeepTextAsText() throws IOException {
    IndexSearcher searcher = SearchRoutes.searcher("<b a=\"'&'\">\u001b[2J\u009b\u202e");
    SubstringHighlighter highlighter = highlighter(SubstringPattern.literal("<b"));
    assertEquals(
        "<mark>&lt;b</mark> a=&quot;&#39;&amp;&#39;&quot;&gt;␛[2J\u009b\u202e",
        highlighter.highlight(searcher, 0, PassageFormat.HTML));
    assertEquals(
        "\u001b[1;31m<b\u001b[0m a=\"'&'\">␛[2J\\x{9B}\\x{202E}",
        highlighter.highlight(searcher, 0, PassageFormat.ANSI));
  }

  @Test
  void aHitAtTheEndOfABookReadsFewPages() throws IOException {
    String book = PlannerTest.book(2_000_000);
    MatchReader reader =
        new MatchReader(
            SearchRoutes.searcher(book + "\nthe Wizard"),
            new SubstringQuery("body", SubstringPattern.literal("Wizard")));
    MatchCursor cursor = reader.cursor(0);
    assertThrows(IllegalStateException.class, cursor::start);
    assertTrue(cursor.next());
    assertEquals(book.chars().filter(c -> c == '\n').count() + 2, cursor.line());
    assertEquals("the [Wizard]", BRACKETS.format(cursor.passage(80, 0)));
    assertTrue(reader.work().loadedPages() <= 20, "pages read: " + reader.work().loadedPages());
  }

  @Test
  void randomPassagesAreTrueToTheText() throws IOException {
    for (long seed : RandomText.seeds(400).toArray()) {
      RandomText texts = RandomText.of(seed);
      List<String> values = texts.values(300);
      SubstringQuery query = new SubstringQuery("body", RandomPattern.any(texts, values).pattern());
      Paging layout = new Paging(2 + texts.random.nextInt(4), 1, 4);
      IndexSearcher searcher =
          SearchRoutes.searcher(List.of(SearchRoutes.document(values, layout)));
      int length = 1 + texts.random.nextInt(60);
      int lines = texts.random.nextInt(3);
      String context = "seed " + seed + ", " + query;

      List<Passage> passages =
          new SubstringHighlighter(query.withPaging(layout))
              .withLength(length)
              .withContextLines(lines)
              .passages(searcher, 0, 9_999);
      assertEquals(
          new SubstringHighlighter(query)
              .withLength(length)
              .withContextLines(lines)
              .passages(values, 9_999),
          passages,
          context);
      BitSet marked = new BitSet();
      for (Passage passage : passages) {
        checkPassage(passage, values, context);
        int origin = passage.value() * 1_000 + (int) passage.start();
        passage.marks().forEach(mark -> marked.set(origin + mark.start(), origin + mark.end()));
      }
      for (MatchCursor cursor = new MatchReader(searcher, query.withPaging(layout)).cursor(0);
          cursor.next(); ) {
        Match match = cursor.match();
        String value = values.get(match.value());
        assertEquals(value.substring(match.start(), match.end()), cursor.text(), context);
        assertEquals(
            lineAndColumn(value, match.start()), List.of(cursor.line(), cursor.column()), context);
        checkPassage(cursor.passage(length, lines), values, context);
        int origin = match.value() * 1_000;
        assertTrue(marked.nextClearBit(origin + match.start()) >= origin + match.end(), context);
      }
    }
  }

  private static void checkPassage(Passage passage, List<String> values, String context) {
    String value = values.get(passage.value());
    int start = (int) passage.start();
    assertTrue(value.startsWith(passage.text(), start), context);
    assertEquals(lineAndColumn(value, start).get(0), passage.line(), context);
    int previous = 0;
    for (Passage.Mark mark : passage.marks()) {
      assertTrue(
          previous <= mark.start()
              && mark.start() < mark.end()
              && mark.end() <= passage.text().length(),
          context);
      previous = mark.end();
    }
    for (int edge : new int[] {start, start + passage.text().length()}) {
      if (edge > 0
          && edge < value.length()
          && "\r\n".indexOf(value.charAt(edge - 1)) < 0
          && !passage.text().isEmpty()) {
        assertFalse(
            Character.isLowSurrogate(value.charAt(edge))
                || Oracle.MARKS.contains(value.codePointAt(edge)),
            context);
      }
    }
  }

  private static List<Long> lineAndColumn(String value, int offset) {
    long line = 1;
    long column = 1;
    for (int i = 0; i < offset; i++) {
      boolean lineEnd =
          value.charAt(i) == '\n' || (value.charAt(i) == '\r' && !value.startsWith("\n", i + 1));
      line += lineEnd ? 1 : 0;
      column = lineEnd ? 1 : column + 1;
    }
    return List.of(line, column);
  }
}
