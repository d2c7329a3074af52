package dev.substring.cli.input;

import dev.substring.cli.system.Failure;
import dev.substring.cli.system.FileNames;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The files under some paths, in id order. Links are followed, but last, and nothing is taken
 * twice: a file that can be reached both directly and by a link gets the id of its direct path.
 */
public final class Walk {
  /**
   * What a walk takes.
   *
   * @param from the folder that relative paths start from
   * @param isIndex recognizes index folders, which are left out, by their real paths
   */
  public record Rules(
      Path from, IdFilter filter, boolean heedsGit, Predicate<Path> isIndex, Scope scope) {}

  private final Rules rules;
  private final IdFilter filter;
  private final Scope scope;
  private boolean sawGitIgnore;
  private final Notes notes;

  private final List<SourceFile> files = new ArrayList<>();
  private final List<String> roots = new ArrayList<>();
  private final Queue<Place> links = new ArrayDeque<>();
  private final Set<Path> entered = new HashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final Set<String> notIncluded = new HashSet<>();
  private final List<String> unreadableRoutes = new ArrayList<>();

  /** The paths given to --remove, each with a test for the files that it covers. */
  private final Map<String, BiPredicate<String, String>> removals = new LinkedHashMap<>();

  private final Set<String> removedInputs = new HashSet<>();

  /**
   * A file or folder to visit. {@code path} is real, except that its last name may be a link.
   *
   * @param below the path relative to the root that the user gave
   * @param excluded tests whether such a relative path is excluded
   */
  private record Place(
      String id,
      Path path,
      String route,
      String below,
      Predicate<String> excluded,
      GitIgnore ignored) {
    Place child(String name, Path entry, GitIgnore inside) {
      String names = below.isEmpty() ? name : join(below, name);
      return new Place(join(id, name), entry, join(route, name), names, excluded, inside);
    }
  }

  private Walk(Rules rules, Notes notes) {
    this.rules = rules;
    this.filter = rules.filter;
    this.scope = rules.scope;
    this.notes = notes;
  }

  /** Walks the paths of a command line. One that is missing or unreadable is a {@link Failure}. */
  public static Walk of(List<String> paths, Rules rules, Notes notes) {
    Walk walk = new Walk(rules, notes);
    for (String path : paths) {
      try {
        walk.root(path);
      } catch (IOException error) {
        throw new Failure(path, error);
      }
    }
    while (!walk.links.isEmpty()) {
      walk.follow(walk.links.remove());
    }
    walk.files.sort((a, b) -> DocumentId.compare(a.id(), b.id()));
    return walk;
  }

  /**
   * A walk that finds nothing under some paths, so that every file there counts as gone. The paths
   * need not exist.
   */
  public static Walk ofNothingUnder(List<String> paths, String inputId, Rules rules, Notes notes)
      throws IOException {
    Walk walk = new Walk(rules, notes);
    for (String given : paths) {
      Path path = FileNames.resolve(rules.from, given);
      if (given.equals(SourceFile.STANDARD_INPUT)) {
        // The default id has two keys: it may have been left out, or given with --stdin-id.
        String key = inputKey(inputId);
        Set<String> keys = inputId.equals(given) ? Set.of(key, given) : Set.of(key);
        walk.removedInputs.addAll(keys);
        walk.removals.put(
            "standard input with the id " + inputId, (real, route) -> keys.contains(real));
      } else {
        Path place = Files.exists(path) ? path.toRealPath() : placeOf(path);
        List<String> folders = List.of(walk.walkFrom(path, place), FileNames.text(place));
        walk.removals.put(given, (real, route) -> isUnderAny(real, route, folders));
      }
    }
    return walk;
  }

  /**
   * Gives standard input an id. The index then keeps it apart from other texts read from standard
   * input.
   */
  public void nameStandardInput(String id) {
    String key = inputKey(id);
    files.replaceAll(
        file -> file.path() == null ? new SourceFile(id, null, key, key, -1, true) : file);
  }

  private static String inputKey(String id) {
    return SourceFile.STANDARD_INPUT + "/" + id;
  }

  /** The paths to remove, each with its test of a file's real path and route. */
  public Map<String, BiPredicate<String, String>> removals() {
    return removals;
  }

  public List<SourceFile> files() {
    return files;
  }

  public boolean took(String real) {
    return taken.contains(real);
  }

  /** A hint for the user about the walk as a whole, or null. */
  public @Nullable String hint() {
    if (files.isEmpty() && !filter.acceptsAll()) {
      return filter.selectsNothing();
    }
    return sawGitIgnore && !rules.heedsGit
        ? "there is a .gitignore; --gitignore leaves out what it names"
        : null;
  }

  /** The real paths of what the user gave. */
  public List<String> roots() {
    return roots;
  }

  /**
   * Whether a file that an earlier walk found should have been found by this one, and was not. A
   * file that --include passed over, or that lies in a folder that cannot be read, is not gone.
   */
  public boolean isGone(String real, String route) {
    return !taken.contains(real)
        && scope.covers(real, route)
        && !notIncluded.contains(real)
        && (removedInputs.contains(real) || isUnderAny(real, route, roots))
        && !isUnderAny(real, route, unreadableRoutes);
  }

  private static boolean isUnderAny(String real, String route, List<String> folders) {
    for (String folder : folders) {
      if (FileNames.isUnder(real, folder) || FileNames.isUnder(route, folder)) {
        return true;
      }
    }
    return false;
  }

  private void root(String given) throws IOException {
    if (given.equals(SourceFile.STANDARD_INPUT)) {
      takeNamed(new SourceFile(given, null, given, given, -1, true));
      return;
    }
    Path path = FileNames.resolve(rules.from, given);
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    String id = given.replace(File.separatorChar, '/');
    if (attributes.isOther()) {
      takeNamed(new SourceFile(id, path, id, id, -1, true));
      return;
    }
    Path real = path.toRealPath();
    String route = walkFrom(path, real);
    scope.named(real);
    if (!attributes.isDirectory()) {
      takeNamed(new SourceFile(id, real, FileNames.text(real), route, attributes.size(), true));
    } else if (rules.isIndex.test(real)) {
      throw new Failure(given + " is an index, not a folder of documents");
    } else {
      folder(
          new Place(
              id,
              real,
              route,
              "",
              filter.excludesBelow(List.of(id, route, FileNames.text(real))),
              rules.heedsGit ? GitIgnore.above(real) : GitIgnore.NONE));
    }
  }

  /**
   * Adds a path as a root, and returns its route. A link keeps its own name in the route, so that
   * its old target counts as gone once the link points elsewhere.
   */
  private String walkFrom(Path path, Path real) throws IOException {
    String route = FileNames.text(Files.isSymbolicLink(path) ? placeOf(path) : real);
    roots.add(route);
    if (!route.equals(FileNames.text(real))) {
      roots.add(FileNames.text(real));
    }
    return route;
  }

  /** Where a path is or once was: its last name in the real path of the folder above. */
  public static Path placeOf(Path path) throws IOException {
    Path parent = path.toAbsolutePath().getParent();
    return parent == null
        ? path
        : (Files.exists(parent) ? parent.toRealPath() : placeOf(parent))
            .resolve(path.getFileName())
            .normalize();
  }

  private void folder(Place folder) throws IOException {
    if (!entered.add(folder.path)) {
      return;
    }
    scope.entering(folder.path);
    GitIgnore ignored = rules.heedsGit ? folder.ignored.inside(folder.path) : GitIgnore.NONE;
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder.path)) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException error) {
      throw error.getCause();
    }
    Collections.sort(entries);
    for (Path entry : entries) {
      String name = FileNames.name(entry);
      Place place = folder.child(name, entry, ignored);
      sawGitIgnore |= name.equals(GitIgnore.FILE);
      if (!name.equals(".git") && !place.excluded.test(place.below)) {
        visit(place);
      }
    }
  }

  private void visit(Place place) {
    String real = FileNames.text(place.path);
    if (!scope.covers(real, place.route) && !scope.leadsIn(real)) {
      return;
    }
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(place.path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (place.ignored.ignores(real, attributes.isDirectory())) {
        return;
      } else if (attributes.isSymbolicLink()) {
        links.add(place);
      } else if (attributes.isRegularFile()) {
        take(new SourceFile(place.id, place.path, real, place.route, attributes.size(), false));
      } else if (!attributes.isDirectory()) {
        skip(place, "not a regular file");
      } else if (!rules.isIndex.test(place.path)) {
        folder(place);
      }
    } catch (NoSuchFileException removed) {
      skip(place, "it was removed during the run");
    } catch (IOException error) {
      unreadableRoutes.add(place.route);
      unreadableRoutes.add(FileNames.text(place.path));
      notes.skipFile(place.id, "cannot read it: " + Failure.reason(error));
    }
  }

  private void follow(Place link) {
    try {
      scope.named(link.path);
      Path target = link.path.toRealPath();
      scope.named(target);
      if (link.path.startsWith(target) || FileNames.isUnder(link.route, FileNames.text(target))) {
        skip(link, "a symbolic link loop");
      } else {
        visit(new Place(link.id, target, link.route, link.below, link.excluded, link.ignored));
      }
    } catch (NoSuchFileException dangling) {
      skip(link, "a symbolic link to nothing");
    } catch (IOException error) {
      unreadableRoutes.add(link.route);
      skip(link, "a symbolic link that cannot be followed: " + Failure.reason(error));
    }
  }

  /** A file that the user named is excluded as it would be in a walk of its folder. */
  private void takeNamed(SourceFile file) {
    String name = file.id().substring(file.id().lastIndexOf('/') + 1);
    if (!filter.excludesBelow(List.of(folderOf(file.id()), folderOf(file.route()))).test(name)) {
      take(file);
    }
  }

  private static String folderOf(String path) {
    int slash = path.lastIndexOf('/');
    return slash < 0 ? "." : path.substring(0, slash);
  }

  private void take(SourceFile file) {
    if (!filter.includes(file.id())) {
      notIncluded.add(file.real());
    } else if (scope.covers(file.real(), file.route()) && taken.add(file.real())) {
      files.add(file);
    }
  }

  private void skip(Place place, String reason) {
    if (filter.includes(place.id) && scope.covers(FileNames.text(place.path), place.route)) {
      notes.skipFile(place.id, reason);
    }
  }

  private static String join(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }
}
