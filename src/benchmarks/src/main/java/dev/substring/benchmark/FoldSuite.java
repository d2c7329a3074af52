package dev.substring.benchmark;

import static dev.substring.benchmark.Indexes.FIELD;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.automaton.Specification;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import dev.substring.shared.Likeness;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;

/**
 * Folded literals, beside those that only ignore case.
 *
 * <p>The 100 literals are typed folded, and {@code ignoreCase()} gets them as they were drawn.
 */
final class FoldSuite {
  private static final String TABLE = "Folding";
  private static final List<String> CORPORA =
      List.of("books", "lines", "polish", "german", "turkish", "japanese", "chinese");
  private static final int LITERALS = 100;

  private final Settings settings;
  private boolean brokenIn;

  private FoldSuite(Settings settings) {
    this.settings = settings;
  }

  static Figures run(Settings settings) throws IOException {
    Figures figures = new Figures();
    FoldSuite suite = new FoldSuite(settings);
    for (String name : Settings.chosen(CORPORA)) {
      suite.search(Corpus.load(name, settings), figures.column(TABLE, name));
    }
    return figures;
  }

  private void search(Corpus corpus, Figures.Column column) throws IOException {
    Path index = Indexes.folder(settings, corpus.name(), Design.FORMAT_2, Shape.MERGED);
    Indexes.write(index, corpus.documents(), Design.FORMAT_2, Shape.MERGED);
    IndexSearcher searcher = Indexes.open(index);
    List<TextBuffer> texts = List.of(new TextBuffer().set(corpus.documents()));
    List<DrawnQuery> drawn = new QueryDrawer(corpus, settings).draw(LITERALS, QueryDrawer::literal);
    Function<SubstringPattern, SubstringQuery> query =
        pattern -> new SubstringQuery(FIELD, pattern);
    List<Entry> entries = new ArrayList<>();
    List<Entry> counts = new ArrayList<>();
    List<Entry> positions = new ArrayList<>();
    for (DrawnQuery each : drawn) {
      String typed = Likeness.FOLDED.key(each.text());
      Task folded = () -> matches(searcher, query.apply(SubstringPattern.literal(typed).fold()));
      Specification spec = Specification.of(Specification.Syntax.LITERAL, List.of(typed));
      entries.add(new Entry(each, folded, List.of(() -> LooseSuite.scan(texts, spec.withFolds()))));
      // Folding may find more, so here only the times are compared.
      counts.add(
          new Entry(
              each,
              () ->
                  Math.min(1, searcher.count(query.apply(SubstringPattern.literal(typed).fold()))),
              List.of(
                  () -> Math.min(1, searcher.count(query.apply(each.pattern().ignoreCase()))))));
      positions.add(
          new Entry(
              each,
              () ->
                  Math.min(
                      1, matches(searcher, query.apply(SubstringPattern.literal(typed).fold()))),
              List.of(
                  () -> Math.min(1, matches(searcher, query.apply(each.pattern().ignoreCase()))))));
    }
    try (IndexReader unused = searcher.getIndexReader()) {
      if (!brokenIn) {
        brokenIn = true;
        PairedTimer.breakIn(counts, settings);
        PairedTimer.breakIn(positions, settings);
      }
      List<Result> counted = PairedTimer.inTurns("fold count " + corpus.name(), counts, settings);
      List<Result> listed = PairedTimer.inTurns("fold all " + corpus.name(), positions, settings);
      column
          .add("Counting", Measure.MICROSECONDS, Figures.mean(counted, Result::ours))
          .add(
              "… over the time with `ignoreCase()`",
              Measure.SIZE,
              1 / Figures.mean(counted, Result::speedUp))
          .add(
              "All matches, over the time with `ignoreCase()`",
              Measure.SIZE,
              1 / Figures.mean(listed, Result::speedUp));
      column.speedUp(
          "… beside our own scan",
          PairedTimer.run("fold scan " + corpus.name(), entries, settings));
    }
  }

  private static long matches(IndexSearcher searcher, SubstringQuery query) throws IOException {
    return Work.matches(searcher, query, false);
  }
}
