package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.SubstringPattern.literal;
import static dev.substring.SubstringPattern.regex;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.automaton.Tuning;
import dev.substring.format2.codec.Packing;
import dev.substring.scan.ScanLoop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A search of damaged doc values ends, with an answer or a {@link CorruptIndexException}. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamageTest {
  /** The header and the footer of a file are checked when it is opened. */
  private static final int HEADER_BYTES = 70;

  private static final int FOOTER_BYTES = 16;
  private static final Tuning ON_CODES = new Tuning(ScanLoop.best(), 1 << 20, Tuning.Codes.ALWAYS);

  private static final List<SubstringPattern> PATTERNS =
      List.of(
          literal("wizard"),
          literal("wizard").tuned(ON_CODES),
          literal("é").ignoreAccents(),
          literal("ЁЖИК").ignoreCase().wholeWords(),
          literal("is away").looseText(),
          literal("wizzard").withTypos(1),
          literal("strasse").fold(),
          SubstringPattern.anyOf(List.of("away", "京都", "zard i")),
          regex("w\\w+d.*y$"),
          regex("\\b[^ ]{4}\\b").tuned(ON_CODES),
          regex("(?s)wizard.{0,40}away").tuned(ON_CODES));

  private interface Step {
    void run(IndexSearcher searcher, SubstringQuery query) throws IOException;
  }

  private static final List<Step> STEPS =
      List.of(
          IndexSearcher::count,
          (searcher, query) -> searcher.search(query.scored(), 5),
          (searcher, query) -> searcher.search(query.scoredByFit(), 5),
          (searcher, query) ->
              searcher.count(MemoryLibrary.bool(Occur.MUST, query, MemoryLibrary.query("a"))),
          (searcher, query) -> query.profile(searcher),
          (searcher, query) -> searcher.explain(query.scored(), 0),
          DamageTest::showHits,
          DamageTest::readValues);

  private static void showHits(IndexSearcher searcher, SubstringQuery query) throws IOException {
    MatchReader reader = new MatchReader(searcher, query);
    for (int doc = 0; doc < searcher.getIndexReader().maxDoc(); doc++) {
      new SubstringHighlighter(query).highlight(searcher, doc, PassageFormat.HTML);
      reader.findAll(doc);
      MatchCursor cursor = reader.cursor(doc);
      for (int i = 0; i < 3 && cursor.next(); i++) {
        cursor.text();
        cursor.column();
        PassageFormat.HTML.format(cursor.passage(30, 1));
      }
    }
  }

  private static void readValues(IndexSearcher searcher, SubstringQuery query) throws IOException {
    for (LeafReaderContext segment : searcher.getLeafContexts()) {
      TextSource.Values values = TextSource.substringField().open(segment, BODY);
      for (int doc = 0; doc < segment.reader().maxDoc(); doc++) {
        values.get(doc);
      }
    }
  }

  private static Directory index(Keeping keeping, Codec codec, List<List<String>> documents)
      throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config = new IndexWriterConfig().setCodec(codec).setUseCompoundFile(false);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (List<String> values : documents) {
        writer.addDocument(
            values.isEmpty() ? List.of() : body(keeping, values.toArray(String[]::new)));
      }
    }
    return directory;
  }

  private static IndexSearcher damaged(Directory whole, Consumer<byte[]> damage)
      throws IOException {
    Directory copy = new ByteBuffersDirectory();
    for (String name : whole.listAll()) {
      try (IndexInput in = whole.openInput(name, IOContext.READONCE);
          IndexOutput out = copy.createOutput(name, IOContext.DEFAULT)) {
        byte[] bytes = new byte[(int) in.length()];
        in.readBytes(bytes, 0, bytes.length);
        if (name.endsWith(".dvd")) {
          damage.accept(bytes);
        }
        out.writeBytes(bytes, bytes.length);
      }
    }
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(copy));
    searcher.setQueryCache(null);
    return searcher;
  }

  @Test
  void aLetterOrATerminatorWithoutItsTopBitIsReported() throws IOException {
    String text = "a wizard is away";
    Directory whole =
        index(Keeping.FORMAT_2, SearchRoutes.codec(Packing.STANDARD), List.of(List.of(text)));
    for (int place : List.of(text.length() - 1, text.length())) {
      IndexSearcher searcher =
          damaged(
              whole,
              bytes ->
                  bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf(text) + place] ^=
                      (byte) 0x80);
      SubstringHighlighter highlighter = new SubstringHighlighter(MemoryLibrary.query("wizard"));
      assertThrows(
          CorruptIndexException.class,
          () -> highlighter.highlight(searcher, 0, PassageFormat.HTML));
    }
  }

  @Test
  void aHugeCountAtAnyPlaceAsksForNoHeap() throws IOException {
    List<List<String>> documents =
        new ArrayList<>(Collections.nCopies(200, List.of("x".repeat(30))));
    for (int doc = 0; doc < documents.size(); doc += 10) {
      documents.set(doc, List.of("a wizard is away"));
    }
    Directory whole =
        index(Keeping.FORMAT_2, SearchRoutes.codec(new Packing(5, 1 << 10, 20, 0)), documents);
    byte[] count = {-1, -1, -1, -1, 3};
    List<String> reports = new ArrayList<>();
    int length = (int) whole.fileLength("_0_Substring2_0.dvd");
    for (int place = HEADER_BYTES; place < length - FOOTER_BYTES - count.length; place++) {
      int at = place;
      IndexSearcher searcher =
          damaged(whole, bytes -> System.arraycopy(count, 0, bytes, at, count.length));
      try {
        searcher.count(MemoryLibrary.query("wiza"));
      } catch (CorruptIndexException reported) {
        reports.add(reported.getOriginalMessage());
      }
    }
    assertTrue(reports.contains("damaged count of a list"), reports.toString());
  }

  /** In a small heap of its own, so that no damaged count may ask for much. */
  @Test
  void changedBytesEndEveryKindOfSearch() throws IOException, InterruptedException {
    OwnJvm.run(
        DamageTest.class,
        48,
        "" + Long.getLong("random.seed", 0),
        "" + (int) (50 * Double.parseDouble(System.getProperty("random.scale", "1"))));
  }

  /** Takes the seed and the number of rounds. */
  public static void main(String[] arguments) throws IOException {
    Random random = new Random(Long.parseLong(arguments[0]));
    List<String> words = List.of("a wizard is away", "ёжик", "Straße", "京都😀", "élan\n", " ");
    List<List<String>> documents = new ArrayList<>();
    for (int doc = 0; doc < 24; doc++) {
      List<String> values = new ArrayList<>();
      for (int left = doc == 0 ? 1 : random.nextInt(3); left > 0; left--) {
        StringBuilder value = new StringBuilder();
        random
            .ints(doc % 12 == 0 ? 300 : 4, 0, words.size())
            .forEach(i -> value.append(words.get(i)));
        values.add(value.toString());
      }
      documents.add(values);
    }
    List<Directory> indexes =
        List.of(
            index(Keeping.FORMAT_2, SearchRoutes.codec(Packing.STANDARD), documents),
            index(Keeping.FORMAT_2, SearchRoutes.codec(new Packing(5, 1 << 10, 20, 0)), documents),
            index(Keeping.FORMAT_2, SearchRoutes.codec(new Packing(6, 16, 20, 0)), documents),
            index(Keeping.FORMAT_2, TestUtil.getDefaultCodec(), documents),
            index(Keeping.FORMAT_1, TestUtil.getDefaultCodec(), documents));
    int reported = 0;
    for (int round = 0; round < Integer.parseInt(arguments[1]); round++) {
      int changes = 1 << random.nextInt(7);
      IndexSearcher searcher =
          damaged(
              indexes.get(round % indexes.size()),
              bytes ->
                  random
                      .ints(changes, HEADER_BYTES, bytes.length - FOOTER_BYTES)
                      .forEach(
                          at ->
                              bytes[at] ^=
                                  (byte) (random.nextBoolean() ? 0x80 : random.nextInt(256))));
      reported += failures(searcher, "seed " + arguments[0] + ", round " + round);
    }
    assertTrue(reported > 0, "no damage was met");
  }

  private static int failures(IndexSearcher searcher, String round) throws IOException {
    int failures = 0;
    for (SubstringPattern pattern : PATTERNS) {
      for (Step step : STEPS) {
        try {
          step.run(searcher, new SubstringQuery(BODY, pattern));
        } catch (CorruptIndexException reported) {
          failures++;
        } catch (IOException | RuntimeException other) {
          // Lucene's cost() may throw no checked exception.
          if (!(other instanceof UncheckedIOException
              && other.getCause() instanceof CorruptIndexException)) {
            throw new AssertionError(round + ": " + pattern, other);
          }
        }
      }
    }
    return failures;
  }
}
