package dev.substring.benchmark;

import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Searching beside the last release, whose jar is {@code -Drelease.jar}, on the same index. */
final class ReleaseSuite {
  private static final String TABLE = "Beside release 1.1.0, on the same index";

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
        .speedUp(SearchSuite.NEWEST, time(corpus, Work.NEWEST_TEN, queries.fewerLiterals()));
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
