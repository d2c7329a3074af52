package dev.substring.cli;

import dev.substring.cli.indexing.Update;
import dev.substring.cli.input.Notes;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.Scope;
import dev.substring.cli.input.SourceFile;
import dev.substring.cli.input.Walk;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.store.IndexRun;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import dev.substring.cli.system.FileNames;
import dev.substring.cli.system.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Adds files to an index, and updates the files that it already has. */
final class IndexCommand implements Command {
  static final int DEFAULT_COMMIT_SECONDS = 60;
  private static final int MAX_COMMIT_SECONDS = 86_400;

  private static final Flag COMMIT_EVERY =
      Flag.valued(
          "SECONDS",
          "Save at the first file's end after this long. Default: " + DEFAULT_COMMIT_SECONDS,
          "--commit-every");

  private static final Flag STDIN_ID =
      Flag.valued("ID", "The id of standard input, also for --remove. Default: -", "--stdin-id");
  private static final Flag REMOVE =
      Flag.toggle(
          "Take what lies under the paths out of the index. No file is touched.", "--remove");

  @Override
  public Help help() {
    return new Help(
        "PATH...",
        "Add or update files and folders. The path - is standard input.",
        List.of(
            "substring index books notes.txt",
            "substring index --lines /var/log/app --include '*.log*' --index logs.index",
            "substring index --json posts.jsonl --id-field id --text-field title --text-field body"));
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags = new ArrayList<>(List.of(InputFlags.NEW_INDEX));
    flags.addAll(InputFlags.FILTER_FLAGS);
    flags.add(InputFlags.GITIGNORE);
    flags.addAll(InputFlags.READ_FLAGS);
    flags.addAll(List.of(STDIN_ID, REMOVE, COMMIT_EVERY));
    return flags;
  }

  @Override
  public int run(Arguments arguments, Console console) {
    if (arguments.operands().isEmpty()) {
      throw new Failure("give the files or folders to index, or - for standard input");
    }
    long started = System.nanoTime();
    IndexFolder folder = InputFlags.indexHere(arguments, console);
    ReadOptions options = InputFlags.readOptions(arguments);
    Duration commitInterval =
        Duration.ofSeconds(
            arguments.number(COMMIT_EVERY, DEFAULT_COMMIT_SECONDS, MAX_COMMIT_SECONDS));
    Notes notes = new Notes(console::note);
    Update.Summary done;
    try {
      folder.checkWritable();
      Walk walk = walk(arguments, folder, console, notes);
      IndexFolder above = InputFlags.index(arguments, console);
      if (!Files.exists(folder.path()) && Files.exists(above.path())) {
        console.note(
            "making a new index, which hides "
                + above.name()
                + " from here; to add to that one, give --index "
                + above.name());
      }
      String hint = walk.hint();
      if (hint != null) {
        console.note(hint);
      }
      Update.Settings settings =
          new Update.Settings(
              folder, commitInterval, remembered(arguments, console), List.of(), null);
      done = Update.run(List.of(new Update.Pass(walk, options)), settings, console, notes);
    } catch (IOException | RuntimeException error) {
      throw folder.explain(error, "write");
    }
    return report(done, started, console, notes);
  }

  /** The run to remember for {@code update}. It leaves out pipes, which cannot be read again. */
  private static IndexRun remembered(Arguments arguments, Console console) throws IOException {
    List<IndexRun.Root> roots = new ArrayList<>();
    for (String given : arguments.operands()) {
      Path path = console.resolve(given);
      if (!given.equals(SourceFile.STANDARD_INPUT)
          && !given.matches("/dev/(stdin|fd/.*)")
          && (arguments.has(REMOVE) || Files.isDirectory(path) || Files.isRegularFile(path))) {
        roots.add(IndexRun.Root.of(given, Walk.placeOf(path)));
      }
    }
    List<String> flags =
        arguments.has(REMOVE) ? List.of(IndexRun.REMOVE) : InputFlags.words(arguments);
    return new IndexRun(FileNames.text(console.folder().toRealPath()), flags, roots);
  }

  /** Prints what a run did, and returns the exit status. */
  static int report(Update.Summary done, long started, Console console, Notes notes) {
    console.print(
        (Units.count(done.added(), "file") + " added, " + done.replaced() + " replaced, ")
            + (done.removed() + " removed, " + done.unchanged() + " unchanged")
            + (notes.summary().isEmpty() ? "" : ", " + notes.summary())
            + ("; indexed " + Units.count(done.documents(), "document"))
            + (" (" + Units.size(done.bytes()) + ") in ")
            + (Units.time(System.nanoTime() - started) + "\n"));
    return notes.failed() ? ERROR : SUCCESS;
  }

  private static Walk walk(Arguments arguments, IndexFolder folder, Console console, Notes notes)
      throws IOException {
    List<String> paths = arguments.operands();
    Walk.Rules rules = InputFlags.rules(arguments, console.folder(), folder, Scope.ALL);
    String id = arguments.last(STDIN_ID);
    if (id != null && (id.isEmpty() || !paths.contains(SourceFile.STANDARD_INPUT))) {
      throw new Failure(STDIN_ID.name() + " needs an id, and the path -");
    }
    if (arguments.has(REMOVE)) {
      if (!rules.filter().acceptsAll()) {
        throw new Failure(REMOVE.name() + " takes whole paths, and no globs");
      } else if (!Files.isDirectory(folder.path())) {
        throw folder.missing();
      }
      return Walk.ofNothingUnder(paths, id == null ? SourceFile.STANDARD_INPUT : id, rules, notes);
    }
    console.status("looking for files…");
    Walk walk = Walk.of(paths, rules, notes);
    if (id != null) {
      walk.nameStandardInput(id);
    }
    return walk;
  }
}
