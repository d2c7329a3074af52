package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Real processes, started by bin/substring from a folder laid out as the archive is. */
@EnabledOnOs(OS.LINUX)
@Timeout(300)
class ProcessTest extends CommandLineCase {
  /** Tests run before the jar is built, so this one only points at their class path. */
  @BeforeEach
  void install() throws IOException {
    Path bin = Files.createDirectories(folder.resolve("my tools/bin"));
    Files.copy(
        Path.of("bin/substring"), bin.resolve("substring"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("substring"), Path.of("my tools/bin/substring"));
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    attributes.putValue("Enable-Native-Access", "ALL-UNNAMED");
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" ")));
    Path jar = write("my tools/lib/lucene-substring-cli.jar", "");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  /** The script goes through a file, since this JVM's locale may not be able to pass it. */
  private Process start(String script) throws IOException {
    write("script", script);
    ProcessBuilder builder = new ProcessBuilder("sh", "script").directory(folder.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("LC_ALL", "C");
    builder.environment().put("SUBSTRING_CDS", "0");
    return builder.redirectError(folder.resolve("stderr").toFile()).start();
  }

  private Run shell(String script) throws IOException, InterruptedException {
    Process process = start(script);
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(folder.resolve("stderr")));
  }

  @Test
  void aDocumentThatLacksMemoryKeepsItsTextAndIsReadByTheNextServer() throws Exception {
    write("docs/a.pdf", Books.in("pdf"));
    write("docs/b.zip", Books.zip("a.pdf", Books.in("pdf"), "b.txt", "a note"));
    run("index", "docs").succeeded();
    // One long operand runs a small heap out at once.
    byte[] heavy = new Drawing().page("(" + "x".repeat(12 << 20) + ") ri (ferret) Tj").bytes();
    write("docs/a.pdf", heavy);
    write("docs/b.zip", Books.zip("a.pdf", heavy, "b.txt", "a note"));
    write("docs/c.zip", Books.zip("a.pdf", heavy, "b.txt", "a heron"));
    shell("SUBSTRING_OPTS=-Xmx32m ./substring update")
        .said("docs/a.pdf: skipped: a PDF document that needs more memory")
        .said("docs/a.pdf: its earlier text stays in the index, and is stale")
        .said("docs/b.zip: its earlier text stays in the index, and is stale");
    assertEquals(List.of("docs/a.pdf", "docs/b.zip/a.pdf"), ids("wizard"));
    assertEquals(List.of("docs/c.zip/b.txt"), ids("heron"));
    run("search", "wizard").said("docs/a.pdf has changed since it was indexed");
    run("stats").printed("docs/a.pdf: its earlier text stays in the index, and is stale");

    try (ServedIndex server = new ServedIndex(folder, new ServeCommand())) {
      List<String> all = List.of("docs/a.pdf", "docs/b.zip/a.pdf", "docs/c.zip/a.pdf");
      ServedIndex.await(
          () -> server.ids("ferret").equals(all) && !run("stats").out().contains("skipped"));
      assertEquals(List.of(), server.ids("wizard"));
    }
  }

  @Test
  void cyrillicPatternsAndNamesWorkInTheCLocaleWithNoWarnings() throws Exception {
    Run run =
        shell(
            """
            mkdir книги && echo 'это Гарри' > книги/том.txt
            ./substring index книги >/dev/null && ./substring search Гарри
            ./substring scan Гарри книги
            "$JAVA_HOME/bin/java" -jar my*/lib/*.jar scan Гарри книги
            rm -r книги
            """);
    assertEquals(new Run(0, "книги/том.txt:1:5:4: это Гарри\n".repeat(3), ""), run);
  }

  @Test
  void aPathThatIsNotUtf8IsReachedThroughItsFolder() throws Exception {
    Run run =
        shell(
            """
            name=$(printf 'docs/bad\\377\\340.txt')
            mkdir docs && echo x > "$name"
            ./substring scan x "$name"
            ./substring scan -l x docs --include 'bad%FF%E0.txt'
            rm -r docs
            """);
    run.said("argument 3 is not valid UTF-8; name the folder that holds it");
    assertEquals("docs/bad%FF%E0.txt\n", run.out());
  }

  @Test
  void theVectorSwitchWorksAndErrorsOfTheJvmShow() throws Exception {
    Run vector = shell("SUBSTRING_VECTOR=1 ./substring explain needle");
    vector.printed("vector module: on");
    shell("./substring explain needle").printed("vector module: off");
    shell("./substring scan -E '('").failedWith("not closed");
    shell("SUBSTRING_OPTS=-Xnonsense ./substring scan x").failedWith("-Xnonsense");
    shell("SUBSTRING_JAR=substring ./substring scan x").failedWith("cannot start");
    shell("JAVA_HOME=/nonexistent ./substring stats").failedWith("JAVA_HOME");
  }

  @Test
  void theClassDataArchiveIsMadeSilentlyAndReplacedWithTheJar() throws Exception {
    Run run =
        shell(
            """
            export SUBSTRING_CDS=1
            mkdir 'my tools/lib/class-data'
            echo x | ./substring scan -c x & echo x | ./substring scan -c x; wait
            first=$(ls my*/lib/class-data)
            touch -t 200101010000 my*/lib/*.jar
            echo x | ./substring scan -c x
            ls my*/lib/class-data | grep -c .
            [ "$first" != "$(ls my*/lib/class-data)" ]
            """);
    assertEquals(new Run(0, "1\n1\n1\n1\n", ""), run);
  }

  @Test
  void aClosedPipeEndsAnEndlessScanQuietly() throws Exception {
    assertEquals(
        new Run(0, "0\n", ""),
        shell("yes 2>/dev/null | ./substring scan y --format offsets | head -n 1"));
  }

  @Test
  void aKilledRunKeepsWhatWasCommittedAndARerunFinishes() throws Exception {
    write("docs/a", "needle\n".repeat(10));
    write("docs/b", "needle\n".repeat(10));
    // A pipe holds the run still in the middle of its third file.
    shell("mkfifo pipe").succeeded();
    Process indexing = start("exec ./substring index --lines --commit-every 0 docs pipe");
    try (OutputStream pipe = Files.newOutputStream(folder.resolve("pipe"))) {
      pipe.write("needle\n".repeat(50_000).getBytes(UTF_8));
      assertEquals("20\n", run("search", "-c", "needle").said("has not finished").out());
      run("index", "docs").failedWith("another run is writing");
      assertTrue(indexing.isAlive());
      indexing.destroyForcibly().waitFor();
    } finally {
      indexing.destroyForcibly();
    }
    assertEquals("20\n", run("search", "-c", "needle").said("has not finished").out());
    write("docs/c", "needle\n");
    run("index", "--lines", "docs").printed("1 file added, 0 replaced, 0 removed, 2 unchanged");
    assertEquals(new Run(0, "21\n", ""), run("search", "-c", "needle"));
  }

  @Test
  void aServerAnswersWithNoJavaAndKillingItLosesNothing() throws Exception {
    Tools.require("curl");
    write("docs/a.txt", "это Гарри, a wizard\n".repeat(20_000));
    write("docs/sub/b.txt", "an owl");
    run("index", "docs").succeeded();
    String searches =
        """
        exec 2>&1; cd docs/sub
        s() { ../../substring search "$@"; echo "status $?"; }
        s Гарри -n 2 --color always; s -c -e '' -e "it's"; s dragon; s owl . --format json
        s -E "$(printf '%05000d(' 0)"; s wizard | cksum; s wizard | head -n 1
        """;
    Run alone = shell(searches);
    Process server = start("exec ./substring serve --port 0");
    try {
      assertTrue(server.inputReader().readLine().startsWith("serving at http://127.0.0.1:"));
      assertEquals(alone, shell("export JAVA_HOME=/nowhere\n" + searches));
      assertEquals("1\n", shell("echo owl | ./substring search -c -f -").out());
      write("docs/c.txt", "a heron");
      ServedIndex.await(() -> ids("heron").size() == 1);
      write("docs/d.txt", "a heron");
    } finally {
      server.destroyForcibly().waitFor();
    }
    assertEquals(alone, shell(searches));
    run("update").succeeded();
    assertEquals(List.of("docs/c.txt", "docs/d.txt"), ids("heron"));
    run("stats", "--check").succeeded();
  }
}
