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

/** The questions that follow a search: and, not, near, groups, counts and exports. */
class QuestionsTest extends CommandLineCase {
  private static final String LOG =
      """
      Failed password for root from 10.0.0.7 port 1
      Failed password for tamsin from 10.0.0.9 port 2
      Accepted password for tamsin from 10.0.0.9 port 3

      Failed password for invalid user owl from 10.0.0.7 port 4
      """;

  private void index(String name, String text, String... flags) throws IOException {
    write("docs/" + name, text);
    run(join(List.of("index", "docs"), List.of(flags))).succeeded();
  }

  @Test
  void andAndNotLookOnTheLineUnlessToldOtherwise() throws IOException {
    index("a.log", LOG);
    assertEquals("2\n", both("Failed", "--not", "root", "-c").out());
    assertEquals("1\n", both("Failed", "--not=root", "--within=paragraph", "-c").out());
    assertEquals("0\n", both("Failed", "--not=root", "--within=document", "-c").out());
    assertEquals(
        List.of("docs/a.log:2:1:46: Failed", "docs/a.log:2:21:66: tamsin"),
        both("-S", "failed", "--and", "tamsin", "-o").lines());
    assertEquals("2\n", both("port 2", "--and", "Accepted", "--within", "1", "-c").out());
    assertEquals("0\n", both("port 2", "--and", "Accepted", "--within", "0", "-c").out());
    assertEquals(
        List.of(1, 2),
        both("-e", "x1", "-e", "Accepted", "--and", "tamsin", "--format=json").json().stream()
            .map(match -> match.get("pattern").getAsInt())
            .toList());
    run("explain", "Failed", "--not", "root").succeeded().printed("excluded literal(\"root\")");
  }

  @Test
  void aBooksParagraphsAreItsLines() throws IOException {
    write(
        "docs/a.fb2", "<FictionBook><body><p>ash</p><p>oak</p><p>ash oak</p></body></FictionBook>");
    write("docs/b", "{\\rtf1 ash\\par oak\\par}");
    index("c.txt", "ash\noak\n\nash\n");
    assertEquals(
        List.of("docs/a.fb2:3:ash oak", "docs/c.txt:1:ash", "docs/c.txt:2:oak"),
        both("ash", "--and", "oak", "--within", "paragraph", "--format", "lines").lines());
  }

  @Test
  void theScopeOfADocumentSpansARecordsFields() throws IOException {
    index(
        "a.jsonl",
        """
        {"a": "oak", "b": "ash oak", "n": 7}
        {"a": "ash", "b": "oak", "c": "elm"}
        {"a": "ash"}
        """,
        "--json");
    List<String> json = List.of("--json");
    assertEquals(
        List.of("a oak 1", "b ash 0", "b oak 1"),
        both(json, "ash", "--and=oak", "--not=elm", "--not=7", "--within=document", "--format=json")
            .json()
            .stream()
            .map(
                m ->
                    m.get("field").getAsString()
                        + " "
                        + m.get("text").getAsString()
                        + " "
                        + m.get("pattern"))
            .toList());
    assertEquals(
        "2\n", both(json, "ash", "--not=elm", "--within=document", "--field=a", "-c").out());
  }

  @Test
  void countsComeByFrequencyAndThenByCodePoint() throws IOException {
    write("docs/b.log", "Failed from 😀 port\nFailed from \uFF5E port\n");
    index("a.log", LOG, "--lines");
    List<String> lines = List.of("--lines");
    String regex = "Failed.* from (?<ip>\\S+)";
    assertEquals(
        List.of("2\t10.0.0.7", "1\t10.0.0.9", "1\t\uFF5E", "1\t😀"),
        both(lines, "-E", regex, "--group", "ip", "--count-by", "match").lines());
    assertEquals(
        "2\t10.0.0.7\n",
        both(lines, "-E", regex, "--group=1", "--count-by=match", "-n1").said("there are 4").out());
    assertEquals(
        List.of("3\tdocs/a.log", "2\tdocs/b.log"),
        both(lines, "Failed", "--count-by=document").lines());
    assertEquals(
        List.of("2\tdocs/a.log\ttamsin", "1\tdocs/a.log\troot"),
        both(lines, "-e", "root", "-e", "tamsin", "--count-by=document,pattern").lines());
    assertEquals(1, both(lines, "dragon", "--count-by=match").status());
  }

  @Test
  void formsAreCountedByChapter() throws IOException {
    index(
        "a.fb2",
        "<FictionBook><body><section><title>One</title><p>wizards, wizard, wizards</p></section>"
            + "<section><title>Two</title><p>wizardry</p></section></body></FictionBook>");
    assertEquals(List.of("3\tOne", "1\tTwo"), both("wizard", "--count-by=section").lines());
    assertEquals(
        List.of("2\twizards\tOne", "1\twizard\tOne", "1\twizardry\tTwo"),
        both("-E", "wizard\\w*", "--count-by=match,section").lines());
  }

  @Test
  void tooManyKeysAreRefused() {
    StringBuilder numbers = new StringBuilder();
    for (int i = 0; i <= 1_000_000; i++) {
      numbers.append(i).append(' ');
    }
    pipe(numbers.toString().getBytes(UTF_8), "scan", "-E", "\\d+", "--count-by=match")
        .failedWith("limit of 1,000,000 different keys");
  }

  @Test
  void aGroupIsShownWithItsOwnPlace() throws IOException {
    index("a.txt", "to:\r\n  owl, to: \n");
    String regex = "to:\\s+(?<who>\\w+)?(,)?";
    assertEquals("docs/a.txt:2:3:7: owl\n", both("-E", regex, "-o", "--group=who").out());
    assertEquals(
        "docs/a.txt:2:3:owl\n", both("-E", regex, "-o", "--group=1", "--format=vimgrep").out());
    assertEquals(
        List.of("{\"who\":\"owl\",\"2\":\",\"}", "{\"who\":null,\"2\":null}"),
        both("-E", regex, "--format=json").json().stream().map(m -> "" + m.get("groups")).toList());
    assertEquals(
        "docs/a.txt,,,2,3,\"  \",owl,\", \"",
        both("-E", regex, "--group=who", "--format=csv", "--around=2").lines().get(1));
  }

  @Test
  void csvOpensInASpreadsheetAndHasNoFormula() throws IOException {
    index("=a,b.txt", "😀x =1+1 \"q\"\u001b\r\n-2");
    String header = "\uFEFFid,section,page,line,column,before,match,after\r\n";
    assertEquals(
        header + "\"docs/=a,b.txt\",,,1,5,\"x \",'=1,\"'+1 \"\r\n",
        both("=1", "--format=csv", "--around=3").out());
    assertTrue(both("+1", "--format=csv").out().endsWith(",'+1,\" \"\"q\"\"␛\n-2\"\r\n"));
    assertTrue(both(" =1", "--format=csv", "--around=0").out().endsWith(",,' =1,\r\n"));
    assertFalse(onTerminal("search", "x", "--format=csv").out().startsWith("\uFEFF"));
    both("=1", "--format=json", "--around=4").printed("\"before\":\"😀x \",\"after\":\"+1 \\\"\"}");
  }

  @Test
  void aPipeGetsWholeLinesOrIsToldThatItDoesNot() throws IOException {
    String fits = "x ".repeat(2_046) + "owls";
    String longer = "elms " + "y".repeat(3 << 20) + " elms";
    index("a.txt", fits + "\n" + longer + "\noak\n");
    Run whole = both("owls");
    assertEquals(
        List.of("docs/a.txt:1:4093:4092: " + fits, ""), List.of(whole.lines().get(0), whole.err()));
    assertTrue(onTerminal("search", "owls").out().length() < 300);
    assertTrue(both("elms").said("4,096 characters were cut").out().length() < 2 * 4_200);
    assertEquals("docs/a.txt:2:" + longer + "\n", both(" elms", "--format=lines").out());
    both(" elms", "--format=vimgrep");
    run("search", "oak", "--format=lines", "-B1").printed(longer);
    run("scan", "oak", "docs", "--format=lines", "-B1").printed("yy elms\n");
  }

  /** What grep prints, worked out line by line. */
  private static List<String> grep(List<String> lines, int before, int after) {
    List<String> out = new ArrayList<>();
    int last = -1;
    for (int i = 0; i < lines.size(); i++) {
      boolean shown = false;
      for (int j = Math.max(0, i - after); j <= Math.min(lines.size() - 1, i + before); j++) {
        shown |= lines.get(j).contains("ab");
      }
      if (shown) {
        out.addAll(last >= 0 && last < i - 1 && before + after > 0 ? List.of("--") : List.of());
        String mark = lines.get(i).contains("ab") ? ":" : "-";
        out.add("docs/a.txt" + mark + (i + 1) + mark + lines.get(i));
        last = i;
      }
    }
    return out;
  }

  @Test
  void linesAreThoseOfGrep() throws IOException {
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      List<String> lines = new ArrayList<>();
      for (int i = 0; i < 120; i++) {
        lines.add(List.of("", "", "x", "ж y", "b", "ab", "ab ab").get(random.nextInt(7)));
      }
      String end = List.of("\n", "\r\n", "\r", "\n").get(seed);
      index("a.txt", String.join(end, lines) + end);
      for (int round = 0; round < 6; round++) {
        int before = round == 0 ? 0 : random.nextInt(4);
        int after = round == 0 ? 0 : random.nextInt(4);
        assertEquals(
            grep(lines, before, after),
            both("ab", "--format=lines", "-B" + before, "-A" + after).lines());
      }
      assertEquals(grep(lines, 0, 0).size() + "\n", both("ab", "--format=lines", "-c").out());
      assertEquals(
          grep(lines, 0, 0).subList(0, 2),
          both("ab", "--format=lines", "-n2").said("2 lines").lines());
    }
  }

  @Test
  void everyMatchOnALineIsColoured() throws IOException {
    index("a.txt", "ash, oak\n");
    both("ash", "--and=oak", "--format=lines", "--color=always", "-n1")
        .printed(":\u001b[1;31mash\u001b[0m, \u001b[1;31moak\u001b[0m\n");
  }

  @Test
  void aFlagThatDoesNotApplyIsRefused() throws IOException {
    index("a.log", LOG);
    String[][] cases = {
      {"--not only narrows", "--not", "root"},
      {"--not only narrows", "--not", "root", "docs"},
      {"neither is given", "a", "--within", "line"},
      {"--within takes line", "a", "--and", "b", "--within", "page"},
      {"--not number 2: the group is not closed", "-E", "a", "--not", "b", "--not", "("},
      {"--context does not apply to --format json", "a", "-C1", "--format=json"},
      {"--around does not apply to --format text", "a", "--around=5"},
      {"cannot be used together", "a", "-A1", "-o"},
      {"cannot be used together", "a", "-B1", "-l"},
      {"cannot be used together", "a", "--rank", "-c"},
      {"cannot be used together", "a", "--count-by=match", "-c"},
      {"--count-by takes", "a", "--count-by=line"},
      {"--count-by does not apply", "a", "--count-by=match", "--format=csv"},
      {"--group applies only", "-E", "(a)", "--group=1"},
      {"--group applies only", "-E", "(a)", "--group=1", "--count-by=document"},
      {"no group 2", "-E", "(a)", "--group=2", "-o"},
      {"no group 1", "(a)", "--group=1", "-o"},
    };
    for (String[] words : cases) {
      for (String command : List.of("search", "scan")) {
        run(join(List.of(command), List.of(words).subList(1, words.length))).failedWith(words[0]);
      }
    }
    assertEquals(1, run("search", "docs", "--not", "root").status());
  }
}
