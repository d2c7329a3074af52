package dev.substring.benchmark;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;

/** A million short values: searching by an analyzer alone, and ranking by fit. */
final class ValuesSuite {
  private static final String GRAMS = "A million short values, with `substringGrams`";
  private static final String FIT = "Ranking short values by fit, over the time to count them";

  /** A scan takes as long for any literal, and a long time. */
  private static final int SCANS = 4;

  private final Settings settings;
  private final Figures figures = new Figures();

  private ValuesSuite(Settings settings) {
    this.settings = settings;
  }

  static Figures run(Settings settings) throws IOException {
    ValuesSuite suite = new ValuesSuite(settings);
    for (String name : Settings.chosen(List.of("names", "symbols"))) {
      Corpus corpus = Corpus.load(name, settings);
      suite.measureGrams(corpus);
      suite.measureFit(corpus);
    }
    return suite.figures;
  }

  private static SubstringQuery query(DrawnQuery drawn) {
    return new SubstringQuery(Indexes.FIELD, SubstringPattern.literal(drawn.text()));
  }

  private void measureGrams(Corpus corpus) throws IOException {
    Path ourIndex = Indexes.written(settings, corpus, Design.GRAMS, Shape.MERGED);
    Path peerIndex = Indexes.written(settings, corpus, Design.TRIGRAMS, Shape.MERGED);
    IndexSearcher ours = Indexes.open(ourIndex);
    IndexSearcher peer = Indexes.open(peerIndex);
    List<DrawnQuery> queries = new QueryDrawer(corpus, settings).draw(100, QueryDrawer::literal);
    List<Entry> counts =
        queries.stream()
            .map(
                drawn ->
                    new Entry(
                        drawn,
                        () -> ours.count(query(drawn)),
                        List.of(
                            () -> peer.count(Trigrams.query(drawn, false)),
                            () -> peer.count(Trigrams.query(drawn, true)))))
            .toList();
    PairedTimer.breakIn(counts, settings);
    List<Result> counted = PairedTimer.run("grams " + corpus.name(), counts, settings);
    // There is no such field, so the query scans the same stored text.
    List<Task> scans =
        queries.stream()
            .limit(SCANS)
            .<Task>map(drawn -> () -> ours.count(query(drawn).withGramField("none")))
            .toList();
    double scan =
        Arrays.stream(PairedTimer.micros(scans, new long[SCANS], settings)).min().orElseThrow();
    double time = Figures.mean(counted, Result::ours);
    figures
        .column(GRAMS, corpus.name())
        .add("Counting 5 to 24 characters, beside the scan", Measure.SPEED_UP, scan / time)
        .speedUp("… beside a trigram index", counted)
        .add("… our time", Measure.MICROSECONDS, time)
        .add("… the worst query beside trigram phrases", Measure.SPEED_UP, Figures.worst(counted))
        .add(
            "Size against those trigrams, both with stored text",
            Measure.SIZE,
            (double) Corpus.size(Corpus.files(ourIndex)) / Corpus.size(Corpus.files(peerIndex)))
        .add("Text", Measure.MEGABYTES, corpus.bytes() / 1e6)
        .add("Values", Measure.COUNT, corpus.documents().size());
  }

  private void measureFit(Corpus corpus) throws IOException {
    IndexSearcher searcher = Indexes.searcher(settings, corpus, Design.FORMAT_2, Shape.MERGED);
    QueryDrawer drawer = new QueryDrawer(corpus, settings);
    Figures.Column column = figures.column(FIT, corpus.name());
    for (int[] lengths : new int[][] {{5, 24}, {3, 4}, {1, 2}}) {
      List<Entry> entries = new ArrayList<>();
      for (DrawnQuery drawn :
          drawer.draw(
              lengths[0] == 5 ? 100 : 24,
              each -> lengths[0] == 5 ? each.literal() : each.between(lengths[0], lengths[1]))) {
        entries.add(
            new Entry(
                drawn,
                () -> Work.BEST_FITS.run(searcher, drawn),
                List.of(() -> Math.min(10, searcher.count(query(drawn))))));
      }
      if (lengths[0] == 5) {
        PairedTimer.breakIn(entries, settings);
      }
      List<Result> results = PairedTimer.inTurns("fit " + corpus.name(), entries, settings);
      column.add(
          lengths[0] + " to " + lengths[1] + " characters",
          Measure.SIZE,
          1 / Figures.mean(results, Result::speedUp));
      if (lengths[0] == 1) {
        column.add("… our time", Measure.MICROSECONDS, Figures.mean(results, Result::ours));
      }
    }
  }
}
