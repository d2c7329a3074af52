package dev.substring.benchmark;

import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Built;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Indexing on one thread down to one segment, and the size that results. */
final class IndexingSuite {
  static final String SPEED = "Speed";

  /** The compiler is warmed up on about so much of the same text. */
  private static final long WARM_UP_BYTES = 8_000_000;

  private IndexingSuite() {}

  static Figures run(Settings settings) throws IOException {
    Figures figures = new Figures();
    for (String name : Settings.chosen(Corpus.NAMES)) {
      Corpus corpus = Corpus.load(name, settings);
      Built ours = write(settings, corpus, Design.FORMAT_2, Shape.MERGED);
      Built peer = write(settings, corpus, Design.TRIGRAMS, Shape.MERGED);
      double megabytes = corpus.bytes() / 1e6;
      Figures.Column speed =
          figures
              .column("Indexing, beside a trigram index", name)
              .add(SPEED, Measure.SPEED_UP, peer.seconds() / ours.seconds())
              .add("… ours", Measure.MEGABYTES_PER_SECOND, megabytes / ours.seconds())
              .add("… the peer's", Measure.MEGABYTES_PER_SECOND, megabytes / peer.seconds());
      if (name.equals("lines")) {
        double seconds = write(settings, corpus, Design.FORMAT_2, Shape.FLUSHED_OFTEN).seconds();
        speed.add(
            "… with a flush every 1,000 lines",
            Measure.SPEED_UP,
            write(settings, corpus, Design.TRIGRAMS, Shape.FLUSHED_OFTEN).seconds() / seconds);
      }
      speed
          .add(
              "Size against the text, which it includes",
              Measure.SIZE,
              (double) ours.bytes() / corpus.bytes())
          .add("… the peer's size", Measure.SIZE, (double) peer.bytes() / corpus.bytes())
          .add("Text", Measure.MEGABYTES, megabytes)
          .add("Documents", Measure.COUNT, corpus.documents().size());
    }
    return figures;
  }

  static Built write(Settings settings, Corpus corpus, Design design, Shape shape)
      throws IOException {
    Path folder = Indexes.folder(settings, corpus.name(), design, shape);
    List<String> all = corpus.documents();
    Indexes.write(
        folder,
        all.subList(0, (int) Math.min(all.size(), 1 + all.size() * WARM_UP_BYTES / corpus.bytes())),
        design,
        shape);
    return Indexes.write(folder, all, design, shape);
  }
}
