package dev.substring.benchmark;

import dev.substring.benchmark.DrawnQuery.Kind;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/**
 * Whole processes on the whole source tree, with a warm cache: {@code bin/substring} and ripgrep.
 *
 * <p>Both print every match, but short patterns are only counted. A <i>rare</i> literal has at most
 * 20 occurrences, and a <i>common</i> one at least one in 40,000 characters. A server has answered
 * each query three times before it is timed, and the two named words for 10 s.
 */
final class CommandSuite {
  private static final String HEAP = "-Xmx1g";
  private static final String TABLE = "The command line on 1.3 GB of source, beside ripgrep";
  private static final String SERVED = "`search` with `serve` running";

  /** A server is timed as it is after some use. */
  private static final int WARM_UP_ROUNDS = 3;

  private final Settings settings;
  private final Path index;

  private CommandSuite(Settings settings) {
    this.settings = settings;
    index = settings.scratch().resolve("command-line").toAbsolutePath();
  }

  static Figures run(Settings settings) throws IOException {
    CommandSuite suite = new CommandSuite(settings);
    Figures figures = new Figures();
    Figures.Column indexing = figures.column("Indexing the same tree", "`index` in a 1 GiB heap");
    IOUtils.rm(suite.index);
    double micros = suite.index();
    long bytes = Corpus.size(Corpus.files(settings.sourceTree()));
    indexing
        .add("Text", Measure.MEGABYTES, bytes / 1e6)
        .add("Time", Measure.MICROSECONDS, micros)
        .add(
            "Size against the text",
            Measure.SIZE,
            (double) Corpus.size(Corpus.files(suite.index)) / bytes)
        .add("Again, with nothing changed", Measure.MICROSECONDS, suite.index());
    List<DrawnQuery> queries =
        new ArrayList<>(new QueryDrawer(Corpus.load("code", settings), settings).all());
    queries.add(new DrawnQuery(Kind.NO_LITERAL, "\\d{4}-\\d{2}"));
    report(figures, "`search` alone", suite.time("search", queries));
    Process server =
        suite
            .substring("serve", "--port", "0")
            .directory(settings.sourceTree().toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      server.inputReader().readLine();
      for (int round = 0; round < WARM_UP_ROUNDS && !settings.tiny(); round++) {
        for (Entry entry : suite.entries("search", queries)) {
          entry.ours().run();
        }
      }
      report(figures, SERVED, suite.time("search", queries));
      for (String word : List.of("GFP_KERNEL", "return")) {
        List<Entry> entries = suite.entries("search", List.of(new DrawnQuery(Kind.COMMON, word)));
        PairedTimer.breakInEngine(List.of(entries.get(0).ours()), settings);
        figures
            .column(TABLE, SERVED)
            .speedUp("`" + word + "`", PairedTimer.inTurns("search", entries, settings));
      }
    } finally {
      server.destroy();
      server.onExit().join();
    }
    List<Result> scans =
        suite.time("scan", queries.stream().filter(drawn -> drawn.kind() == Kind.RARE).toList());
    figures.column(TABLE, "`scan`").speedUp(Kind.RARE.label(), scans);
    return figures;
  }

  private static void report(Figures figures, String name, List<Result> results) {
    List<Result> drawn =
        results.stream().filter(result -> result.drawn().kind() != Kind.NO_LITERAL).toList();
    Figures.Column column = figures.column(TABLE, name);
    column
        .speedUp("All drawn queries", drawn)
        .add("… our time", Measure.MICROSECONDS, Figures.mean(drawn, Result::ours))
        .add("… ripgrep's", Measure.MICROSECONDS, Figures.mean(drawn, Result::peer));
    for (Kind kind : results.stream().map(result -> result.drawn().kind()).distinct().toList()) {
      column.speedUp(
          kind.label(), results.stream().filter(result -> result.drawn().kind() == kind).toList());
    }
  }

  /** Returns the microseconds that indexing the tree took. */
  private double index() throws IOException {
    ProcessBuilder command = substring("index", ".");
    command.environment().put("SUBSTRING_OPTS", HEAP);
    long start = System.nanoTime();
    run(command, false);
    return (System.nanoTime() - start) / 1e3;
  }

  private List<Result> time(String command, List<DrawnQuery> queries) throws IOException {
    return PairedTimer.run(command, entries(command, queries), settings);
  }

  /** Both print every match on a line of its own. Patterns of a few letters are only counted. */
  private List<Entry> entries(String command, List<DrawnQuery> queries) {
    List<Entry> entries = new ArrayList<>();
    for (DrawnQuery drawn : queries) {
      boolean regex = drawn.kind() == Kind.REGEX || drawn.kind() == Kind.NO_LITERAL;
      boolean counts = drawn.kind() == Kind.SHORT;
      List<String> ours =
          new ArrayList<>(
              List.of(command, "--no-overlap", "-e", drawn.text(), ".")
                  .subList(0, command.equals("scan") ? 5 : 4));
      // ripgrep refuses an escape that it does not need.
      String text = regex ? drawn.text().replaceAll("\\\\([@\"])", "$1") : drawn.text();
      List<String> peer =
          new ArrayList<>(List.of("rg", "--no-config", "--no-ignore", "--hidden", "-e", text, "."));
      ours.addAll(counts ? List.of("-c") : regex ? List.of("-E") : List.of());
      peer.addAll(counts ? List.of("--count-matches", "--no-filename") : List.of("--vimgrep"));
      peer.addAll(regex ? List.of("--crlf") : List.of("-F"));
      if (drawn.kind() == Kind.IGNORING_CASE) {
        ours.add("-i");
        peer.add("-i");
      }
      entries.add(
          new Entry(
              drawn,
              () -> run(substring(ours.toArray(String[]::new)), counts),
              List.of(() -> run(new ProcessBuilder(peer), counts))));
    }
    return entries;
  }

  private ProcessBuilder substring(String... arguments) {
    List<String> words =
        new ArrayList<>(List.of(Path.of("bin/substring").toAbsolutePath().toString()));
    words.addAll(List.of(arguments));
    words.addAll(arguments[0].equals("scan") ? List.of() : List.of("--index", index.toString()));
    return new ProcessBuilder(words);
  }

  /** Returns the lines printed, or the sum of the numbers on them. */
  private long run(ProcessBuilder command, boolean sums) throws IOException {
    Path errors = settings.scratch().resolve("errors.txt");
    Process process =
        command.directory(settings.sourceTree().toFile()).redirectError(errors.toFile()).start();
    process.getOutputStream().close();
    long answer = 0;
    try (InputStream out = process.getInputStream()) {
      if (sums) {
        answer =
            new String(out.readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .mapToLong(Long::parseLong)
                .sum();
      }
      byte[] buffer = new byte[1 << 16];
      for (int read = out.read(buffer); read >= 0; read = out.read(buffer)) {
        for (int i = 0; i < read; i++) {
          answer += buffer[i] == '\n' ? 1 : 0;
        }
      }
    }
    if (process.onExit().join().exitValue() > 1) {
      throw new IOException(command.command() + " failed: " + Files.readString(errors));
    }
    return answer;
  }
}
