package dev.substring.benchmark;

import dev.substring.SubstringQuery;
import dev.substring.benchmark.DrawnQuery.Kind;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;

/**
 * Many patterns in one, beside a Boolean query with a clause for each.
 *
 * <p>A wildcard is {@code word*word}, with words of five letters or more. A <i>common</i> word is
 * drawn from the text, and a <i>rare</i> one from the list of its distinct words.
 */
final class ManySuite {
  private final Settings settings;
  private final IndexSearcher searcher;
  private final Figures.Column column;

  private ManySuite(Settings settings, IndexSearcher searcher, Figures.Column column) {
    this.settings = settings;
    this.searcher = searcher;
    this.column = column;
  }

  static Figures run(Settings settings) throws IOException {
    Figures figures = new Figures();
    for (String name : Settings.chosen(List.of("books", "lines"))) {
      Corpus corpus = Corpus.load(name, settings);
      ManySuite suite =
          new ManySuite(
              settings,
              Indexes.searcher(settings, corpus, Design.FORMAT_2, Shape.MERGED),
              figures.column("Counting many patterns at once, beside a clause for each", name));
      QueryDrawer drawer = new QueryDrawer(corpus, settings);
      suite.measure("100 literals with one typo", drawer.manyWithTypos(1));
      suite.measure("100 literals with two typos", drawer.manyWithTypos(2));
      for (Kind words : name.equals("lines") ? List.of(Kind.RARE, Kind.COMMON) : List.<Kind>of()) {
        for (int count : List.of(250, 1_000)) {
          String row =
              String.format(Locale.ROOT, "%,d wildcards of two %s words", count, words.label());
          suite.measure(row, drawer.wildcards(count, words));
        }
      }
    }
    return figures;
  }

  private void measure(String row, DrawnQuery all) throws IOException {
    Entry entry = new Entry(all, () -> Work.COUNT.run(searcher, all), List.of(() -> clauses(all)));
    List<Result> results = PairedTimer.run(column.name(), List.of(entry), settings);
    column
        .speedUp(row, results)
        .add("… our time for " + row, Measure.MICROSECONDS, results.get(0).ours());
  }

  private long clauses(DrawnQuery all) throws IOException {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    all.text()
        .lines()
        .map(one -> new SubstringQuery(Indexes.FIELD, new DrawnQuery(all.kind(), one).pattern()))
        .forEach(query -> any.add(query, BooleanClause.Occur.SHOULD));
    return searcher.count(any.build());
  }
}
