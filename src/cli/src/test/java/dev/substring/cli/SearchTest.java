package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The flags and formats of search and scan, which must agree. */
class SearchTest extends CommandLineCase {
  private void index(String... namesAndTexts) throws IOException {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      write("docs/" + namesAndTexts[i], namesAndTexts[i + 1]);
    }
    run("index", "docs").succeeded();
  }

  @Test
  void eachFormatGivesThePlaceOfAMatch() throws IOException {
    index("a.txt", "one\r\n😀 Гарри two\n");
    assertEquals("docs/a.txt:2:4:8: 😀 Гарри two\n", both("Гарри").out());
    assertEquals("8\n", both("Гарри", "--format", "offsets").out());
    assertEquals(
        "{\"id\":\"docs/a.txt\",\"value\":0,\"start\":8,\"end\":13,\"line\":2,\"column\":4,"
            + "\"text\":\"Гарри\",\"pattern\":0}\n",
        both("Гарри", "--format", "json").out());
    both("Гарри", "--format", "html").printed("😀 <mark>Гарри</mark> two");
    both("Гарри", "--color", "always").printed("\u001b[1;31mГарри\u001b[0m");
  }

  @Test
  void theTransitionTableHasAStateForEachCharacterAsTyped() {
    assertEquals(
        "   Г а р и\n0) 1 0 0 0\n1) 1 2 0 0\n2) 1 0 3 0\n3) 1 0 4 0\n4) 1 0 0 5\n5) 1 0 0 0\n1\n",
        pipe("Гарри".getBytes(UTF_8), "scan", "-a", "-c", "Гарри").out());
    assertEquals("   й\n0) 1\n1) 1\n", run("scan", "-a", "й").out());
  }

  @Test
  void aLimitCountsAcrossDocumentsAndSaysWhenItCut() throws IOException {
    index("a", "x x", "b", "x x");
    Run cut = both("x", "-n", "3", "--format", "offsets").succeeded().said("first 3 matches");
    assertEquals(List.of("0", "2", "0"), cut.lines());
    assertEquals("", both("x", "-n", "4").err());
    assertEquals("3\n", both("x", "-c", "-n", "3").said("there are more").out());
    assertEquals("4\n", both("x", "-c", "-n", "9").out());
    assertEquals("docs/a\n", both("x", "-l", "-n", "1").said("first 1 document").out());
    assertEquals("2\n", both("x", "-l", "-c").out());
    assertEquals("", both("x", "-n", "0").said("cut").out());
  }

  @Test
  void noMatchIsStatusOne() throws IOException {
    index("a", "x");
    assertEquals(new Run(1, "", ""), both("y"));
    assertEquals(new Run(1, "0\n", ""), both("y", "-c"));
  }

  @Test
  void patternFlagsReachTheMatcher() throws IOException {
    index("a", "ababa Ёж ежи a-b");
    assertEquals("2\n", both("-c", "aba").out());
    assertEquals("1\n", both("-c", "aba", "--no-overlap").out());
    assertEquals("1\n", both("-c", "-E", "a.a").out());
    assertEquals("2\n", both("-c", "-E", "a.a", "--overlap").out());
    assertEquals("2\n", both("-c", "еж", "-i", "--ignore-accents").out());
    assertEquals("1\n", both("-c", "еж", "-iw", "--ignore-accents").out());
    assertEquals("1\n", both("-c", "--wildcard", "Ё*и").out());
  }

  @Test
  void patternsAreNumberedInTheOrderGiven() throws IOException {
    index("a", "d c b a");
    write("words", "\uFEFFb\r\n\r\n  \r\nc");
    Run found = both("-e", "a", "-f", "words", "-e", "d", "--format", "json");
    assertEquals(
        List.of(3, 2, 1, 0), found.json().stream().map(m -> m.get("pattern").getAsInt()).toList());
  }

  @Test
  void spaceAtTheEndOfALineOfPatternsCountsAndIsPointedOut() throws IOException {
    index("a", "a ab");
    write("words", "z\na \n");
    assertEquals("1\n", both("-c", "-f", "words").said("words:2: the space").out());
  }

  @Test
  void aPatternMayLookLikeAFlagOrAFileOfArguments() throws IOException {
    index("a", "-i -- @words ${HOME} \"q\" index");
    write("words", "x");
    for (String pattern : List.of("-i", "--", "@words", "${HOME}", "\"q\"", "index")) {
      Run found = both("-e", pattern, "--format", "json");
      assertEquals(pattern, found.json().get(0).get("text").getAsString());
      assertEquals("1\n", run("search", "-c", "--", pattern).out(), pattern);
    }
  }

  @Test
  void contextLinesAreNumberedAndParted() throws IOException {
    index("a", "1\n2 x\n3\n4\n5 x");
    assertEquals(
        "docs/a-1- 1\ndocs/a:2:3:4: 2 x\ndocs/a-3- 3\n--\ndocs/a-4- 4\ndocs/a:5:3:12: 5 x\n",
        both("x", "-C", "1").out());
  }

  @Test
  void aMatchOverSeveralLinesIsOneLineOfOutput() throws IOException {
    index("a", "a\r\nb\n");
    assertEquals("docs/a:1:1:0: a␊b\n", both("-E", "a\\s+b").out());
  }

  @Test
  void aBookOnOneLineGivesAShortSnippet() throws IOException {
    index("a", "word ".repeat(5000) + "needle " + "word ".repeat(5000));
    String line = onTerminal("search", "needle").out();
    assertTrue(line.length() < 300 && line.contains(": …") && line.endsWith("…\n"), line);
  }

  @Test
  void rankPutsDenseDocumentsFirstAndTiesInIdOrder() throws IOException {
    index("a", "x" + " ".repeat(9000), "b", "x", "c", "x x x", "d", "x");
    assertEquals(
        List.of("docs/c", "docs/b", "docs/d", "docs/a"), both("x", "--rank", "-l").lines());
    assertEquals(4, both("x", "--rank", "-n", "4").said("cut").lines().size());
  }

  @Test
  void documentsComeInCodePointOrderOfTheirIds() throws IOException {
    write("docs/b/z", "x");
    write("docs/b.txt", "x");
    run("index", "docs").succeeded();
    index("a", "x", "B", "x", "c", "x");
    assertEquals(
        List.of("docs/B", "docs/a", "docs/b.txt", "docs/b/z", "docs/c"), both("x", "-l").lines());
  }

  @Test
  void globsFilterIds() throws IOException {
    index("a.txt", "x", "b.md", "x", "sub/c.txt", "x", "sub/deep/d.c", "x");
    assertEquals(List.of("docs/a.txt", "docs/sub/c.txt"), including("*.txt"));
    assertEquals(List.of("docs/b.md", "docs/sub/deep/d.c"), including("*.{md,c}"));
    assertEquals(List.of("docs/sub/c.txt", "docs/sub/deep/d.c"), including("sub/*"));
    assertEquals(List.of("docs/sub/deep/d.c"), including("docs/**/[!a-c].?"));
    assertEquals("2\n", both("x", "-c", "--exclude", "sub").out());
    run("search", "x", "--include", "[a").failedWith("glob [a");
  }

  private List<String> including(String glob) {
    return both("x", "-l", "--include", glob).lines();
  }

  @Test
  void controlCharactersInTextsAndNamesCannotDriveTheTerminal() throws IOException {
    String text = "\u001b]0;title\7 \u009b2J <script>&\"\u202e";
    index("a\u001b[2J\n<b>", text);
    for (String format : List.of("text", "lines", "json", "html")) {
      for (String extra : List.of("-l", format.equals("json") ? "--around=9" : "-C1", "-a")) {
        String out = both("-e", text, "--format", format, extra).succeeded().out();
        assertTrue(
            out.chars().noneMatch(c -> c == 0x202e || (Character.isISOControl(c) && c != '\n')),
            out);
      }
    }
    assertEquals(1, both("title").lines().size());
    assertEquals(text, both("-e", text, "--format=json").json().get(0).get("text").getAsString());
    String page = both("<script>", "--format", "html").out();
    assertFalse(page.contains("<script") || page.contains("<b>"), page);
  }

  @Test
  void searchAndScanAgreeOnRandomFiles() throws IOException {
    Random random = new Random(7);
    String[] pieces = {"a", "b", "ab", " ", "\n", "\r\n", "\r", "й", "и\u0306", "😀", "word ", "Я"};
    for (int file = 0; file < 150; file++) {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(file % 50 == 0 ? 8_000 : 60); i > 0; i--) {
        text.append(pieces[random.nextInt(pieces.length)]);
      }
      write("docs/" + random.nextInt(9) + "/" + file, text.toString());
    }
    for (List<String> read : List.of(List.<String>of(), List.of("--lines"))) {
      run(join(List.of("index", "docs"), read)).succeeded();
      for (String pattern : List.of("abab", "й😀", "-E ^Я.{0,3}$", "-E b\\s+й", "-E ^$", "-i яя")) {
        for (String flags : List.of("-C2", "--format=json", "--rank -n70", "-c", "-l")) {
          List<String> words = new ArrayList<>(List.of((pattern + " " + flags).split(" ", -1)));
          both(read, words.toArray(new String[0])).succeeded();
        }
      }
    }
  }

  @Test
  void explainShowsThePlanAndWithAnIndexThePagesRead() throws IOException {
    assertFalse(run("explain", "needle").succeeded().out().contains("pages read"));
    index("a", "hay ".repeat(5000) + "needle");
    run("explain", "needle").printed("pages read: 1 of 20");
    run("explain", "needle").printed("pages scanned for hits: 1 as text");
    assertTrue(run("explain", "--dot", "-E", "a\"b*").out().startsWith("digraph"));
    run("stats", "--check").succeeded().printed("documents: 1\n");
  }

  @Test
  void badArgumentsGetOneLine() throws IOException {
    write("blank", "\n\n");
    run().failedWith("give a command");
    run("find").failedWith("unknown command find");
    run("search").failedWith("give a pattern");
    run("explain", "a", "b").failedWith("unexpected argument b");
    run("search", "a", "--fast").failedWith("--fast");
    run("scan", "").failedWith("empty");
    run("scan", "-E", "a(?=b)").failedWith("at character");
    run("scan", "-E", "--wildcard", "a").failedWith("cannot be used together");
    run("scan", "a", "-n", "-1").failedWith("--limit takes a whole number");
    run("scan", "a", "-n").failedWith("--limit needs a value");
    run("scan", "a", "--format", "xml").failedWith("text, lines, json, csv");
    run("scan", "a", "--encoding", "elvish").failedWith("unknown encoding elvish");
    run("scan", "a", "--id-field", "id").failedWith("needs --json");
    run("scan", "a", "no\nsuch").failedWith("no such file");
    run("scan", "-f", "none").failedWith("none: no such file");
    run("scan", "-f", "blank").failedWith("holds no pattern");
    run("index").failedWith("give the files");
  }

  @Test
  void helpAndCompletionListTheFlags() {
    run("--help").succeeded().printed("explain");
    run("scan", "--help").succeeded().printed("--ignore-accents");
    run("help", "index").succeeded().printed("--text-field");
    run("completion").succeeded().printed("\"offsets\"");
  }
}
