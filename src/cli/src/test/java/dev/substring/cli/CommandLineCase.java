package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.substring.cli.system.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in this process, in a folder of the test's own. */
abstract class CommandLineCase {
  @TempDir Path folder;

  record Run(int status, String out, String err) {
    List<String> lines() {
      return out.lines().toList();
    }

    List<JsonObject> json() {
      return out.lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
    }

    Run succeeded() {
      assertEquals(0, status, err);
      return this;
    }

    Run said(String part) {
      assertTrue(err.contains(part), "no \"" + part + "\" in: " + err);
      return this;
    }

    void printed(String part) {
      assertTrue(out.contains(part), "no \"" + part + "\" in: " + out);
    }

    /** Status 2, no output, and one line that names the cause. */
    void failedWith(String cause) {
      assertEquals(2, status, out + err);
      assertEquals("", out);
      assertEquals(1, err.lines().count(), err);
      said(cause);
    }
  }

  Run run(String... words) {
    return runIn(folder, InputStream.nullInputStream(), words);
  }

  Run pipe(byte[] input, String... words) {
    return runIn(folder, new ByteArrayInputStream(input), words);
  }

  Run onTerminal(String... words) {
    return runIn(
        folder, InputStream.nullInputStream(), new Console.Terminal(true, false, false), words);
  }

  static Run runIn(Path folder, InputStream input, String... words) {
    return runIn(folder, input, Console.Terminal.NONE, words);
  }

  private static Run runIn(
      Path folder, InputStream input, Console.Terminal terminal, String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(words, new Console(input, out, err, folder, terminal));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Searches the index, checks that a scan of {@code docs} agrees, and returns the search. */
  Run both(List<String> readFlags, String... words) {
    Run search = run(join(List.of("search"), List.of(words)));
    List<String> scanWords = new ArrayList<>(List.of(words));
    scanWords.add("docs");
    scanWords.addAll(readFlags);
    Run scan = run(join(List.of("scan"), scanWords));
    assertEquals(search.out, scan.out, String.join(" ", words));
    assertEquals(search.status, scan.status, search.err + scan.err);
    return search;
  }

  Run both(String... words) {
    return both(List.of(), words);
  }

  /** That of the first file in {@code docs}. */
  String wholeText(String... flags) {
    return run(join(List.of("scan", "-E", "(?s).+", "--format=json", "docs"), List.of(flags)))
        .succeeded()
        .json()
        .get(0)
        .get("text")
        .getAsString();
  }

  List<String> ids(String pattern) {
    return run("search", "-l", pattern).lines();
  }

  static String[] join(List<String> first, List<String> second) {
    List<String> all = new ArrayList<>(first);
    all.addAll(second);
    return all.toArray(new String[0]);
  }

  Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }
}
