package dev.substring.cli;

import dev.substring.cli.indexing.Retries;
import dev.substring.cli.indexing.Update;
import dev.substring.cli.input.Notes;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.Scope;
import dev.substring.cli.input.Walk;
import dev.substring.cli.search.OpenIndex;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.store.IndexRun;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import dev.substring.cli.system.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repeats an index's runs. */
final class UpdateCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "",
        "Repeat the index's earlier runs, each with its own paths and flags.",
        List.of("substring update", "substring update --index logs.index"));
  }

  @Override
  public List<Flag> flags() {
    return List.of(InputFlags.INDEX);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Arguments.refuseExtra(
        arguments.operands(), "update repeats earlier runs; to add a path, use index");
    long started = System.nanoTime();
    IndexFolder folder = InputFlags.index(arguments, console);
    while (true) {
      List<IndexRun> runs = new ArrayList<>();
      OpenIndex.use(folder, console.silent(), index -> runs.addAll(index.runs()));
      if (runs.isEmpty()) {
        throw new Failure(nothingToRepeat(folder));
      }
      Notes notes = new Notes(console::note);
      try {
        return IndexCommand.report(
            repeat(runs, folder, Scope.ALL, null, console, notes), started, console, notes);
      } catch (Update.Overtaken again) {
        // Another run has changed the list of runs, so read it again.
      } catch (IOException | RuntimeException error) {
        throw folder.explain(error, "write");
      }
    }
  }

  static String nothingToRepeat(IndexFolder folder) {
    return "the index at "
        + folder.name()
        + " remembers no run on files; run 'substring index PATH' for each of your paths";
  }

  /** Repeats the runs. {@code retries} is null except in a server. */
  static Update.Summary repeat(
      List<IndexRun> runs,
      IndexFolder folder,
      Scope scope,
      @Nullable Retries retries,
      Console console,
      Notes notes)
      throws IOException {
    folder.checkWritable();
    List<Update.Pass> passes = new ArrayList<>();
    for (IndexRun run : runs) {
      Arguments flags = InputFlags.arguments(run.flags());
      Walk.Rules rules = InputFlags.rules(flags, FileNames.path(run.folder()), folder, scope);
      List<String> present = new ArrayList<>();
      List<String> gone = new ArrayList<>();
      for (IndexRun.Root root : run.roots()) {
        Path place = FileNames.path(root.place());
        scope.named(place);
        boolean unmounted = root.isUnmounted();
        if (run.flags().contains(IndexRun.REMOVE) || (!unmounted && Files.notExists(place))) {
          gone.add(root.place());
        } else if (unmounted || !Files.isReadable(place)) {
          notes.say(
              root.place(),
              "it cannot be reached, so its earlier text stays; 'index --remove' takes that out");
        } else {
          Path given = FileNames.resolve(rules.from(), root.given());
          present.add(
              Files.exists(given) && Files.isSameFile(given, place) ? root.given() : root.place());
        }
      }
      ReadOptions options = InputFlags.readOptions(flags);
      passes.add(new Update.Pass(Walk.ofNothingUnder(gone, "", rules, notes), options));
      passes.add(new Update.Pass(Walk.of(present, rules, notes), options));
    }
    Duration interval = Duration.ofSeconds(IndexCommand.DEFAULT_COMMIT_SECONDS);
    return Update.run(
        passes, new Update.Settings(folder, interval, null, runs, retries), console, notes);
  }
}
