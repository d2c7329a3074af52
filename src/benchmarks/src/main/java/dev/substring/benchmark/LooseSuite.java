package dev.substring.benchmark;

import static dev.substring.benchmark.Indexes.FIELD;

import dev.substring.MatchCursor;
import dev.substring.MatchReader;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.compiler.PatternCompiler;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import dev.substring.scan.ScanLoop;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Search;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;

/**
 * Loose text and typos on the books. Every search finds all matches, and starts from the text.
 *
 * <p>Loose text is 100 phrases of three to six words, beside the same phrase as a plain literal.
 * Typos are 24 literals of 12 to 30 characters, with one or two replaced. Our scan reads UTF-8 in
 * memory with the plain loop, and ugrep counts lines on one thread.
 */
final class LooseSuite {
  private static final String TABLE = "Loose text and typos, on books";
  private static final int PHRASES = 100;
  private static final int MISSPELT = 24;

  private final Settings settings;
  private final IndexSearcher searcher;
  private final List<TextBuffer> texts = new ArrayList<>();
  private final Path file;

  private LooseSuite(Corpus corpus, IndexSearcher searcher, Settings settings) throws IOException {
    this.settings = settings;
    this.searcher = searcher;
    corpus.documents().forEach(text -> texts.add(new TextBuffer().set(List.of(text))));
    file = Files.write(settings.scratch().resolve("books.txt"), corpus.documents());
  }

  static Figures run(Settings settings) throws IOException {
    Corpus corpus = Corpus.load("books", settings);
    IndexSearcher searcher = Indexes.searcher(settings, corpus, Design.FORMAT_2, Shape.MERGED);
    Figures figures = new Figures();
    try (IndexReader unused = searcher.getIndexReader()) {
      LooseSuite suite = new LooseSuite(corpus, searcher, settings);
      QueryDrawer drawer = new QueryDrawer(corpus, settings);
      suite.loose(drawer.draw(PHRASES, QueryDrawer::phrase), figures.column(TABLE, "Loose text"));
      for (int typos = 1; typos <= 2; typos++) {
        int count = typos;
        suite.typos(
            drawer.draw(MISSPELT, own -> own.withTypos(count)),
            typos,
            figures.column(TABLE, typos == 1 ? "One typo" : "Two typos"));
      }
    }
    return figures;
  }

  private void loose(List<DrawnQuery> phrases, Figures.Column column) throws IOException {
    Function<DrawnQuery, Task> exactly = drawn -> () -> search(drawn.pattern());
    Function<DrawnQuery, Task> loosely = drawn -> () -> search(drawn.pattern().looseText());
    PairedTimer.breakInEngine(phrases.stream().map(loosely).toList(), settings);
    PairedTimer.breakInEngine(phrases.stream().map(exactly).toList(), settings);
    double[] exact = micros(phrases, exactly);
    double[] loose = micros(phrases, loosely);
    print(phrases, loose, exact);
    column
        .add("A search of the index", Measure.MICROSECONDS, mean(loose))
        .add("… over the exact search's time", Measure.SIZE, mean(loose) / mean(exact));
  }

  private void typos(List<DrawnQuery> queries, int typos, Figures.Column column)
      throws IOException {
    List<PairedTimer.Entry> entries = new ArrayList<>();
    for (DrawnQuery drawn : queries) {
      entries.add(
          new PairedTimer.Entry(
              drawn,
              () -> search(drawn.pattern().withTypos(typos)),
              List.of(() -> scan(drawn.text(), typos))));
    }
    PairedTimer.breakIn(entries, settings);
    List<PairedTimer.Result> results = PairedTimer.run("typos " + typos, entries, settings);
    double[] ugrep = micros(queries, drawn -> () -> ugrep(drawn.text(), typos));
    double scan = Figures.mean(results, PairedTimer.Result::peer);
    column
        .add(
            "A search of the index",
            Measure.MICROSECONDS,
            Figures.mean(results, PairedTimer.Result::ours))
        .speedUp("… beside our own scan", results)
        .add("Our scan", Measure.MICROSECONDS, scan)
        .add("… beside `ugrep -Z`", Measure.SPEED_UP, mean(ugrep) / scan);
  }

  private double[] micros(List<DrawnQuery> queries, Function<DrawnQuery, Task> task)
      throws IOException {
    List<Task> tasks = queries.stream().map(task).toList();
    return PairedTimer.micros(tasks, new long[tasks.size()], settings);
  }

  private static void print(List<DrawnQuery> queries, double[] ours, double[] other) {
    for (int i = 0; i < ours.length; i++) {
      System.out.printf("loose %12.1f µs %12.1f µs  %s%n", ours[i], other[i], queries.get(i));
    }
  }

  private static double mean(double[] times) {
    return Figures.mean(Arrays.stream(times).boxed().toList(), time -> time);
  }

  /** Returns the number of matches. */
  private long search(SubstringPattern pattern) throws IOException {
    SubstringQuery query = new SubstringQuery(FIELD, pattern);
    MatchReader reader = new MatchReader(searcher, query);
    long count = 0;
    for (int doc = 0; doc < searcher.getIndexReader().maxDoc(); doc++) {
      for (MatchCursor cursor = reader.cursor(doc); cursor.next(); ) {
        count++;
      }
    }
    return count;
  }

  private long scan(String literal, int typos) throws IOException {
    return scan(
        texts,
        Specification.of(Specification.Syntax.LITERAL, List.of(literal))
            .withTypos(typos)
            .withOverlapping(false));
  }

  /**
   * The text is in memory as UTF-8. The loop is the plain one, which needs no flag of the JVM's.
   */
  static long scan(List<TextBuffer> texts, Specification spec) throws IOException {
    Search search =
        new Search(
            PatternCompiler.compile(
                spec, new Tuning(ScanLoop.plain(), Tuning.DEFAULT.tableBytes())),
            new WorkMeter());
    long count = 0;
    for (TextBuffer text : texts) {
      for (search.restart(text); search.next(); ) {
        count++;
      }
    }
    return count;
  }

  private long ugrep(String literal, int typos) throws IOException {
    Process process =
        new ProcessBuilder("ugrep", "-J1", "-c", "-F", "-Z" + typos, "-e", literal, file.toString())
            .redirectErrorStream(true)
            .start();
    try (InputStream out = process.getInputStream()) {
      return Long.parseLong(new String(out.readAllBytes(), StandardCharsets.UTF_8).strip());
    }
  }
}
