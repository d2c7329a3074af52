package dev.substring.benchmark;

import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOUtils;

/**
 * Searching one corpus, beside trigram phrases. Every timed call builds its query from the text.
 *
 * <p>With a filter, and for the newest ten, both sides have ten segments, the newest first, with 5%
 * of the documents deleted. For the newest ten they sort by a time that Lucene can skip by, and the
 * peer marks the literal in its stored text with {@code String.replace}. Those rows and the
 * highlights take the first 48 literals.
 */
final class SearchSuite implements AutoCloseable {
  static final String HEADLINE = "Literals of 5 to 24 characters";
  static final String SHORT = "1 to 4 characters";

  static final String FILTERED = "… with a filter that keeps a tenth";
  static final String NEWEST = "The newest ten";

  /** These are also searched in format 1, and in ten segments with deletions and a filter. */
  private static final Set<String> MAIN_CORPORA =
      Set.of("code", "books", "lines", "logs", "real logs");

  private final Settings settings;
  private final Corpus corpus;
  private final List<IndexReader> opened = new ArrayList<>();

  /** The kinds of work that this JVM has done. */
  private final Set<String> brokenIn;

  private SearchSuite(Corpus corpus, Settings settings, Set<String> brokenIn) {
    this.brokenIn = brokenIn;
    this.settings = settings;
    this.corpus = corpus;
  }

  static Figures run(Settings settings) throws IOException {
    Figures figures = new Figures();
    Set<String> brokenIn = new HashSet<>();
    for (String name : Settings.chosen(Corpus.NAMES)) {
      try (SearchSuite suite = new SearchSuite(Corpus.load(name, settings), settings, brokenIn)) {
        suite.measure(
            figures.column("Counting, beside a trigram index", name),
            figures.column("Highlights, beside a trigram index", name));
      }
    }
    return figures;
  }

  private IndexSearcher open(Design design, Shape shape) throws IOException {
    IndexSearcher searcher = Indexes.searcher(settings, corpus, design, shape);
    opened.add(searcher.getIndexReader());
    return searcher;
  }

  private void measure(Figures.Column counts, Figures.Column hits) throws IOException {
    Queries queries = Queries.draw(corpus, settings);
    List<DrawnQuery> literals = queries.literals();
    IndexSearcher ours = open(Design.FORMAT_2, Shape.MERGED);
    IndexSearcher plain = open(Design.TRIGRAMS, Shape.MERGED);
    // Its second index of the logs would take longer to write than all the rest.
    boolean hasOffsets = !corpus.name().endsWith("logs");
    Trigrams peer =
        new Trigrams(plain, hasOffsets ? open(Design.TRIGRAMS_WITH_OFFSETS, Shape.MERGED) : plain);

    List<Result> headline = count(literals, ours, peer);
    counts
        .speedUp(HEADLINE, headline)
        .add("… our time", Measure.MICROSECONDS, Figures.mean(headline, Result::ours))
        .add("… the peer's", Measure.MICROSECONDS, Figures.mean(headline, Result::peer))
        .add("… the worst query", Measure.SPEED_UP, Figures.worst(headline));
    if (!corpus.name().equals("chinese")) {
      counts.speedUp(
          "… those of up to 10 characters",
          headline.stream().filter(result -> result.drawn().text().length() <= 10).toList());
    }
    if (MAIN_CORPORA.contains(corpus.name())) {
      IndexSearcher formatOne = open(Design.FORMAT_1, Shape.MERGED);
      double[] micros =
          PairedTimer.micros(
              literals.stream().<Task>map(drawn -> () -> Work.COUNT.run(formatOne, drawn)).toList(),
              new long[literals.size()],
              settings);
      counts
          .add(
              "… in format 1",
              Measure.SPEED_UP,
              Figures.mean(headline, Result::peer)
                  / Figures.mean(Arrays.stream(micros).boxed().toList(), time -> time))
          .speedUp(FILTERED, filtered(queries.fewerLiterals()))
          .speedUp(
              "5 to 12 letters of one word",
              count(new QueryDrawer(corpus, settings).draw(48, QueryDrawer::letters), ours, peer));
      hits.speedUp(
          "All positions, beside format 1",
          time(
              "positions",
              queries.fewerLiterals(),
              drawn ->
                  new Entry(
                      drawn,
                      () -> Work.POSITIONS.run(ours, drawn),
                      List.of(() -> Work.POSITIONS.run(formatOne, drawn)))));
    }
    counts
        .speedUp(SHORT, count(queries.tiny(), ours, peer))
        .speedUp("Absent", count(queries.absent(), ours, peer))
        .speedUp("Regexes", count(queries.regexes(), ours, peer));
    if (hasOffsets) {
      counts.speedUp("Ignoring case", count(queries.ignoringCase(), ours, peer));
      hits.speedUp(
          "The top ten, beside `UnifiedHighlighter`",
          time(
              "top ten",
              queries.fewerLiterals(),
              drawn ->
                  new Entry(
                      drawn,
                      () -> Work.TOP_TEN.run(ours, drawn),
                      List.of(() -> peer.topTen(drawn, true)))));
    } else {
      hits.speedUp(NEWEST, newestTen(queries.fewerLiterals()));
    }
  }

  private List<Result> time(
      String work, List<DrawnQuery> queries, Function<DrawnQuery, Entry> entry) throws IOException {
    List<Entry> entries = queries.stream().map(entry).toList();
    if (brokenIn.add(work)) {
      PairedTimer.breakIn(entries, settings);
    }
    return PairedTimer.run(work + " " + corpus.name(), entries, settings);
  }

  private List<Result> count(List<DrawnQuery> queries, IndexSearcher ours, Trigrams peer)
      throws IOException {
    return time(
        "count",
        queries,
        drawn ->
            new Entry(
                drawn,
                () -> Work.COUNT.run(ours, drawn),
                List.of(() -> peer.count(drawn, false), () -> peer.count(drawn, true))));
  }

  private List<Result> filtered(List<DrawnQuery> queries) throws IOException {
    IndexSearcher ours = open(Design.FORMAT_2, Shape.LIVE);
    IndexSearcher peer = open(Design.TRIGRAMS, Shape.LIVE);
    return time(
        "filtered",
        queries,
        drawn ->
            new Entry(
                drawn,
                () -> Work.FILTERED_COUNT.run(ours, drawn),
                List.of(
                    () -> peer.count(Work.withFilter(Trigrams.query(drawn, false))),
                    () -> peer.count(Work.withFilter(Trigrams.query(drawn, true))))));
  }

  private List<Result> newestTen(List<DrawnQuery> queries) throws IOException {
    IndexSearcher ours = open(Design.FORMAT_2, Shape.LIVE);
    IndexSearcher live = open(Design.TRIGRAMS, Shape.LIVE);
    Trigrams peer = new Trigrams(live, live);
    return time(
        "newest ten",
        queries,
        drawn ->
            new Entry(
                drawn,
                () -> Work.NEWEST_TEN.run(ours, drawn),
                List.of(() -> peer.newestTen(drawn, false), () -> peer.newestTen(drawn, true))));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened);
  }
}
