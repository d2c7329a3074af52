package dev.substring.cli;

import dev.substring.cli.output.Found;
import dev.substring.cli.search.OpenIndex;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.system.Console;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches an index. */
final class SearchCommand implements Command {
  private final OpenIndex.@Nullable Source resident;

  /**
   * {@code resident} is a server's open index. If it is null, the command opens the index itself.
   */
  SearchCommand(OpenIndex.@Nullable Source resident) {
    this.resident = resident;
  }

  @Override
  public Help help() {
    return new Help(
        "PATTERN [PATH...]",
        "Search the index, or its documents under some paths.",
        List.of(
            "substring search -i 'young wizard'",
            "substring search -E 'spin_(un)?lock_irq\\w+' --include '*.c' -c",
            "substring search -f names.txt --format html > names.html"));
  }

  @Override
  public List<Flag> flags() {
    return ResultFlags.flagsWith(List.of(InputFlags.INDEX));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    PatternFlags patterns = new PatternFlags(arguments, console);

    ResultFlags results = new ResultFlags(arguments, patterns, console);
    // Compiles the pattern, while Lucene may still be loading.
    patterns.pattern().cursor(List.of("")).next();
    LuceneLoader.await();
    List<String> notes = new ArrayList<>();
    IndexFolder folder = InputFlags.index(arguments, console);
    List<String> paths = patterns.operands();
    OpenIndex.Source source = resident == null ? OpenIndex::use : resident;
    source.use(
        folder,
        console,
        index -> notes.addAll(index.search(results.request(), paths, console, results.start())));
    int status =
        results.finish(
            (other, onlyInJson) -> {
              Found.Any any = new Found.Any();
              source.use(
                  folder, console.silent(), index -> index.search(other, paths, console, any));
              return any.found();
            });
    notes.forEach(console::note);
    return status;
  }
}
