package dev.substring.cli;

import dev.substring.cli.indexing.Retries;
import dev.substring.cli.indexing.Update;
import dev.substring.cli.input.Notes;
import dev.substring.cli.serve.RemoteSearch;
import dev.substring.cli.serve.ResidentIndex;
import dev.substring.cli.serve.SearchPage;
import dev.substring.cli.serve.Server;
import dev.substring.cli.serve.Watcher;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.store.IndexRun;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;

/** Keeps an index open and current until it is stopped. */
final class ServeCommand implements Command {
  private static final int DEFAULT_PORT = 7827;
  private static final int MAX_PORT = 65_535;
  private static final Flag PORT =
      Flag.valued(
          "N", "The port on 127.0.0.1; 0 picks a free one. Default: " + DEFAULT_PORT, "--port");

  /** How often the server looks for another process's commit, or tries again for the write lock. */
  private static final long POLL_MILLIS = 250;

  private static final long RETRY_MILLIS = 5_000;

  /** The most notes that are remembered, so that none is printed twice. */
  private static final int MAX_SAID = 100_000;

  private final int maxFolders;
  private final Duration timeLimit;
  private final Retries retries = new Retries(Duration.ofSeconds(20));
  private List<IndexRun> runs = List.of();
  private long generation = -1;

  ServeCommand() {
    this(Integer.MAX_VALUE, Duration.ofSeconds(30));
  }

  /** Tests give lower limits. */
  ServeCommand(int maxFolders, Duration timeLimit) {
    this.maxFolders = maxFolders;
    this.timeLimit = timeLimit;
  }

  @Override
  public Help help() {
    return new Help(
        "",
        "Keep the index open and current, answer searches at once, and serve a search page.",
        List.of("substring serve", "substring serve --index logs.index --port 0"));
  }

  @Override
  public List<Flag> flags() {
    return List.of(InputFlags.INDEX, PORT);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Arguments.refuseExtra(
        arguments.operands(), "index the paths first, and name the index with --index");
    IndexFolder folder = InputFlags.index(arguments, console);
    int port = (int) arguments.number(PORT, DEFAULT_PORT, MAX_PORT);
    try (ResidentIndex index = new ResidentIndex(folder);
        Watcher watcher = new Watcher(maxFolders, console::note)) {
      hasNewCommit(index, folder, console);
      if (runs.isEmpty()) {
        console.note("no file is watched: " + UpdateCommand.nothingToRepeat(folder));
      }
      SearchPage page = new SearchPage(index, folder, console.silent());
      try (Server server =
          new Server(
              port, folder, page, new RemoteSearch(new Searches(index, folder)), timeLimit)) {
        Runtime.getRuntime()
            .addShutdownHook(new Thread(() -> IOUtils.closeWhileHandlingException(server)));
        console.print(server.greeting());
        console.flush();
        follow(watcher, index, folder, console);
      }
    } catch (InterruptedException stopped) {
      return SUCCESS;
    } catch (IOException error) {
      throw folder.explain(error, "read");
    }
    throw new Failure("the index at " + folder.name() + " has been removed");
  }

  /**
   * Updates the index as files change. It holds the write lock only while it writes, so that other
   * runs can write too.
   */
  private void follow(Watcher watcher, ResidentIndex index, IndexFolder folder, Console console)
      throws InterruptedException {
    Set<String> said = new HashSet<>();
    Consumer<String> once =
        note -> {
          if (said.size() < MAX_SAID && said.add(note)) {
            console.note(note);
          }
        };
    for (long wait = 0;
        Files.exists(folder.path().resolve(IndexFolder.SERVER_FILE));
        wait = POLL_MILLIS) {
      boolean due = watcher.await(wait);
      try {
        if (hasNewCommit(index, folder, console)) {
          watcher.lostTrack();
          due = true;
        }
        if (due && !runs.isEmpty()) {
          Update.Summary done =
              UpdateCommand.repeat(
                  runs, folder, watcher, retries, console.silent(), new Notes(once));
          generation = done.generation();
          watcher.caughtUp(done.added() + done.replaced() > 0);
        }
      } catch (LockObtainFailedException | Update.Overtaken anotherRun) {
        // A later pass of this loop will see the other run's commit.
      } catch (IOException | RuntimeException error) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        once.accept(Failure.reason(folder.explain(error, "write")));
        Thread.sleep(RETRY_MILLIS);
      }
    }
  }

  private boolean hasNewCommit(ResidentIndex index, IndexFolder folder, Console console) {
    long known = generation;
    index.use(
        folder,
        console.silent(),
        open -> {
          generation = open.generation();
          runs = generation == known ? runs : open.runs();
        });
    return generation != known;
  }

  private record Searches(ResidentIndex index, IndexFolder folder)
      implements RemoteSearch.Commands {
    @Override
    public boolean accepts(String[] words, Console console) {
      Arguments arguments =
          Grammar.parse(
              "search", new SearchCommand(index), Arrays.copyOfRange(words, 1, words.length));
      return words[0].equals("search")
          && folder.isAt(InputFlags.index(arguments, console).path())
          && PatternFlags.hasPlainFiles(arguments, console);
    }

    @Override
    public int run(String[] words, Console console) {
      return Main.run(words, console, new SearchCommand(index));
    }
  }
}
