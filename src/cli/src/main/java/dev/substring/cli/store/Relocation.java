package dev.substring.cli.store;

import dev.substring.cli.system.FileNames;
import java.io.File;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.IndexReader;

/**
 * The folder that was moved or copied to bring an index to another place. Files are known by their
 * real paths, so without this a project that moved with its index would be indexed twice.
 */
public record Relocation(String from, String to) {
  /**
   * Derives the move from an index's old and new locations, by dropping their common trailing
   * names.
   */
  public static Relocation between(String oldLocation, String newLocation) {
    String from = oldLocation;
    String to = newLocation;
    for (int slash; (slash = from.lastIndexOf('/')) > 0; ) {
      String last = from.substring(slash);
      if (!to.endsWith(last) || to.length() == last.length()) {
        break;
      }
      from = from.substring(0, slash);
      to = to.substring(0, to.length() - last.length());
    }
    return new Relocation(from, to);
  }

  /** This move, or no move at all if the index has moved without its files. */
  public Relocation withFiles(IndexReader reader) throws IOException {
    boolean alone = from.equals(to) || filesThatMoved(FileEntry.readAll(reader).values()).isEmpty();
    return alone ? new Relocation(from, from) : this;
  }

  /** Whether a file has moved along with the index. */
  public boolean took(String path) {
    return !from.isEmpty()
        && !from.equals(to)
        && FileNames.isUnder(path, from)
        && new File(apply(path)).exists();
  }

  public String apply(String path) {
    return FileNames.isUnder(path, from) ? to + path.substring(from.length()) : path;
  }

  /**
   * The entries in the old folder, if the new one has at least half of their files. If it has not,
   * the index has moved alone.
   */
  public List<FileEntry> filesThatMoved(Collection<FileEntry> entries) {
    if (from.isEmpty() || from.equals(to)) {
      return List.of();
    }
    List<FileEntry> inside =
        entries.stream().filter(entry -> FileNames.isUnder(entry.real(), from)).toList();
    long arrived = inside.stream().filter(entry -> new File(apply(entry.real())).exists()).count();
    return 2 * arrived >= inside.size() ? inside : List.of();
  }
}
