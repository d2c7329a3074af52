package dev.substring.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns globs into regexes: those of flags, and those of git's ignore files. */
final class Globs {
  private static final Pattern NAMED_CLASS = Pattern.compile("\\[:([^]]*):]");

  /** As git has them: in ASCII only. */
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
  private final boolean git;
  private final StringBuilder regex = new StringBuilder();
  private int at;

  private Globs(String glob, boolean git) {
    this.glob = glob;
    this.git = git;
  }

  /** Null if it is malformed. */
  static @Nullable String ofFlag(String glob) {
    Globs globs = new Globs(glob, false);
    return globs.readFlag() ? globs.regex.toString() : null;
  }

  /** Git matches bytes, so the glob and the path are both {@link #bytes}. Null if malformed. */
  static @Nullable Pattern ofGit(String glob) {
    Globs globs = new Globs(glob, true);
    return globs.readGit() ? Pattern.compile(globs.regex.toString(), Pattern.DOTALL) : null;
  }

  /** A character for each byte of UTF-8. */
  static String bytes(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  private boolean readFlag() {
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

  /** Git has no braces, and two stars cross folders only between slashes. */
  private boolean readGit() {
    // Where the regex has this name's last star.
    int star = -1;
    while (at < glob.length()) {
      int start = at;
      while (glob.startsWith("*", at)) {
        at++;
      }
      boolean crosses = at - start > 1 && (start == 0 || glob.charAt(start - 1) == '/');
      if (at == start) {
        star = glob.startsWith("/", at) || glob.startsWith("\\/", at) ? -1 : star;
        if (!readOneCharacter()) {
          return false;
        }
      } else if (crosses && take("/")) {
        regex.append("(?:.*/)?");
      } else if (crosses && (at == glob.length() || glob.startsWith("\\/", at))) {
        regex.append(".*");
      } else {
        if (star >= 0) {
          // Between two stars the first match is as good as any, so no other is ever tried.
          regex.replace(star, star + "[^/]*".length(), "(?>[^/]*?").append(')');
        }
        star = regex.length();
        regex.append("[^/]*");
      }
    }
    return true;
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
      if (first < 0 || last < 0 || (last < first && !git)) {
        return false;
      }
      regex.append(literal(first)).append('-').append(literal(Math.max(first, last)));
    } while (!take("]"));
    regex.append(']');
    return true;
  }

  /** The next character, after any backslash; -1 at the end. To git a last backslash is nothing. */
  private int escaped() {
    at += glob.startsWith("\\", at) && (git || at + 1 < glob.length()) ? 1 : 0;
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
