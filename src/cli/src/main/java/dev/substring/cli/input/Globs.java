package dev.substring.cli.input;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the globs of flags into regexes. */
final class Globs {
  private static final Pattern NAMED_CLASS = Pattern.compile("\\[:([^]]*):]");

  /** The POSIX character classes, in ASCII only, as in git. */
  private static final Map<String, String> CLASSES =
      Map.ofEntries(
          Map.entry("alnum", "\\p{Alnum}"),
          Map.entry("alpha", "\\p{Alpha}"),
          Map.entry("blank", "\\p{Blank}"),
          Map.entry("cntrl", "\\p{Cntrl}"),
          Map.entry("digit", "\\p{Digit}"),
          Map.entry("graph", "\\p{Graph}"),
          Map.entry("lower", "\\p{Lower}"),
          Map.entry("print", "\\p{Print}"),
          Map.entry("punct", "\\p{Punct}"),
          Map.entry("space", " \\t\\n\\r"),
          Map.entry("upper", "\\p{Upper}"),
          Map.entry("xdigit", "\\p{XDigit}"));

  private final String glob;
  private final StringBuilder regex = new StringBuilder();
  private int at;

  private Globs(String glob) {
    this.glob = glob;
  }

  /** The regex for a glob, or null if the glob is malformed. */
  static @Nullable String toRegex(String glob) {
    Globs globs = new Globs(glob);
    return globs.read() ? globs.regex.toString() : null;
  }

  private boolean read() {
    int braces = 0;
    while (at < glob.length()) {
      if (take("**/")) {
        regex.append("(?:.*/)?");
      } else if (take("**")) {
        regex.append(".*");
      } else if (take("*")) {
        regex.append("[^/]*");
      } else if (take("{")) {
        braces++;
        regex.append("(?:");
      } else if (braces > 0 && take("}")) {
        braces--;
        regex.append(')');
      } else if (braces > 0 && take(",")) {
        regex.append('|');
      } else if (!readOneCharacter()) {
        return false;
      }
    }
    return braces == 0;
  }

  private boolean readOneCharacter() {
    if (take("?")) {
      regex.append("[^/]");
      return true;
    } else if (take("[")) {
      return readClass();
    }
    int c = escaped();
    regex.append(literal(Math.max(0, c)));
    return c >= 0;
  }

  /** A class's first character is a member even if it is a bracket. */
  private boolean readClass() {
    regex.append(take("!") || take("^") ? "(?!/)[^" : "(?!/)[");
    Matcher named = NAMED_CLASS.matcher(glob);
    do {
      if (named.region(at, glob.length()).lookingAt()) {
        if (!CLASSES.containsKey(named.group(1))) {
          return false;
        }
        regex.append(CLASSES.get(named.group(1)));
        at = named.end();
        continue;
      }
      int first = escaped();
      int last = !glob.startsWith("-]", at) && take("-") ? escaped() : first;
      if (first < 0 || last < 0 || last < first) {
        return false;
      }
      regex.append(literal(first)).append('-').append(literal(last));
    } while (!take("]"));
    regex.append(']');
    return true;
  }

  /** The next character, after any backslash; -1 at the end. */
  private int escaped() {
    at += glob.startsWith("\\", at) && at + 1 < glob.length() ? 1 : 0;
    if (at == glob.length()) {
      return -1;
    }
    int c = glob.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private boolean take(String text) {
    boolean found = glob.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  private static String literal(int codePoint) {
    return "\\x{" + Integer.toHexString(codePoint) + "}";
  }
}
