package dev.substring.cli;

import dev.substring.cli.output.Counts;
import dev.substring.cli.output.Output;
import dev.substring.cli.output.Printer;
import dev.substring.cli.output.Request;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import dev.substring.cli.system.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The flags that {@code search} and {@code scan} share: which results to give, and how to print
 * them.
 */
final class ResultFlags {
  static final String WHAT_N_IS =
      "-n is the limit on matches, as in -n 10; line numbers are always shown";

  static final Flag LIMIT =
      Flag.valued("N", "Stop after the first N matches in all.", "-n", "--limit");
  static final Flag AUTOMATON =
      Flag.toggle("Print the transition table first.", "-a", "--automaton");
  private static final Flag TIME =
      Flag.toggle("Print the search time, on standard error.", "-t", "--time");
  static final Flag COUNT = Flag.toggle("Print only how many matches.", "-c", "--count");
  static final Flag IDS =
      Flag.toggle("Print only the ids of documents. Then -n and -c count those.", "-l", "--list");
  private static final Flag QUIET =
      Flag.toggle("Print nothing; the exit status tells.", "-q", "--quiet");
  static final Flag WITHOUT =
      Flag.toggle("Print only the ids of documents with no match.", "-L", "--files-without-match");
  static final Flag ALL =
      Flag.toggle("Take only documents in which every pattern matches.", "--all");
  private static final Flag RECURSIVE =
      Flag.toggle("Go into folders, as is always done.", "-r", "--recursive");
  private static final Flag RANK =
      Flag.toggle(
          "Give the best documents first: few typos, many matches in little text.", "--rank");
  static final Flag FIELD = Flag.valued("PATH", "Search one field of JSON records.", "--field");

  private final Console console;
  private final boolean timed;
  private final boolean quiet;
  private final Request request;
  private final Output output;
  private long started;

  /** The flags of both commands, and then a command's own. */
  static List<Flag> flagsWith(List<Flag> own) {
    List<Flag> flags = new ArrayList<>(PatternFlags.FLAGS);
    flags.addAll(List.of(LIMIT, COUNT, IDS, WITHOUT, QUIET, ALL, RECURSIVE, RANK));
    flags.addAll(FormatFlags.FLAGS);
    flags.addAll(List.of(AUTOMATON, TIME, FIELD));
    flags.addAll(InputFlags.FILTER_FLAGS);
    flags.addAll(own);
    return flags;
  }

  ResultFlags(Arguments arguments, PatternFlags patterns, Console console) {
    this.console = console;
    timed = arguments.has(TIME);
    arguments.refuseBoth(IDS, WITHOUT);
    String limit = arguments.last(LIMIT);
    if (limit != null && !limit.matches("[-+]?[0-9]+")) {
      throw new Failure(
          LIMIT.name() + " takes a whole number of 0 or more, not " + limit + "; " + WHAT_N_IS);
    }
    quiet = arguments.has(QUIET);
    for (Flag unordered : List.of(COUNT, WITHOUT, FormatFlags.COUNT_BY)) {
      arguments.refuseBoth(RANK, unordered);
    }
    FormatFlags shown = new FormatFlags(arguments);
    boolean byKeys = arguments.has(FormatFlags.COUNT_BY) && !quiet;
    long most = arguments.number(LIMIT, Request.NO_LIMIT, Long.MAX_VALUE);
    request =
        new Request(
            patterns.sought(),
            InputFlags.filter(arguments),
            arguments.last(FIELD),
            shown.group(patterns),
            shown.format(patterns, console.terminal()),
            arguments.has(COUNT) || quiet,
            byKeys ? Request.Listing.KEYS : listing(arguments, shown.showsLines() && !quiet),
            arguments.has(RANK) && !quiet,
            quiet ? 1 : byKeys ? Request.NO_LIMIT : most);
    String transitions = arguments.has(AUTOMATON) ? patterns.drawn().transitions() : "";
    Printer printer = new Printer(request, transitions, console);
    if (quiet) {
      printer.beQuiet();
    }
    output = byKeys ? new Counts(most, transitions, console) : printer;
  }

  private static Request.Listing listing(Arguments arguments, boolean lines) {
    if (arguments.has(WITHOUT) || arguments.has(IDS)) {
      return arguments.has(IDS) ? Request.Listing.DOCUMENTS : Request.Listing.DOCUMENTS_WITHOUT;
    }
    return lines ? Request.Listing.LINES : Request.Listing.MATCHES;
  }

  Request request() {
    return request;
  }

  /** Starts the clock, and returns where the results go. */
  Output start() {
    started = System.nanoTime();
    return output;
  }

  /**
   * Runs another request on the same documents. With {@code onlyInJson}, a scan may skip files
   * without a JSON extension.
   */
  interface Probe {
    boolean finds(Request other, boolean onlyInJson) throws IOException;
  }

  /** Ends the output, and returns the exit status. */
  int finish(Probe probe) throws IOException {
    boolean matched = output.finish();
    long took = System.nanoTime() - started;
    if (!matched && !quiet && request.listing() != Request.Listing.DOCUMENTS_WITHOUT) {
      String advice = advice(probe);
      if (advice != null) {
        console.note(advice);
      }
    }
    if (timed) {
      console.note("search time: " + Units.time(took));
    }
    return matched ? Command.SUCCESS : Command.NO_MATCH;
  }

  private @Nullable String advice(Probe probe) throws IOException {
    Request escaped = request.escaped();
    if (escaped != null && probe.finds(escaped, true)) {
      return Advice.ON_ESCAPED_MATCH;
    } else if (!console.terminal().out()) {
      return null;
    }
    Request loose = request.loosely();
    return loose != null && probe.finds(loose, false)
        ? Advice.ON_LOOSE_MATCH
        : Advice.onNoMatch(request.pattern());
  }
}
