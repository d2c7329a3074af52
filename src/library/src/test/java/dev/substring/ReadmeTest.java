package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.search.Query;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  private static final String PROGRAM_START = "```java\nimport ";

  @Test
  void theProgramPrintsWhatTheReadmeShows(@TempDir Path folder) throws Exception {
    Path source = Files.writeString(folder.resolve("Example.java"), program());
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int status =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                location(SubstringQuery.class) + File.pathSeparator + location(Query.class),
                source.toString())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    assertEquals(0, status, Files.readString(err));
    assertEquals(restOfBlock(" Example.java\n").lines().toList(), Files.readAllLines(out));
  }

  @Test
  void theFirstSnippetIsPartOfTheProgram() throws IOException {
    List<String> snippet = strippedLines(restOfBlock("```java\n"));
    assertTrue(Collections.indexOfSubList(strippedLines(program()), snippet) > 0);
  }

  private static String program() throws IOException {
    return "import " + restOfBlock(PROGRAM_START);
  }

  /** The README from the end of the first occurrence of some text to the end of its code block. */
  private static String restOfBlock(String start) throws IOException {
    String text = Files.readString(Path.of("README.md"));
    assertTrue(text.contains(start), start);
    int from = text.indexOf(start) + start.length();
    return text.substring(from, text.indexOf("```", from));
  }

  private static List<String> strippedLines(String code) {
    return code.lines().map(String::strip).toList();
  }

  private static Path location(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
