package dev.substring.cli.store;

import dev.substring.cli.input.Notes;
import dev.substring.cli.system.FileNames;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One {@code index} command, for {@code update} to repeat.
 *
 * @param folder the real path of the folder in which it ran
 * @param flags the flags that say what is read and how, each as one word, such as {@code
 *     --exclude=old}
 */
public record IndexRun(String folder, List<String> flags, List<Root> roots) {
  public static final String REMOVE = "--remove";

  /**
   * A path of the command: {@code given} as it was typed, from which ids are made, and {@code
   * place} as it was resolved.
   *
   * @param disk the folder at which its file system was mounted
   */
  public record Root(String given, String place, String disk) {
    public static Root of(String given, Path place) {
      Path disk = place;
      while (!isMountPoint(disk)) {
        disk = Objects.requireNonNull(disk.getParent());
      }
      return new Root(given, FileNames.text(place), FileNames.text(disk));
    }

    /** Whether there is nothing at the path because its disk is not there. */
    public boolean isUnmounted() {
      File path = FileNames.path(place).toFile();
      if (isMountPoint(FileNames.path(disk)) || path.isFile()) {
        return false;
      }
      String[] names = path.list();
      return names == null || names.length == 0;
    }

    private static boolean isMountPoint(Path path) {
      Path parent = path.getParent();
      try {
        return parent == null
            || !Files.getAttribute(path, "unix:dev").equals(Files.getAttribute(parent, "unix:dev"));
      } catch (IOException | UnsupportedOperationException unknown) {
        return false;
      }
    }
  }

  /** Joins the run's parts with NULs, which no argument can contain. */
  String encode() {
    List<String> words = new ArrayList<>(List.of(folder));
    words.addAll(flags);
    words.add("--");
    roots.forEach(root -> words.addAll(List.of(root.given, root.place, root.disk)));
    return String.join("\0", words);
  }

  static IndexRun decode(String encoded) {
    List<String> words = List.of(encoded.split("\0", -1));
    List<Root> roots = new ArrayList<>();
    for (int i = words.indexOf("--") + 1; i < words.size(); i += 3) {
      roots.add(new Root(words.get(i), words.get(i + 1), words.get(i + 2)));
    }
    return new IndexRun(words.get(0), words.subList(1, words.indexOf("--")), roots);
  }

  public IndexRun after(Relocation move) {

    return new IndexRun(
        move.apply(folder),
        flags,
        roots.stream()
            .map(root -> new Root(move.apply(root.given), move.apply(root.place), root.disk))
            .toList());
  }

  /**
   * The runs to remember once this run follows {@code earlier}. This run takes over their paths
   * that lie under its own, unless it has an {@code --include} that differs from theirs: then both
   * runs are kept.
   */
  public List<IndexRun> following(List<IndexRun> earlier, Notes notes) {
    Set<String> places = new HashSet<>();
    roots.forEach(root -> places.add(root.place));
    List<IndexRun> kept = new ArrayList<>();
    for (IndexRun old : earlier) {
      boolean replaces =
          flags("--include=").isEmpty() || flags("--include=").equals(old.flags("--include="));
      Map<Boolean, List<Root>> taken =
          old.roots.stream()
              .collect(
                  Collectors.partitioningBy(
                      root -> replaces && FileNames.isUnderAny(root.place, places)));
      List<Root> left = taken.getOrDefault(false, List.of());
      if (!left.isEmpty()) {
        kept.add(new IndexRun(old.folder, old.flags, left));
      }
      List<String> dropped =
          new ArrayList<>(old.flags("--include=", "--exclude=", "--gitignore", REMOVE));
      dropped.removeAll(flags);
      if (left.size() < old.roots.size() && !dropped.isEmpty() && !flags.contains(REMOVE)) {
        notes.say(
            taken.getOrDefault(true, roots).get(0).given,
            "an earlier run had "
                + String.join(" ", dropped)
                + ", which this one drops; 'substring update' repeats runs as they were");
      }
    }
    if (!roots.isEmpty() && !(flags.contains(REMOVE) && kept.isEmpty())) {
      kept.add(this);
    }
    return kept;
  }

  private List<String> flags(String... starts) {
    return flags.stream().filter(flag -> Arrays.stream(starts).anyMatch(flag::startsWith)).toList();
  }
}
