package dev.substring.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The other programs that some tests run. */
final class Tools {
  private Tools() {}

  /** Skips the test unless a program is on the {@code PATH}. Under CI it fails the test instead. */
  static void require(String program) {
    boolean found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    String missing = program + " is not on the PATH";
    assertTrue(found || System.getenv("CI") == null, missing);
    assumeTrue(found, missing);
  }
}
