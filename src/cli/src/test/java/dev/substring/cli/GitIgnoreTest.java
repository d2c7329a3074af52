package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Ignore files, beside git itself. */
class GitIgnoreTest extends CommandLineCase {
  /** JGit reads some malformed rules otherwise than git, so there are none. */
  private static final List<String> PIECES =
      List.of(
          ("a,b,1,.,-,],!, ,{,*,*,*,?,?,/,/**/,\\ ,\\*,[ab],[!a],[^1],[]a],[a-],[+-1],[\\]],"
                  + "[[:digit:]],[![:alpha:]],[[:space:]]")
              .split(",", -1));

  private Set<String> keptByGit(Set<String> files) throws IOException, InterruptedException {
    Tools.require("git");
    write("names", String.join("\0", files));
    Process git =
        new ProcessBuilder("sh", "-c", "git init -q && git check-ignore -z --stdin <names")
            .directory(folder.toFile())
            .start();
    Set<String> kept = new TreeSet<>(files);
    List.of(new String(git.getInputStream().readAllBytes(), UTF_8).split("\0", -1))
        .forEach(kept::remove);
    assertEquals(0, git.waitFor());
    return kept;
  }

  private Set<String> kept() {
    return new TreeSet<>(run("scan", "-l", "text", "--gitignore", "docs").lines());
  }

  @Test
  void classesAreReadAsGitReadsThem() throws Exception {
    write(".gitignore", "log[[:digit:]].txt\nx[![:alpha:]].c\r\ny[]a].c  \n");
    Set<String> files = new TreeSet<>();
    for (String name : "log1.txt logd].txt x1.c xa.c x1].c y].c ya.c yb.c".split(" ", -1)) {
      files.add("docs/" + name);
      write("docs/" + name, "text");
    }
    Set<String> kept = Set.of("docs/logd].txt", "docs/xa.c", "docs/x1].c", "docs/yb.c");
    assertEquals(kept, keptByGit(files));
    assertEquals(kept, kept());
    assertEquals(
        List.of("docs/log1.txt", "docs/y].c", "docs/ya.c"),
        run("scan", "-l", "text", "docs", "--include", "{log[[:digit:]].txt,y[]a].c}").lines());
  }

  @Test
  void randomRulesKeepWhatGitKeeps() throws Exception {
    Random random = new Random(26);
    Set<String> files = new TreeSet<>();
    for (int round = 0; round < 300; round++) {
      StringBuilder rules = new StringBuilder();
      for (int lines = 1 + random.nextInt(4); lines > 0; lines--) {
        StringBuilder rule = new StringBuilder(pick(random, "", "", "", "", "!", "/", "**/"));
        for (int pieces = 1 + random.nextInt(3); pieces > 0; pieces--) {
          rule.append(PIECES.get(random.nextInt(PIECES.size())));
        }
        rule.append(pick(random, "", "", "", "", "/", "/**", " "));
        // Before 2.52, git took two stars after the plain start of a name to cross folders.
        String plain = rule.toString().replaceAll("(?<=[^/*])\\*\\*+", "*");
        rules.append(plain.replaceAll("//+", "/")).append('\n');
      }
      String top = "docs/" + round + "/";
      write(top + ".gitignore", rules.toString());
      for (int i = 0; i < 12; i++) {
        String name = pick(random, "a", "b", "1", "-", "]", "!", " ", "*", "[", ":", "\\");
        String file =
            top
                + pick(random, "", "", "", "ab1/", "b.a/", "b.a/ab1/")
                + (name + pick(random, "", "", "a", "1", " ", "]", "."));
        files.add(file);
        write(file, "text");
      }
    }
    Set<String> expected = keptByGit(files);
    Set<String> actual = kept();
    for (String file : files) {
      assertEquals(expected.contains(file), actual.contains(file), file + "\n" + rulesOf(file));
    }
  }

  private String rulesOf(String file) throws IOException {
    return Files.readString(folder.resolve(file.replaceAll("(docs/\\d+/).*", "$1.gitignore")));
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aRuleThatCouldTakeForEverIsRefused() throws IOException {
    write("docs/.gitignore", "*a".repeat(30) + "*b\n");
    write("docs/" + "a".repeat(200), "text");
    run("scan", "text", "--gitignore", "docs").said(".gitignore has over 4 stars in one name");
  }
}
