package dev.substring.cli.search;

import dev.substring.cli.input.DocumentId;
import dev.substring.cli.input.IdFilter;
import dev.substring.cli.input.Walk;
import dev.substring.cli.store.FileEntry;
import dev.substring.cli.system.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The documents that a search's globs and paths select. One thread. */
final class Selection {
  private final IdFilter filter;
  private final SourceFiles files;

  /**
   * The given paths as real paths. Paths that do not exist also go into {@link #ids} as typed, to
   * be matched against ids.
   */
  private final List<String> folders = new ArrayList<>();

  private final List<String> ids = new ArrayList<>();
  private String lastSource = "";
  private boolean lastIsUnder;

  Selection(IdFilter filter, List<String> paths, Path from, SourceFiles files) throws IOException {
    this.filter = filter;
    this.files = files;
    for (String given : paths) {
      Path path = FileNames.resolve(from, given);
      folders.add(FileNames.text(Walk.placeOf(path)));
      if (Files.exists(path)) {
        folders.add(FileNames.text(path.toRealPath()));
      } else {
        ids.add(withoutDot(given));
      }
    }
  }

  boolean accepts(DocumentId id) throws IOException {
    return filter.accepts(id) && (folders.isEmpty() || isUnderAPath(id));
  }

  private boolean isUnderAPath(DocumentId id) throws IOException {
    if (!id.source().equals(lastSource)) {
      lastSource = id.source();
      FileEntry entry = files.entry(lastSource);
      lastIsUnder = false;
      for (int i = 0; entry != null && i < folders.size(); i++) {
        lastIsUnder |=
            FileNames.isUnder(entry.real(), folders.get(i))
                || FileNames.isUnder(entry.route(), folders.get(i));
      }
    }
    String name =
        withoutDot(
            Objects.requireNonNullElse(id.file(), id.name()).replace(DocumentId.INSIDE, '/'));
    return lastIsUnder || ids.stream().anyMatch(typed -> FileNames.isUnder(name, typed));
  }

  private static String withoutDot(String id) {
    return id.startsWith("./") && id.length() > 2 ? id.substring(2) : id;
  }
}
