package dev.substring.benchmark;

import dev.substring.SubstringPattern;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Specification.Syntax;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.compiler.PatternCompiler;
import dev.substring.benchmark.DrawnQuery.Kind;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import dev.substring.scan.ScanLoop;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Search;
import dev.substring.text.TextBuffer;
import dev.substring.unicode.Folding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Scanning with no index: counting the matches that do not overlap, in pieces of 64 Ki characters.
 * Each side has the text in its own form: UTF-8 for us, as an index holds it, and strings for the
 * JDK.
 */
final class ScanSuite {
  private static final int PIECE = 64 << 10;
  private static final int QUERIES = 4;
  private static final String TABLE =
      "Scanning with no index, beside `String.indexOf` and `java.util.regex`";

  private final Settings settings;
  private final Corpus corpus;
  private final List<String> strings;
  private final List<TextBuffer> buffers = new ArrayList<>();

  ScanSuite(Corpus corpus, Settings settings) {
    this.settings = settings;
    this.corpus = corpus;
    strings = Corpus.pieces(String.join("\n", corpus.documents()), PIECE);
    strings.forEach(piece -> buffers.add(new TextBuffer().set(List.of(piece))));
  }

  static Figures run(Settings settings) throws IOException {
    Figures figures = new Figures();
    ScanSuite english = new ScanSuite(Corpus.load("books", settings), settings);
    ScanSuite russian = new ScanSuite(Corpus.load("russian", settings), settings);
    english.measure(figures, "A rare literal", QueryDrawer::rare);
    english.measure(figures, "English, ignoring case", QueryDrawer::ignoringCase);
    russian.measure(figures, "Russian, ignoring case", QueryDrawer::ignoringCase);
    english.measure(figures, "Five English literals", QueryDrawer::fiveLiterals);
    english.measure(figures, "A regex with no literal", QueryDrawer::shape);
    new ScanSuite(Corpus.load("dna", settings), settings)
        .measure(figures, "DNA motifs", QueryDrawer::motif);
    figures
        .column(TABLE, "Vector loop")
        .speedUp(
            "`findAll` on a `String`, a rare literal",
            english.time("findAll", QueryDrawer::rare, english::findAll));
    return figures;
  }

  private void measure(Figures figures, String work, Function<QueryDrawer, DrawnQuery> rule)
      throws IOException {
    figures
        .column(TABLE, "Vector loop")
        .speedUp(work, time(work, rule, drawn -> scan(drawn, ScanLoop.best())));
    List<Result> plain = time(work + ", plain", rule, drawn -> scan(drawn, ScanLoop.plain()));
    figures.column(TABLE, "Plain loop").speedUp(work, plain);
    figures
        .column(TABLE, "Plain loop's rate")
        .add(
            work, Measure.MEGABYTES_PER_SECOND, corpus.bytes() / Figures.mean(plain, Result::ours));
  }

  /** The peer of a rare literal is {@link String#indexOf}, and of all else {@link Pattern}. */
  private List<Result> time(
      String title, Function<QueryDrawer, DrawnQuery> rule, Function<DrawnQuery, Task> ours)
      throws IOException {
    QueryDrawer drawer = new QueryDrawer(corpus, settings);
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < QUERIES; i++) {
      DrawnQuery drawn = rule.apply(drawer);
      Task peer = drawn.kind() == Kind.RARE ? () -> indexOf(drawn.text()) : jdk(drawn);
      entries.add(new Entry(drawn, ours.apply(drawn), List.of(peer)));
    }
    return PairedTimer.run(title, entries, settings);
  }

  Task scan(DrawnQuery drawn, ScanLoop loop) {
    Specification spec =
        Specification.of(
                drawn.kind() == Kind.REGEX ? Syntax.REGEX : Syntax.LITERAL, List.of(drawn.text()))
            .with(drawn.kind() == Kind.IGNORING_CASE ? Folding.CASE : Folding.EXACT)
            .withOverlapping(false);
    return () -> {
      Search search =
          new Search(
              PatternCompiler.compile(spec, new Tuning(loop, Tuning.DEFAULT.tableBytes())),
              new WorkMeter());
      long count = 0;
      for (TextBuffer buffer : buffers) {
        for (search.restart(buffer); search.next(); ) {
          count++;
        }
      }
      return count;
    };
  }

  /** Through the public API, which first has to encode each string. */
  Task findAll(DrawnQuery drawn) {
    SubstringPattern pattern = drawn.pattern().overlapping(false);
    return () -> strings.stream().mapToLong(piece -> pattern.findAll(piece).size()).sum();
  }

  private long indexOf(String literal) {
    long count = 0;
    for (String piece : strings) {
      for (int at = piece.indexOf(literal);
          at >= 0;
          at = piece.indexOf(literal, at + literal.length())) {
        count++;
      }
    }
    return count;
  }

  private Task jdk(DrawnQuery drawn) {
    Pattern pattern =
        drawn.kind() == Kind.REGEX ? Pattern.compile(drawn.text()) : drawn.jdkPattern();
    return () -> {
      long count = 0;
      for (String piece : strings) {
        for (Matcher matcher = pattern.matcher(piece); matcher.find(); ) {
          count++;
        }
      }
      return count;
    };
  }
}
