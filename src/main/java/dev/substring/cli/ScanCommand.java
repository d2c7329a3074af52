package dev.substring.cli;

import dev.substring.cli.input.IdFilter;
import dev.substring.cli.input.Notes;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.SourceFile;
import dev.substring.cli.input.Walk;
import dev.substring.cli.output.Printer;
import dev.substring.cli.scan.Scan;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.system.Console;
import java.io.IOException;
import java.util.List;

/** Searches files, or standard input, with no index. */
final class ScanCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "PATTERN [PATH...]",
        "Search files and folders, or standard input, with no index.",
        List.of(
            "substring scan -a -n 18 -t Гарри book.txt",
            "substring scan --wildcard 'time?ut*retry' logs --include '*.gz'",
            "tail -f app.log | substring scan --lines -e ERROR -e FATAL"));
  }

  @Override
  public List<Flag> flags() {
    return ResultFlags.flagsWith(InputFlags.READ_FLAGS);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    ReadOptions options = InputFlags.readOptions(arguments);
    InputFlags.requireJson(arguments, ResultFlags.FIELD);
    PatternFlags patterns = new PatternFlags(arguments, console);
    ResultFlags results = new ResultFlags(arguments, patterns, console);
    List<String> paths =
        patterns.operands().isEmpty() ? List.of(SourceFile.STANDARD_INPUT) : patterns.operands();
    // The globs are for ids, and records with ids of their own do not have their file's.
    IdFilter files = options.idField() == null ? results.request().filter() : IdFilter.ALL;
    Notes notes = new Notes(console::note);

    Printer printer = results.start();
    Walk walk = Walk.of(paths, console, files, IndexFolder::holdsIndex, notes);
    new Scan(results.request(), options, console, notes).run(walk.files(), printer);
    int status = results.finish();
    if (!notes.summary().isEmpty() && !(notes.failed() && walk.files().size() == 1)) {
      console.note(notes.summary());
    }
    return notes.failed() ? ERROR : status;
  }
}
