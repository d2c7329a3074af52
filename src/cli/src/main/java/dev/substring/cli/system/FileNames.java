package dev.substring.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Set;

/**
 * Converts between paths and text, also where the JVM's locale cannot. A file URI is the one public
 * way to a path's bytes.
 */
public final class FileNames {
  /** What the JVM puts for bytes that it cannot decode. */
  static final char UNDECODED = '\uFFFD';

  private FileNames() {}

  /**
   * An absolute path as text, with slashes. A name that is not UTF-8 is percent-encoded, so that
   * two such names stay apart.
   */
  public static String text(Path absolute) {
    String text = absolute.toString().replace(File.separatorChar, '/');
    if (text.indexOf(UNDECODED) < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    for (String raw : absolute.toUri().getRawPath().split("/", -1)) {
      String name = URLDecoder.decode(raw.replace("+", "%2B"), UTF_8);
      if (!name.isEmpty()) {
        out.append('/').append(name.indexOf(UNDECODED) < 0 ? name : raw);
      }
    }
    return out.toString();
  }

  /** The inverse of {@link #text}. */
  public static Path path(String text) {
    Path plain = resolve(Path.of(""), text);
    if (text.indexOf('%') < 0 || Files.exists(plain)) {
      return plain;
    }
    String encoded = URLEncoder.encode(text, UTF_8).replace("+", "%20").replace("%2F", "/");
    return Path.of(URI.create("file://" + encoded.replaceAll("%25(\\p{XDigit}{2})", "%$1")));
  }

  /** The last name in a path, as {@link #text} gives it. */
  public static String name(Path path) {
    String name = String.valueOf(path.getFileName());
    String text = name.indexOf(UNDECODED) < 0 ? name : text(path.toAbsolutePath());
    return text.substring(text.lastIndexOf('/') + 1);
  }

  /** Whether a path is a folder or lies somewhere in it. Both are as {@link #text} gives them. */
  public static boolean isUnder(String path, String folder) {
    return path.startsWith(folder)
        && (path.length() == folder.length()
            || folder.endsWith("/")
            || path.charAt(folder.length()) == '/');
  }

  /** As {@link #isUnder}, for many folders, in time that does not grow with their number. */
  public static boolean isUnderAny(String path, Set<String> folders) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (folders.contains(path.substring(0, end))) {
        return true;
      }
    }
    return folders.contains("/") && path.startsWith("/");
  }

  public static Path resolve(Path folder, String path) {
    try {
      if (path.isEmpty()) {
        throw new Failure("a path is empty");
      }
      return folder.resolve(path);
    } catch (InvalidPathException outsideLocale) {
      String encoded = URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
      String base = path.startsWith("/") ? "file://" : folder.toAbsolutePath().toUri().toString();
      return Path.of(URI.create(base + encoded));
    }
  }
}
