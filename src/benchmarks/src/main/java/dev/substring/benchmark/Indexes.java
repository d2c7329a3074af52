package dev.substring.benchmark;

import dev.substring.PackedSubstringField;
import dev.substring.SubstringCodec;
import dev.substring.SubstringField;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Writes and opens indexes, with the same settings for us and for the peer. */
final class Indexes {
  static final String FIELD = "body";

  /** In a {@link Shape#LIVE} index, a tenth of the documents have this. */
  static final Term FILTER = new Term("tenth", "0");

  /** There, a document's number in its corpus stands for its time. */
  static final String TIME = "time";

  private static final Term DELETED = new Term("twentieth", "0");

  /** How a text becomes a document. */
  enum Design {
    FORMAT_2,
    FORMAT_1,

    /**
     * A stored {@code TextField} behind {@code substringGrams}, as most applications would have it.
     */
    GRAMS,
    TRIGRAMS,
    TRIGRAMS_WITH_OFFSETS;

    List<? extends IndexableField> fields(String text) {
      return switch (this) {
        case FORMAT_2 -> List.of(new PackedSubstringField(FIELD, text));
        case FORMAT_1 -> SubstringField.create(FIELD, text);
        case GRAMS -> List.of(new TextField(FIELD, text, Field.Store.YES));
        case TRIGRAMS -> Trigrams.plainFields(text);
        case TRIGRAMS_WITH_OFFSETS -> Trigrams.richFields(text);
      };
    }
  }

  /** How an index is flushed and merged. */
  enum Shape {
    /** A buffer of 256 MB, and one segment in the end. */
    MERGED,
    /** The same with 64 MB, which every corpus but the smallest fills. */
    SMALL_BUFFER,
    /** A flush after every 1,000 documents, and one segment in the end. */
    FLUSHED_OFTEN,
    /** Ten segments, with a time and a term to filter by, and 5% of the documents deleted. */
    LIVE
  }

  /** What writing an index took, and its size. */
  record Built(double seconds, long bytes) {}

  private Indexes() {}

  static Path folder(Settings settings, String corpus, Design design, Shape shape) {
    return settings
        .scratch()
        .resolve(corpus)
        .resolve((design + "-" + shape).toLowerCase(Locale.ROOT));
  }

  /** On one thread. Documents keep their order, merges included, so that hits can be compared. */
  static Built write(Path path, List<String> documents, Design design, Shape shape)
      throws IOException {
    LogByteSizeMergePolicy merges = new LogByteSizeMergePolicy();
    merges.setNoCFSRatio(0);
    IndexWriterConfig config =
        new IndexWriterConfig(
                design == Design.GRAMS
                    ? CustomAnalyzer.builder().withTokenizer("substringGrams").build()
                    : Trigrams.ANALYZER)
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setRAMBufferSizeMB(shape == Shape.SMALL_BUFFER ? 64 : 256)
            .setUseCompoundFile(false)
            .setMergePolicy(shape == Shape.LIVE ? NoMergePolicy.INSTANCE : merges)
            .setMergeScheduler(new SerialMergeScheduler());
    config.setCodec(SubstringCodec.wrap(config.getCodec()));
    if (shape == Shape.FLUSHED_OFTEN || shape == Shape.LIVE) {
      config.setMaxBufferedDocs(
          shape == Shape.LIVE ? Math.max(2, (documents.size() + 9) / 10) : 1_000);
    }
    System.gc();
    long start = System.nanoTime();
    try (Directory directory = FSDirectory.open(path);
        IndexWriter writer = new IndexWriter(directory, config)) {
      Random lots = new Random(1);
      for (int i = 0; i < documents.size(); i++) {
        List<? extends IndexableField> fields = design.fields(documents.get(i));
        writer.addDocument(shape == Shape.LIVE ? withLots(fields, i, lots) : fields);
      }
      if (shape == Shape.LIVE) {
        writer.deleteDocuments(DELETED);
      } else {
        writer.forceMerge(1);
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Built(seconds, Corpus.size(Corpus.files(path)));
  }

  private static List<IndexableField> withLots(
      List<? extends IndexableField> fields, long time, Random lots) {
    List<IndexableField> all = new ArrayList<>(fields);
    all.add(new LongPoint(TIME, time));
    all.add(new NumericDocValuesField(TIME, time));
    all.add(new StringField(FILTER.field(), Integer.toString(lots.nextInt(10)), Field.Store.NO));
    all.add(new StringField(DELETED.field(), Integer.toString(lots.nextInt(20)), Field.Store.NO));
    return all;
  }

  /** The folder with an index of a corpus, which is written unless an earlier run has done so. */
  static Path written(Settings settings, Corpus corpus, Design design, Shape shape)
      throws IOException {
    Path path = folder(settings, corpus.name(), design, shape);
    try (Directory directory = FSDirectory.open(path)) {
      if (!DirectoryReader.indexExists(directory)) {
        write(path, corpus.documents(), design, shape);
      }
    }
    return path;
  }

  static IndexSearcher searcher(Settings settings, Corpus corpus, Design design, Shape shape)
      throws IOException {
    return open(written(settings, corpus, design, shape));
  }

  /** The newest segment comes first, as it does where an engine knows that it holds logs. */
  static IndexSearcher open(Path index) throws IOException {
    Comparator<LeafReader> oldestFirst =
        Comparator.comparing(
            leaf -> Long.parseLong(((SegmentReader) leaf).getSegmentName().substring(1), 36));
    IndexSearcher searcher =
        new IndexSearcher(DirectoryReader.open(FSDirectory.open(index), oldestFirst.reversed()));
    searcher.setQueryCache(null);
    return searcher;
  }
}
