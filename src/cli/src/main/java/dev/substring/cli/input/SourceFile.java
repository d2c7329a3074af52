package dev.substring.cli.input;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file to read.
 *
 * @param id its path as reached from the path that the user gave
 * @param path where to open it; null for standard input
 * @param real its absolute path with every link resolved: the same however it is reached
 * @param route the real path that the user gave, followed by the names walked from there, with
 *     links unresolved
 * @param size its size in bytes, or -1 for a pipe, which can be read only once and may never end
 * @param named whether the user named it, and not a folder that holds it
 */
public record SourceFile(
    String id, @Nullable Path path, String real, String route, long size, boolean named) {

  /** The path that stands for standard input, and its id. */
  public static final String STANDARD_INPUT = "-";

  public boolean isPipe() {
    return size < 0;
  }

  public SourceFile withId(String other) {
    return new SourceFile(other, path, real, route, size, named);
  }
}
