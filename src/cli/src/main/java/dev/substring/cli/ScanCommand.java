package dev.substring.cli;

import dev.substring.cli.input.IdFilter;
import dev.substring.cli.input.Notes;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.Scope;
import dev.substring.cli.input.SourceFile;
import dev.substring.cli.input.Walk;
import dev.substring.cli.output.Output;
import dev.substring.cli.scan.Scan;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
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
    List<Flag> flags = ResultFlags.flagsWith(InputFlags.READ_FLAGS);
    flags.add(InputFlags.GITIGNORE);
    return flags;
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    ReadOptions options = InputFlags.readOptions(arguments);
    InputFlags.requireJson(arguments, ResultFlags.FIELD);
    if (PatternFlags.takesStandardInput(arguments)
        && (arguments.operands().isEmpty()
            || arguments.operands().stream().anyMatch(PatternFlags::isStandardInput))) {
      throw new Failure(
          "standard input cannot serve as both the patterns and the text; give a PATH to scan");
    }
    PatternFlags patterns = new PatternFlags(arguments, console);
    ResultFlags results = new ResultFlags(arguments, patterns, console);
    List<String> paths =
        patterns.operands().isEmpty() ? List.of(SourceFile.STANDARD_INPUT) : patterns.operands();
    // With --id-field, --include may match a record's id even if it does not match the record's
    // file.
    IdFilter filter = results.request().filter();
    IdFilter files = options.idField() == null ? filter : filter.withoutIncludes();
    Notes notes = new Notes(console::note);

    Output output = results.start();
    Walk.Rules rules =
        new Walk.Rules(
            console.folder(),
            files,
            arguments.has(InputFlags.GITIGNORE),
            IndexFolder::holdsIndex,
            Scope.ALL);
    Walk walk = Walk.of(paths, rules, notes);
    String hint = walk.hint();
    if (hint != null) {
      console.note(hint);
    }
    new Scan(results.request(), options, console, notes).run(walk.files(), output);
    int status =
        results.finish(
            (other, onlyInJson) ->
                new Scan(other, options, console, new Notes(said -> {}))
                    .findsSoon(
                        walk.files().stream()
                            .filter(
                                file -> !onlyInJson || file.id().matches("(?is).*\\.(nd)?json.*"))
                            .toList()));
    if (!notes.summary().isEmpty() && !(notes.failed() && walk.files().size() == 1)) {
      console.note(notes.summary());
    }
    return notes.failed() ? ERROR : status;
  }
}
