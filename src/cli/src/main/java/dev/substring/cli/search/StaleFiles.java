package dev.substring.cli.search;

import dev.substring.cli.output.Found;
import dev.substring.cli.system.Units;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passes results on, and notes which of their files are no longer as they were indexed. */
final class StaleFiles implements Found.Sink {
  private final SourceFiles files;
  private final Found.Sink sink;
  private final Set<String> seen = new HashSet<>();
  private String first = "";
  private int stale;

  StaleFiles(SourceFiles files, Found.Sink sink) {
    this.files = files;
    this.sink = sink;
  }

  @Override
  public boolean accept(Found found) throws IOException {
    String source = found.id().source();
    String change = seen.add(source) ? files.change(source) : null;
    if (change != null) {
      String said = source + " " + change;
      // Counted results come in no fixed order, so report the alphabetically first file.
      first = stale++ == 0 || said.compareTo(first) < 0 ? said : first;
    }
    return sink.accept(found);
  }

  boolean sawResult() {
    return !seen.isEmpty();
  }

  @Nullable String warning() {
    return stale == 0
        ? null
        : (first + " since it was indexed")
            + (stale == 1
                ? ""
                : ", like " + Units.count(stale - 1, "more file") + " among the results")
            + "; run 'substring update'";
  }
}
