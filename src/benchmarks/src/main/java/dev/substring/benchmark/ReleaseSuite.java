package dev.substring.benchmark;

import dev.substring.benchmark.DrawnQuery.Kind;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Searching and writing beside another commit, whose jar is {@code -Drelease.jar}. It is a tool for
 * developers, and its figures are in no report.
 */
final class ReleaseSuite {
  private static final String TABLE = "Beside the other commit";

  /** Each side writes about so much text of a corpus, in turns. */
  private static final long WRITTEN_BYTES = 40_000_000;

  private final Settings settings;
  private final Release ours;
  private final Release last;

  /** The kinds of work that this JVM has done. */
  private final Set<Work> brokenIn = new HashSet<>();

  private ReleaseSuite(Settings settings, Release ours, Release last) {
    this.settings = settings;
    this.ours = ours;
    this.last = last;
  }

  static Figures run(Settings settings) throws IOException {
    Figures figures = new Figures();
    try (Release ours = new Release();
        Release last = new Release(Path.of(System.getProperty("release.jar")))) {
      ReleaseSuite suite = new ReleaseSuite(settings, ours, last);
      for (String name : Settings.chosen(Corpus.NAMES)) {
        suite.measure(Corpus.load(name, settings), figures.column(TABLE, name));
      }
      for (String name : Settings.chosen(List.of("names"))) {
        Corpus corpus = Corpus.load(name, settings);
        List<DrawnQuery> letters =
            new QueryDrawer(corpus, settings).draw(24, drawer -> drawer.between(1, 2));
        figures
            .column(TABLE, name)
            .speedUp(
                "The top ten by fit for one or two letters",
                suite.time(corpus, Work.BEST_FITS, letters));
      }
    }
    return figures;
  }

  private void measure(Corpus corpus, Figures.Column column) throws IOException {
    Queries queries = Queries.draw(corpus, settings);
    column
        .speedUp(
            "Counting literals of 5 to 24 characters", time(corpus, Work.COUNT, queries.literals()))
        .speedUp("… " + SearchSuite.SHORT, time(corpus, Work.COUNT, queries.tiny()))
        .speedUp("… absent", time(corpus, Work.COUNT, queries.absent()))
        .speedUp("… ignoring case", time(corpus, Work.COUNT, queries.ignoringCase()))
        .speedUp("… regexes", time(corpus, Work.COUNT, queries.regexes()));
    List<Result> scans = time(corpus, Work.COUNT, queries.noLiteral());
    column
        .speedUp("… regexes with no literal", scans)
        .add(
            "… our rate for those",
            Measure.MEGABYTES_PER_SECOND,
            corpus.bytes() / Figures.mean(scans, Result::ours))
        .speedUp(SearchSuite.FILTERED, time(corpus, Work.FILTERED_COUNT, queries.fewerLiterals()))
        .speedUp("All positions", time(corpus, Work.POSITIONS, queries.fewerLiterals()))
        .speedUp("Top ten with highlights", time(corpus, Work.TOP_TEN, queries.fewerLiterals()))
        .speedUp(
            "The top hundred, highlighted one by one",
            time(corpus, Work.HUNDRED_CALLS, commonest(corpus, queries.literals())))
        .speedUp(SearchSuite.NEWEST, time(corpus, Work.NEWEST_TEN, queries.fewerLiterals()));
    write(corpus, column);
    if (corpus.name().equals("books")) {
      for (String regex : List.of("e.{60}\\d{5}", "(?s)the.{0,200}\\d{6}")) {
        column.speedUp(regex, time(corpus, Work.COUNT, List.of(new DrawnQuery(Kind.REGEX, regex))));
      }
    } else if (corpus.name().equals("lines")) {
      DrawnQuery wildcards = new QueryDrawer(corpus, settings).wildcards(1_000, Kind.RARE);
      column.speedUp("1,000 wildcards", time(corpus, Work.COUNT, List.of(wildcards)));
    }
  }

  /** The fifth of some queries that have the most hits. */
  private List<DrawnQuery> commonest(Corpus corpus, List<DrawnQuery> queries) throws IOException {
    Path index = Indexes.written(settings, corpus, Design.FORMAT_2, Work.COUNT.shape);
    Map<DrawnQuery, Long> hits = new HashMap<>();
    for (DrawnQuery drawn : queries) {
      hits.put(drawn, ours.task(index, Work.COUNT, drawn).run());
    }
    return queries.stream()
        .sorted(Comparator.comparing(hits::get, Comparator.reverseOrder()))
        .limit(queries.size() / 5)
        .toList();
  }

  /** The median of the turns passes over those in which the code was not compiled yet. */
  private void write(Corpus corpus, Figures.Column column) {
    Path folder = settings.scratch().resolve("written");
    List<Double> speedUps = new ArrayList<>();
    double size = 0;
    for (long turns = settings.tiny() ? 1 : Math.max(3, WRITTEN_BYTES / corpus.bytes());
        turns > 0;
        turns--) {
      Indexes.Built before = last.write(folder, corpus.documents());
      Indexes.Built now = ours.write(folder, corpus.documents());
      speedUps.add(before.seconds() / now.seconds());
      size = (double) now.bytes() / before.bytes();
    }
    speedUps.sort(null);
    column
        .add("Writing", Measure.SPEED_UP, speedUps.get(speedUps.size() / 2))
        .add("… the size", Measure.PERCENT_MORE, size);
  }

  private List<Result> time(Corpus corpus, Work work, List<DrawnQuery> queries) throws IOException {
    Path index = Indexes.written(settings, corpus, Design.FORMAT_2, work.shape);
    List<Entry> entries =
        queries.stream()
            .map(
                drawn ->
                    new Entry(
                        drawn,
                        ours.task(index, work, drawn),
                        List.of(last.task(index, work, drawn))))
            .toList();
    if (brokenIn.add(work)) {
      PairedTimer.breakIn(entries, settings);
    }
    return PairedTimer.inTurns(work + " " + corpus.name(), entries, settings);
  }
}
