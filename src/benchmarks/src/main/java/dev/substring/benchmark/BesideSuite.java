package dev.substring.benchmark;

import static dev.substring.benchmark.Indexes.FIELD;

import dev.substring.PackedSubstringField;
import dev.substring.SubstringCodec;
import dev.substring.SubstringIndex;
import dev.substring.SubstringQuery;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/**
 * A {@link SubstringIndex} beside an application's index, which has had updates.
 *
 * <p>The scan gets its best time of four literals. The packed field is in a second index with the
 * same segments and deletions.
 */
final class BesideSuite {
  private static final String TABLE = "A `SubstringIndex` in an application";

  /** A scan takes as long for any literal, and a long time. */
  private static final int SCANS = 4;

  private final Settings settings;
  private final Figures figures = new Figures();
  private boolean isBrokenIn;

  private BesideSuite(Settings settings) {
    this.settings = settings;
  }

  static Figures run(Settings settings) throws IOException {
    BesideSuite suite = new BesideSuite(settings);
    for (String name : Settings.chosen(List.of("code", "books", "lines", "logs"))) {
      suite.measure(Corpus.load(name, settings));
    }
    return suite.figures;
  }

  private void measure(Corpus corpus) throws IOException {
    IndexSearcher own = written(corpus, "own", text -> new TextField(FIELD, text, Field.Store.YES));
    IndexSearcher packed = written(corpus, "packed", text -> new PackedSubstringField(FIELD, text));
    Path folder = settings.scratch().resolve(corpus.name()).resolve("copies");
    // The first build also warms the compiler up.
    build(own, folder);
    double seconds = build(own, folder);
    try (SubstringIndex index = SubstringIndex.open(folder)) {
      index.update(own.getIndexReader(), FIELD);
      QueryDrawer drawer = new QueryDrawer(corpus, settings);
      List<DrawnQuery> literals = drawer.draw(100, QueryDrawer::literal);
      List<Entry> counts =
          literals.stream()
              .map(
                  drawn ->
                      new Entry(
                          drawn,
                          () -> own.count(query(drawn).withIndex(index)),
                          List.of(() -> packed.count(query(drawn)))))
              .toList();
      List<Entry> words =
          drawer
              .draw(
                  24, each -> new DrawnQuery(DrawnQuery.Kind.IGNORING_CASE, each.letters().text()))
              .stream()
              .map(
                  drawn ->
                      new Entry(
                          drawn,
                          () -> own.count(query(drawn).withIndex(index)),
                          List.of(() -> own.count(betweenStars(drawn)))))
              .toList();
      if (!isBrokenIn) {
        PairedTimer.breakIn(counts, settings);
        PairedTimer.breakIn(words, settings);
        isBrokenIn = true;
      }
      List<Result> counted = PairedTimer.inTurns("copies " + corpus.name(), counts, settings);
      List<Task> scans =
          literals.stream().limit(SCANS).<Task>map(drawn -> () -> own.count(query(drawn))).toList();
      double scan =
          Arrays.stream(PairedTimer.micros(scans, new long[SCANS], settings)).min().orElseThrow();
      double time = Figures.mean(counted, Result::ours);
      List<Result> starred = PairedTimer.run("*foo* " + corpus.name(), words, settings);
      figures
          .column(TABLE, corpus.name())
          .add("Counting 5 to 24 characters, beside the scan", Measure.SPEED_UP, scan / time)
          .add("… our time", Measure.MICROSECONDS, time)
          .add(
              "… over the time with a packed field",
              Measure.SIZE,
              1 / Figures.mean(counted, Result::speedUp))
          .speedUp("Counting 5 to 12 letters, beside `*foo*` on the analysed field", starred)
          .add(
              "… the worst query",
              Measure.SPEED_UP,
              starred.stream().mapToDouble(Result::speedUp).min().orElseThrow())
          .add("Building", Measure.MEGABYTES_PER_SECOND, corpus.bytes() / 1e6 / seconds)
          .add(
              "Size against the live text",
              Measure.SIZE,
              (double) Corpus.size(Corpus.files(folder)) / corpus.bytes());
    }
    IOUtils.close(own.getIndexReader(), packed.getIndexReader());
  }

  private static SubstringQuery query(DrawnQuery drawn) {
    return new SubstringQuery(FIELD, drawn.pattern());
  }

  private static WildcardQuery betweenStars(DrawnQuery drawn) {
    return new WildcardQuery(new Term(FIELD, "*" + drawn.text().toLowerCase(Locale.ROOT) + "*"));
  }

  /** The seconds that it takes to fill an empty folder. */
  private static double build(IndexSearcher own, Path folder) throws IOException {
    IOUtils.rm(folder);
    long start = System.nanoTime();
    try (SubstringIndex index = SubstringIndex.open(folder)) {
      index.update(own.getIndexReader(), FIELD);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** Eight segments and one with the updates, the same whatever the field. */
  private IndexSearcher written(Corpus corpus, String name, Function<String, Field> body)
      throws IOException {
    Path path = settings.scratch().resolve(corpus.name()).resolve("updated-" + name);
    List<String> texts = corpus.documents();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setMaxBufferedDocs(Math.max(2, (texts.size() + 7) / 8))
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    config.setCodec(SubstringCodec.wrap(config.getCodec()));
    try (Directory directory = FSDirectory.open(path)) {
      if (!DirectoryReader.indexExists(directory)) {
        try (IndexWriter writer = new IndexWriter(directory, config)) {
          int[] updated =
              new Random(1).ints(0, texts.size()).distinct().limit(texts.size() / 10).toArray();
          for (int step = 0; step < texts.size() + updated.length; step++) {
            int id = step < texts.size() ? step : updated[step - texts.size()];
            writer.updateDocument(
                new Term("id", "" + id),
                List.of(new StringField("id", "" + id, Field.Store.NO), body.apply(texts.get(id))));
            if (step == texts.size() - 1) {
              writer.flush();
            }
          }
        }
      }
    }
    return Indexes.open(path);
  }
}
