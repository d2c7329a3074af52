package dev.substring.benchmark;

import static dev.substring.benchmark.Indexes.FIELD;

import dev.substring.MatchCursor;
import dev.substring.MatchReader;
import dev.substring.Passage;
import dev.substring.PassageFormat;
import dev.substring.SubstringHighlighter;
import dev.substring.SubstringQuery;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.util.IOUtils;

/**
 * Searching one corpus, beside trigram phrases. Every timed call builds its query from the text.
 */
final class SearchSuite implements AutoCloseable {
  static final int PASSAGES = 3;
  static final String HEADLINE = "Literals of 5 to 24 characters";
  static final String SHORT = "1 to 4 characters";

  private static final int LITERALS = 100;

  /** The queries in each of the other rows. */
  private static final int FEWER = 24;

  private static final int FEWEST = 12;

  /** These are also searched in format 1, and in ten segments with deletions and a filter. */
  private static final Set<String> MAIN_CORPORA = Set.of("code", "books", "lines", "logs");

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
            figures.column(
                "Counting, beside the faster of `PhraseQuery` and `NGramPhraseQuery`", name),
            figures.column("Positions and highlights", name));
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
    QueryDrawer drawer = new QueryDrawer(corpus, settings);
    List<DrawnQuery> literals = drawer.draw(LITERALS, QueryDrawer::literal);
    IndexSearcher ours = open(Design.FORMAT_2, Shape.MERGED);
    IndexSearcher plain = open(Design.TRIGRAMS, Shape.MERGED);
    // Its second index of the logs would take longer to write than all the rest.
    boolean hasOffsets = !corpus.name().equals("logs");
    Trigrams peer =
        new Trigrams(plain, hasOffsets ? open(Design.TRIGRAMS_WITH_OFFSETS, Shape.MERGED) : plain);

    List<Result> headline = count(literals, ours, peer);
    counts
        .speedUp(HEADLINE, headline)
        .add("… our time", Measure.MICROSECONDS, Figures.mean(headline, Result::ours))
        .add("… the peer's", Measure.MICROSECONDS, Figures.mean(headline, Result::peer))
        .add(
            "… the worst query",
            Measure.SPEED_UP,
            headline.stream().mapToDouble(Result::speedUp).min().orElseThrow());
    if (MAIN_CORPORA.contains(corpus.name())) {
      IndexSearcher formatOne = open(Design.FORMAT_1, Shape.MERGED);
      double[] micros =
          PairedTimer.micros(
              literals.stream().<Task>map(drawn -> () -> formatOne.count(query(drawn))).toList(),
              new long[LITERALS],
              settings);
      counts
          .add(
              "… in format 1",
              Measure.SPEED_UP,
              Figures.mean(headline, Result::peer)
                  / Figures.mean(Arrays.stream(micros).boxed().toList(), time -> time))
          .speedUp(
              "… ten segments, 5% deleted, a filter on a tenth",
              filtered(literals.subList(0, 2 * FEWER)));
      hits.speedUp(
          "All positions, beside format 1",
          time(
              "positions",
              literals.subList(0, 2 * FEWER),
              drawn ->
                  new Entry(
                      drawn,
                      () -> positions(ours, drawn),
                      List.of(() -> positions(formatOne, drawn)))));
    }
    counts
        .speedUp(SHORT, count(drawer.draw(FEWEST, QueryDrawer::tiny), ours, peer))
        .speedUp("Absent", count(drawer.draw(FEWER, QueryDrawer::absent), ours, peer))
        .speedUp("Regexes", count(drawer.draw(FEWEST / 2, QueryDrawer::regex), ours, peer));
    if (hasOffsets) {
      counts.speedUp(
          "Ignoring case", count(drawer.draw(FEWER, QueryDrawer::ignoringCase), ours, peer));
      hits.speedUp(
          "Top ten with the best three passages, beside `UnifiedHighlighter`",
          time(
              "top ten",
              literals.subList(0, 2 * FEWER),
              drawn ->
                  new Entry(
                      drawn, () -> topTen(ours, drawn), List.of(() -> peer.topTen(drawn, true)))));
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
                () -> ours.count(query(drawn)),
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
                () -> ours.count(withFilter(query(drawn))),
                List.of(
                    () -> peer.count(withFilter(Trigrams.query(drawn, false))),
                    () -> peer.count(withFilter(Trigrams.query(drawn, true))))));
  }

  private static Query withFilter(Query query) {
    return new BooleanQuery.Builder()
        .add(query, BooleanClause.Occur.FILTER)
        .add(new TermQuery(Indexes.FILTER), BooleanClause.Occur.FILTER)
        .build();
  }

  static SubstringQuery query(DrawnQuery drawn) {
    return new SubstringQuery(FIELD, drawn.pattern());
  }

  /** The first ten hits, without counting the rest. */
  static TopDocs topTen(IndexSearcher searcher, Query query) throws IOException {
    return searcher.search(query, new TopScoreDocCollectorManager(10, 10));
  }

  /** Like the peer, it weighs all of a hit's passages. It takes those with the most marks. */
  private static long topTen(IndexSearcher ours, DrawnQuery drawn) throws IOException {
    SubstringQuery query = query(drawn);
    int[] docs = Arrays.stream(topTen(ours, query).scoreDocs).mapToInt(hit -> hit.doc).toArray();
    List<List<Passage>> passages =
        new SubstringHighlighter(query).passages(ours, docs, Integer.MAX_VALUE);
    long sum = 0;
    for (int i = 0; i < docs.length; i++) {
      String html =
          passages.get(i).stream()
              .sorted(Comparator.comparingInt(passage -> -passage.marks().size()))
              .limit(PASSAGES)
              .map(PassageFormat.HTML::format)
              .collect(Collectors.joining());
      sum += html.isEmpty() ? 0 : docs[i] + 1;
    }
    return sum;
  }

  private static long positions(IndexSearcher ours, DrawnQuery drawn) throws IOException {
    SubstringQuery query = query(drawn);
    Scorer scorer =
        query
            .createWeight(ours, ScoreMode.COMPLETE_NO_SCORES, 1)
            .scorer(ours.getIndexReader().leaves().get(0));
    DocIdSetIterator hits = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
    MatchReader reader = new MatchReader(ours, query);
    long sum = 0;
    while (hits.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      for (MatchCursor cursor = reader.cursor(hits.docID()); cursor.next(); ) {
        sum += cursor.start() + 1;
      }
    }
    return sum;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened);
  }
}
