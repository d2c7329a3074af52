package dev.substring.cli.input;

import dev.substring.cli.system.Console;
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
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The files under some paths, in id order. Links are followed, but last, and nothing is taken
 * twice: a file that can be reached both ways has the id of its own place.
 */
public final class Walk {
  private final IdFilter filter;
  private final Predicate<Path> isIndex;
  private final Notes notes;

  private final List<SourceFile> files = new ArrayList<>();
  private final List<String> roots = new ArrayList<>();
  private final Queue<Place> links = new ArrayDeque<>();
  private final Set<Path> entered = new HashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final Set<String> notIncluded = new HashSet<>();
  private final List<String> unreadableRoutes = new ArrayList<>();

  /** The path is real, except that its last name may be a link. */
  private record Place(String id, Path path, String route) {}

  private Walk(IdFilter filter, Predicate<Path> isIndex, Notes notes) {
    this.filter = filter;
    this.isIndex = isIndex;
    this.notes = notes;
  }

  /**
   * Walks the paths of a command line. One that is missing or unreadable is a {@link Failure}.
   *
   * @param isIndex tells the folders to leave out, by their real paths
   */
  public static Walk of(
      List<String> paths, Console console, IdFilter filter, Predicate<Path> isIndex, Notes notes) {
    Walk walk = new Walk(filter, isIndex, notes);
    for (String path : paths) {
      try {
        walk.root(path, console);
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

  /** A walk that finds nothing under some paths, which need not exist: all there is gone. */
  public static Walk ofNothingUnder(List<String> paths, Console console, Notes notes)
      throws IOException {
    Walk walk = new Walk(IdFilter.ALL, folder -> false, notes);
    for (String given : paths) {
      Path path = console.resolve(given);
      if (given.equals(SourceFile.STANDARD_INPUT)) {
        walk.roots.add(given);
      } else {
        walk.walkFrom(path, Files.exists(path) ? path.toRealPath() : placeOf(path));
      }
    }
    return walk;
  }

  /** Gives standard input an id. The index then keeps it apart from other texts that came so. */
  public void nameStandardInput(String id) {
    String key = SourceFile.STANDARD_INPUT + "/" + id;
    files.replaceAll(
        file -> file.path() == null ? new SourceFile(id, null, key, key, -1, true) : file);
  }

  public List<SourceFile> files() {
    return files;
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
        && !notIncluded.contains(real)
        && isUnderAny(real, route, roots)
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

  private void root(String given, Console console) throws IOException {
    if (given.equals(SourceFile.STANDARD_INPUT)) {
      take(new SourceFile(given, null, given, given, -1, true));
      return;
    }
    Path path = console.resolve(given);
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    String id = given.replace(File.separatorChar, '/');
    if (attributes.isOther()) {
      take(new SourceFile(id, path, id, id, -1, true));
      return;
    }
    Path real = path.toRealPath();
    String route = walkFrom(path, real);
    if (!attributes.isDirectory()) {
      take(new SourceFile(id, real, FileNames.text(real), route, attributes.size(), true));
    } else if (isIndex.test(real)) {
      throw new Failure(given + " is an index, not a folder of documents");
    } else {
      folder(new Place(id, real, route));
    }
  }

  /**
   * Takes a path as a root, and returns its route. A link keeps its own name there, so that what it
   * once led to is gone when it leads elsewhere.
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
  private static Path placeOf(Path path) throws IOException {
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
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder.path)) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException error) {
      throw error.getCause();
    }
    Collections.sort(entries);
    for (Path entry : entries) {
      String name = FileNames.name(entry);
      Place place = new Place(join(folder.id, name), entry, join(folder.route, name));
      if (!name.equals(".git") && !filter.excludes(place.id)) {
        visit(place);
      }
    }
  }

  private void visit(Place place) {
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(place.path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (attributes.isSymbolicLink()) {
        links.add(place);
      } else if (attributes.isRegularFile()) {
        String real = FileNames.text(place.path);
        take(new SourceFile(place.id, place.path, real, place.route, attributes.size(), false));
      } else if (!attributes.isDirectory()) {
        skip(place, "not a regular file");
      } else if (!isIndex.test(place.path)) {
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
      Path target = link.path.toRealPath();
      if (link.path.startsWith(target) || FileNames.isUnder(link.route, FileNames.text(target))) {
        skip(link, "a symbolic link loop");
      } else {
        visit(new Place(link.id, target, link.route));
      }
    } catch (NoSuchFileException dangling) {
      skip(link, "a symbolic link to nothing");
    } catch (IOException error) {
      unreadableRoutes.add(link.route);
      skip(link, "a symbolic link that cannot be followed: " + Failure.reason(error));
    }
  }

  private void take(SourceFile file) {
    if (filter.excludes(file.id())) {
      return;
    }
    if (!filter.includes(file.id())) {
      notIncluded.add(file.real());
    } else if (taken.add(file.real())) {
      files.add(file);
    }
  }

  private void skip(Place place, String reason) {
    if (filter.includes(place.id)) {
      notes.skipFile(place.id, reason);
    }
  }

  private static String join(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }
}
