package dev.substring.plugin.shard;

import java.util.ArrayList;
import java.util.List;

/** Dotted field paths. */
public final class Paths {
  private Paths() {}

  /** The paths of the objects that hold a field, innermost first. */
  public static List<String> above(String path) {
    List<String> above = new ArrayList<>();
    for (int dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
      above.add(path.substring(0, dot));
    }
    return above;
  }

  /** Whether a path is that of an object or of something inside it. The root's path is empty. */
  public static boolean isWithin(String path, String object) {
    return object.isEmpty()
        || (path.startsWith(object)
            && (path.length() == object.length() || path.charAt(object.length()) == '.'));
  }

  /** Whether a pattern, in which {@code *} is any run, names a path or an object above it. */
  public static boolean covers(String pattern, String path) {
    return fits(pattern, path) || above(path).stream().anyMatch(object -> fits(pattern, object));
  }

  private static boolean fits(String pattern, String path) {
    String[] parts = pattern.split("\\*", -1);
    int last = parts.length - 1;
    if (last == 0 || !path.startsWith(parts[0])) {
      return pattern.equals(path);
    }
    int at = parts[0].length();
    for (int i = 1; i < last; i++) {
      int found = path.indexOf(parts[i], at);
      if (found < 0) {
        return false;
      }
      at = found + parts[i].length();
    }
    return path.length() - at >= parts[last].length() && path.endsWith(parts[last]);
  }
}
