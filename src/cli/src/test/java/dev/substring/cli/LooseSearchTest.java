package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code --fold}, {@code --loose} and {@code --typos}. */
class LooseSearchTest extends CommandLineCase {
  @Test
  void aPhraseIsFoundAsItIsRemembered() throws IOException {
    write(
        "docs/a.txt",
        "“Don’t go,” said Mr.\u00A0Vale, the astro-\nnomer. The lamp\nwas lit, to conﬁrm it.");
    write("docs/b.txt", "Гарри Поттер, a wizard");
    run("index", "docs").succeeded();
    for (String phrase : List.of("lamp was lit", "Don't go", "Mr. Vale", "astronomer", "confirm")) {
      assertEquals(1, both(phrase).status());
      assertEquals("1\n", both("--loose", "-c", phrase).out(), phrase);
    }
    assertEquals(
        "{\"id\":\"docs/b.txt\",\"value\":0,\"start\":0,\"end\":12,\"line\":1,\"column\":1,"
            + "\"text\":\"Гарри Поттер\",\"pattern\":0,\"typos\":2}\n",
        both("--typos", "2", "--format", "json", "Гари Потер").out());
    assertFalse(both("--loose", "--format", "json", "wizard").json().get(0).has("typos"));
    both("--typos", "1", "--color", "always", "wizzard").printed("wizard\u001b[");
    run("explain", "--loose", "--typos", "1", "lamp was lit")
        .succeeded()
        .printed("1 match in 1 document");
  }

  @Test
  void wordsAreFoundAsTheyAreTyped() throws IOException {
    write("docs/a.txt", "Eine Straße in Łódź");
    run("index", "docs").succeeded();
    assertEquals("docs/a.txt:1:6:5: Straße\n", both("--fold", "-o", "strasse").out());
    assertEquals("1\n", both("--fold", "--loose", "-cw", "in, lodz").out());
    run("explain", "--fold", "lodz").succeeded().printed("[lodz] of the folded form");
    onTerminal("search", "-i", "lodz").said("--fold for accents and other spellings");
    run("search", "--fold", "-E", "lodz").failedWith("folding is for literals only");
  }

  @Test
  void fewerTyposRankFirst() throws IOException {
    write("docs/a.txt", "lizard lizard lizard");
    write("docs/b.txt", "a long tale with one wizard in it");
    run("index", "docs").succeeded();
    assertEquals(
        List.of("docs/b.txt", "docs/a.txt"),
        both("--typos", "1", "--rank", "-l", "wizard").lines());
  }

  @Test
  void whatCannotBeCombinedIsNamed() {
    run("scan", "--typos", "9", "wizard").failedWith("--typos takes a whole number from 0 to 8");
    run("scan", "--typos", "1", "--overlap", "wizard").failedWith("cannot overlap");
    run("scan", "--typos", "1", "-e", "wizard", "-e", "ox").failedWith("-e number 2");
    run("scan", "--loose", "-E", "wizard").failedWith("for literals only");
    run("scan", "--loose", "?!").failedWith("no word");
  }

  @Test
  void onATerminalAPhraseThatOnlyLooseTextFindsSaysSo() throws IOException {
    write("docs/a.txt", "the young\nwizard and his owl");
    write("docs/b.log", "an old wizard");
    run("index", "docs").succeeded();
    String hint = "no match as typed, but --loose finds it";
    for (String command : List.of("search", "scan")) {
      Run told = onTerminal(command, "young wizard", "docs").said(hint);
      assertEquals(List.of(1, ""), List.of(told.status(), told.out()));
      assertEquals(new Run(1, "", ""), run(command, "young wizard", "docs"));
      for (List<String> nothing :
          List.of(
              List.of("young owl"),
              List.of("young wizard", "--include", "*.log"),
              List.of("--all", "-e", "young wizard", "-e", "old"),
              List.of("-E", "young wizard"),
              List.of(", ;"))) {
        Run run = onTerminal(join(List.of(command), List.of(join(nothing, List.of("docs")))));
        assertEquals(1, run.status(), run.err());
        assertFalse(run.err().contains(hint), nothing + run.err());
      }
    }
  }

  @Test
  void onATerminalNoMatchGetsOneLineOfAdvice() throws IOException {
    write("a.txt", "lamp");
    assertEquals(
        "substring: no match; try -i to ignore case, or --loose to cross line breaks and punctuation,"
            + " or --typos 1 for a misspelling\n",
        onTerminal("scan", "wizard", "a.txt").err());
    assertEquals("", onTerminal("scan", "-i", "--loose", "--typos", "1", "wizard", "a.txt").err());
    assertEquals(
        "substring: no match; try -E for a regex\n",
        onTerminal("scan", "-i", "l.*p", "a.txt").err());
    assertEquals("", onTerminal("scan", "lamp", "a.txt").err());
    assertEquals("", run("scan", "wizard", "a.txt").err());
  }

  @Test
  void matchingLinesAreThoseOfTreAgrep() throws IOException, InterruptedException {
    Tools.require("tre-agrep");
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("examples/corpus"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        text.append(Files.readString(file));
      }
    }
    write("all.txt", text.toString());
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      int typos = 1 + round % 3;
      int from = random.nextInt(text.length() - 20);
      String literal =
          text.substring(from, from + 2 * typos + 1 + random.nextInt(8)).replace('\n', 'x');
      write("pattern", literal);
      ProcessBuilder peer =
          new ProcessBuilder(
              "sh", "-c", "tre-agrep -k -n -E " + typos + " -e \"$(cat pattern)\" all.txt");
      peer.directory(folder.toFile()).environment().put("LC_ALL", "C.UTF-8");
      Process process = peer.start();
      String lines = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertTrue(process.waitFor() < 2);
      assertEquals(
          lines.lines().map(line -> "all.txt#" + line.substring(0, line.indexOf(':'))).toList(),
          run("scan", "--lines", "-l", "--typos", "" + typos, "-e", literal, "all.txt").lines(),
          literal);
    }
  }
}
