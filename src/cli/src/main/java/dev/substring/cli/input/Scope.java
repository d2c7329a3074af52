package dev.substring.cli.input;

import java.nio.file.Path;

/**
 * Limits a walk to part of its paths, and is told of the paths that the walk visits. All paths are
 * real paths.
 */
public interface Scope {
  Scope ALL = new Scope() {};

  /**
   * Whether a file is in the scope, by its real path or its route. The walk learns nothing about
   * other files.
   */
  default boolean covers(String real, String route) {
    return true;
  }

  /** Whether a folder or link outside the scope may lead to a file inside it. */
  default boolean leadsIn(String real) {
    return true;
  }

  /** Called before a folder is listed. */
  default void entering(Path folder) {}

  /**
   * Called for a path that is reached by name: a path that the user gave, a link, or a link's
   * target.
   */
  default void named(Path path) {}
}
