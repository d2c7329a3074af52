package dev.substring.benchmark;

import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Built;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;

/** Indexing and counting beside the databases that a program could embed instead. */
final class DatabaseSuite {
  private DatabaseSuite() {}

  static Figures run(Settings settings) throws IOException {
    Figures figures = new Figures();
    for (String name : Settings.chosen(List.of("code", "books", "lines", "real logs"))) {
      try {
        measure(Corpus.load(name, settings), settings, figures);
      } catch (SQLException failure) {
        throw new IOException(failure);
      }
    }
    return figures;
  }

  private static void measure(Corpus corpus, Settings settings, Figures figures)
      throws IOException, SQLException {
    Built ours = IndexingSuite.write(settings, corpus, Design.FORMAT_2, Shape.MERGED);
    IndexSearcher searcher = Indexes.searcher(settings, corpus, Design.FORMAT_2, Shape.MERGED);
    List<DrawnQuery> literals = new QueryDrawer(corpus, settings).draw(100, QueryDrawer::literal);
    Figures.Column column = figures.column("Beside embedded databases", corpus.name());
    Path folder = settings.scratch().resolve("database");
    for (Database.Engine engine : Database.Engine.values()) {
      try (Database peer = new Database(engine, folder, corpus.documents())) {
        List<Entry> entries = new ArrayList<>();
        for (DrawnQuery drawn : literals) {
          Task own = () -> Work.COUNT.run(searcher, drawn);
          entries.add(new Entry(drawn, own, List.of(() -> peer.count(drawn.text()))));
        }
        if (figures.all().isEmpty()) {
          PairedTimer.breakInEngine(entries.stream().map(Entry::ours).toList(), settings);
        }
        List<Result> results = PairedTimer.run(engine + " " + corpus.name(), entries, settings);
        String name = engine.label.substring(0, engine.label.indexOf('\''));
        column
            .speedUp("Counting 5 to 24 characters, beside " + engine.label, results)
            .add("… the worst query beside " + name, Measure.SPEED_UP, Figures.worst(results))
            .add(
                "… indexing beside " + name,
                Measure.SPEED_UP,
                peer.built.seconds() / ours.seconds())
            .add(
                "… size against " + name, Measure.SIZE, (double) ours.bytes() / peer.built.bytes());
      }
    }
    searcher.getIndexReader().close();
  }
}
