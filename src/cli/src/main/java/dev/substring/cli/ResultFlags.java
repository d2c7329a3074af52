package dev.substring.cli;

import dev.substring.cli.output.Context;
import dev.substring.cli.output.Format;
import dev.substring.cli.output.HtmlFormat;
import dev.substring.cli.output.JsonFormat;
import dev.substring.cli.output.OffsetsFormat;
import dev.substring.cli.output.Printer;
import dev.substring.cli.output.Request;
import dev.substring.cli.output.TextFormat;
import dev.substring.cli.output.VimgrepFormat;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import dev.substring.cli.system.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What {@code search} and {@code scan} share: which results to give, and how to print them. */
final class ResultFlags {
  static final String WHAT_N_IS =
      "-n is the limit on matches, as in -n 10; line numbers are always shown";

  static final Flag LIMIT =
      Flag.valued("N", "Stop after the first N matches in all.", "-n", "--limit");
  private static final Flag AUTOMATON =
      Flag.toggle("Print the transition table first.", "-a", "--automaton");
  private static final Flag TIME =
      Flag.toggle("Print the search time, on standard error.", "-t", "--time");
  private static final Flag COUNT = Flag.toggle("Print only how many matches.", "-c", "--count");
  private static final Flag IDS =
      Flag.toggle("Print only the ids of documents. Then -n and -c count those.", "-l", "--list");
  private static final Flag CONTEXT =
      Flag.valued("N", "Show N lines on each side of a match.", "-C", "--context");
  private static final Flag AFTER =
      Flag.valued("N", "Show N lines after a match.", "-A", "--after-context");
  private static final Flag BEFORE =
      Flag.valued("N", "Show N lines before a match.", "-B", "--before-context");
  private static final Flag ONLY_MATCH =
      Flag.toggle("Show only the matched text, not its line.", "-o", "--only-matching");
  private static final Flag QUIET =
      Flag.toggle("Print nothing; the exit status tells.", "-q", "--quiet");
  private static final Flag WITHOUT =
      Flag.toggle("Print only the ids of documents with no match.", "-L", "--files-without-match");
  private static final Flag ALL =
      Flag.toggle("Take only documents in which every pattern matches.", "--all");
  private static final Flag RECURSIVE =
      Flag.toggle("Go into folders, as is always done.", "-r", "--recursive");
  private static final Flag RANK =
      Flag.toggle(
          "Give the best documents first: few typos, many matches in little text.", "--rank");
  static final Flag FIELD = Flag.valued("PATH", "Search one field of JSON records.", "--field");
  private static final Flag SHOW_FIELD =
      Flag.toggle("Name the JSON field of each match, in text output.", "--show-field");
  private static final Flag FORMAT =
      Flag.choice(
          "FORMAT",
          List.of("text", "json", "offsets", "html", "vimgrep"),
          "text (id:line:column:offset: snippet), json, offsets, html or vimgrep.",
          "--format");
  private static final Flag COLOR =
      Flag.choice(
          "WHEN",
          List.of("auto", "always", "never"),
          "auto, always or never. auto heeds NO_COLOR.",
          "--color");

  /** More context could reach back past what a stream keeps, and scan would differ from search. */
  private static final int MAX_CONTEXT_LINES = 1000;

  private final Console console;
  private final boolean timed;
  private final boolean quiet;
  private final Request request;
  private final Printer printer;
  private long started;

  /** The flags of both commands, and then a command's own. */
  static List<Flag> flagsWith(List<Flag> own) {
    List<Flag> flags = new ArrayList<>(PatternFlags.FLAGS);
    flags.addAll(
        List.of(
            LIMIT,
            COUNT,
            IDS,
            WITHOUT,
            QUIET,
            ALL,
            CONTEXT,
            AFTER,
            BEFORE,
            ONLY_MATCH,
            RECURSIVE,
            RANK,
            FORMAT,
            COLOR,
            AUTOMATON,
            TIME,
            FIELD,
            SHOW_FIELD));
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
    boolean countOnly = arguments.has(COUNT) || quiet;
    request =
        new Request(
            patterns.pattern(),
            arguments.has(ALL) ? patterns.each(arguments) : List.of(),
            InputFlags.filter(arguments),
            arguments.last(FIELD),
            format(arguments, patterns, console),
            countOnly,
            arguments.has(WITHOUT)
                ? Request.Listing.DOCUMENTS_WITHOUT
                : arguments.has(IDS) ? Request.Listing.DOCUMENTS : Request.Listing.MATCHES,
            arguments.has(RANK) && !countOnly && !arguments.has(WITHOUT),
            quiet ? 1 : arguments.number(LIMIT, Request.NO_LIMIT, Long.MAX_VALUE));
    String transitions = arguments.has(AUTOMATON) ? patterns.drawn().transitions() : "";
    printer = new Printer(request, transitions, console);
    if (quiet) {
      printer.beQuiet();
    }
  }

  private static Format format(Arguments arguments, PatternFlags patterns, Console console) {
    long lines = arguments.number(CONTEXT, 0, MAX_CONTEXT_LINES);
    Context context =
        arguments.has(ONLY_MATCH)
            ? new Context(0, 0, true)
            : new Context(
                (int) arguments.number(BEFORE, lines, MAX_CONTEXT_LINES),
                (int) arguments.number(AFTER, lines, MAX_CONTEXT_LINES),
                false);
    String when = arguments.choice(COLOR);
    boolean color = when.equals("always") || (when.equals("auto") && console.terminal().color());
    return switch (arguments.choice(FORMAT)) {
      case "json" -> new JsonFormat(patterns.pattern().maxTypos().isPresent());
      case "offsets" -> new OffsetsFormat();
      case "vimgrep" -> new VimgrepFormat(context.onlyMatch());
      case "html" -> new HtmlFormat(patterns.title(), context);
      default -> new TextFormat(color, context, arguments.has(SHOW_FIELD));
    };
  }

  Request request() {
    return request;
  }

  /** Starts the clock, and returns where the results go. */
  Printer start() {
    started = System.nanoTime();
    return printer;
  }

  /** Runs another request on the same documents. */
  interface Probe {
    boolean finds(Request other) throws IOException;
  }

  /** Ends the output, and returns the exit status. */
  int finish(Probe probe) throws IOException {
    boolean matched = printer.finish();
    long took = System.nanoTime() - started;
    if (!matched
        && !quiet
        && request.listing() != Request.Listing.DOCUMENTS_WITHOUT
        && console.terminal().out()) {
      Request loose = request.loosely();
      String advice =
          loose != null && probe.finds(loose)
              ? Advice.ON_LOOSE_MATCH
              : Advice.onNoMatch(request.pattern());
      if (advice != null) {
        console.note(advice);
      }
    }
    if (timed) {
      console.note("search time: " + Units.time(took));
    }
    return matched ? Command.SUCCESS : Command.NO_MATCH;
  }
}
