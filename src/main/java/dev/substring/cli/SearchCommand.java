package dev.substring.cli;

import dev.substring.cli.store.OpenIndex;
import dev.substring.cli.system.Console;
import java.util.List;
import java.util.concurrent.Semaphore;

/** Searches an index. */
final class SearchCommand implements Command {
  /** Held while Lucene loads: two threads that initialise its codecs at once can deadlock. */
  private static final Semaphore LOADING = new Semaphore(1);

  /** Loads Lucene on another core while this one parses the arguments. */
  static void warmUp() {
    LOADING.acquireUninterruptibly();
    Thread loader =
        new Thread("load Lucene") {
          @Override
          public void run() {
            try {
              OpenIndex.loadCodecs();
            } finally {
              LOADING.release();
            }
          }
        };
    loader.setDaemon(true);
    loader.start();
  }

  @Override
  public Help help() {
    return new Help(
        "PATTERN",
        "Search the index.",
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
  public int run(Arguments arguments, Console console) {
    PatternFlags patterns = new PatternFlags(arguments, console);
    Arguments.refuseExtra(
        patterns.operands(), "search takes one pattern and no paths: quote it, or use scan");
    ResultFlags results = new ResultFlags(arguments, patterns, console);
    LOADING.acquireUninterruptibly();
    LOADING.release();
    OpenIndex.use(
        InputFlags.index(arguments, console),
        console,
        index -> index.search(results.request(), results.start()));
    return results.finish();
  }
}
