package dev.substring.cli.input;

import dev.substring.cli.system.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BOMInputStream;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one ignore file, chained to the rules of the folders above it.
 *
 * @param folder the real path that the rules start from, with a slash at its end
 */
record GitIgnore(String folder, IgnoreNode rules, @Nullable GitIgnore outer) {
  static final String FILE = ".gitignore";
  static final GitIgnore NONE = new GitIgnore("/", new IgnoreNode(), null);

  /** JGit backtracks, so each further star multiplies its time by the length of a file's name. */
  private static final Pattern MANY_STARS = Pattern.compile("(?:\\*++[^*/]*+){5}");

  /**
   * The rules that apply in a folder before its own ignore file is read. Outside a repository there
   * are none.
   */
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

  /** The rules for the entries of a folder. A repository inside another starts afresh. */
  GitIgnore inside(Path entered) throws IOException {
    return (Files.exists(entered.resolve(".git")) ? ofRepository(entered) : this)
        .with(entered, entered.resolve(FILE));
  }

  private GitIgnore with(Path start, Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return this;
    }
    IgnoreNode own = new IgnoreNode();
    try (InputStream in = BOMInputStream.builder().setPath(file).get()) {
      own.parse(in);
    }
    for (FastIgnoreRule rule : own.getRules()) {
      if (MANY_STARS.matcher(rule.toString()).find()) {
        throw new IOException(file.getFileName() + " has over 4 stars in one name: " + rule);
      }
    }
    String text = FileNames.text(start);
    return new GitIgnore(text.endsWith("/") ? text : text + "/", own, this);
  }

  /** An inner file overrules an outer one. */
  boolean ignores(String real, boolean isFolder) {
    for (GitIgnore file = this; file != null; file = file.outer) {
      Boolean ignored =
          real.startsWith(file.folder)
              ? file.rules.checkIgnored(real.substring(file.folder.length()), isFolder)
              : null;
      if (ignored != null) {
        return ignored;
      }
    }
    return false;
  }
}
