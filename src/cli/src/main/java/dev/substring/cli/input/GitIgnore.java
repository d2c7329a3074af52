package dev.substring.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.substring.cli.system.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one ignore file, over those of the folders above it.
 *
 * @param folder the real path that the rules start from, as bytes, with a slash at its end
 */
record GitIgnore(String folder, List<Rule> rules, @Nullable GitIgnore outer) {
  static final String FILE = ".gitignore";
  static final GitIgnore NONE = new GitIgnore("/", List.of(), null);

  /** An anchored rule is for the path from the folder, and any other for the last name. */
  private record Rule(Pattern glob, boolean negated, boolean foldersOnly, boolean anchored) {}

  /** What holds in a folder before its own file is read. Outside a repository that is nothing. */
  static GitIgnore above(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (Files.exists(folder.resolve(".git"))) {
      return ofRepository(folder);
    } else if (parent == null || !isInRepository(parent)) {
      return NONE;
    }
    return above(parent).with(parent, parent.resolve(FILE));
  }

  private static boolean isInRepository(@Nullable Path folder) {
    return folder != null
        && (Files.exists(folder.resolve(".git")) || isInRepository(folder.getParent()));
  }

  private static GitIgnore ofRepository(Path top) throws IOException {
    String config =
        Objects.requireNonNullElse(
            System.getenv("XDG_CONFIG_HOME"), System.getProperty("user.home") + "/.config");
    return NONE.with(top, Path.of(config, "git", "ignore"))
        .with(top, top.resolve(".git/info/exclude"));
  }

  /** What holds for the entries of a folder. A repository inside another starts afresh. */
  GitIgnore inside(Path entered) throws IOException {
    return (Files.exists(entered.resolve(".git")) ? ofRepository(entered) : this)
        .with(entered, entered.resolve(FILE));
  }

  private GitIgnore with(Path start, Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return this;
    }
    List<Rule> own = new ArrayList<>();
    String all = new String(Files.readAllBytes(file), ISO_8859_1);
    for (String line : all.replaceFirst("^" + Globs.bytes("\uFEFF"), "").split("\r?\n|\r\\z", -1)) {
      Rule rule = line.startsWith("#") ? null : rule(withoutLastSpaces(line));
      if (rule != null) {
        own.add(rule);
      }
    }
    String text = Globs.bytes(FileNames.text(start));
    return new GitIgnore(text.endsWith("/") ? text : text + "/", own, this);
  }

  private static String withoutLastSpaces(String line) {
    int end = 0;
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) != ' ') {
        i += line.charAt(i) == '\\' ? 1 : 0;
        end = Math.min(line.length(), i + 1);
      }
    }
    return line.substring(0, end);
  }

  private static @Nullable Rule rule(String line) {
    boolean negated = line.startsWith("!");
    boolean foldersOnly = line.endsWith("/");
    String glob = line.substring(negated ? 1 : 0, line.length() - (foldersOnly ? 1 : 0));
    Pattern compiled = Globs.ofGit(glob.startsWith("/") ? glob.substring(1) : glob);
    return compiled == null || glob.isEmpty()
        ? null
        : new Rule(compiled, negated, foldersOnly, glob.contains("/"));
  }

  /** The last rule that matches decides, and an inner file comes after an outer one. */
  boolean ignores(String real, boolean isFolder) {
    String path = Globs.bytes(real);
    int name = path.lastIndexOf('/') + 1;
    for (GitIgnore file = this; file != null; file = file.outer) {
      for (int i = file.rules.size() - 1; i >= 0 && path.startsWith(file.folder); i--) {
        Rule rule = file.rules.get(i);
        int start = rule.anchored ? file.folder.length() : name;
        if ((isFolder || !rule.foldersOnly)
            && rule.glob.matcher(path).region(start, path.length()).matches()) {
          return !rule.negated;
        }
      }
    }
    return false;
  }
}
