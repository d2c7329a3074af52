package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.substring.automaton.Tuning;
import dev.substring.automaton.Tuning.Codes;
import dev.substring.format1.Paging;
import dev.substring.format2.codec.Packing;
import dev.substring.scan.ScanLoop;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.util.TestUtil;

/** Every way in which the product can answer a pattern. */
final class SearchRoutes {
  /**
   * No skip loop, each of the two, and tables too small for a single state. Packed text this short
   * would be decoded, so some say otherwise.
   */
  static final List<Tuning> TUNINGS =
      List.of(
          Tuning.DEFAULT,
          new Tuning(null, 1 << 20, Codes.SOON),
          new Tuning(ScanLoop.plain(), 1 << 20, Codes.ALWAYS),
          new Tuning(ScanLoop.best(), 0, Codes.ALWAYS),
          new Tuning(ScanLoop.plain(), 1_000, Codes.NEVER));

  static final Paging TINY = new Paging(2, 1, 2);

  /** Format 2 as it is, and with tiny pages and sections, compressed and not. */
  static final List<Packing> PACKINGS =
      List.of(Packing.STANDARD, new Packing(2, 8, 2, 1 << 20), new Packing(4, 64, 20, 0));

  /** For any field that a test has analysed. */
  static final Analyzer GRAMS = grams("");

  private SearchRoutes() {}

  /** With filters after the tokenizer, each as its name and arguments: "a b c, d". */
  static Analyzer grams(String filters) {
    try {
      CustomAnalyzer.Builder builder = CustomAnalyzer.builder().withTokenizer("substringGrams");
      for (String filter : filters.isEmpty() ? new String[0] : filters.split(", ", -1)) {
        String[] words = filter.split(" ", -1);
        builder.addTokenFilter(words[0], Arrays.copyOfRange(words, 1, words.length));
      }
      return builder.build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Document analysed(List<String> values) {
    Document document = new Document();
    values.forEach(value -> document.add(new TextField("body", value, Field.Store.YES)));
    return document;
  }

  /** The same field, as an analyzer that gives no tokens leaves it. */
  static Document withoutGrams(List<String> values) {
    Document document = new Document();
    for (String value : values) {
      document.add(
          new Field("body", value, TextField.TYPE_STORED) {
            @Override
            public TokenStream tokenStream(Analyzer analyzer, TokenStream reuse) {
              return new CannedTokenStream();
            }
          });
    }
    return document;
  }

  static Document document(List<String> values, Paging layout) {
    Document document = new Document();
    SubstringField field = new SubstringField("body", layout);
    values.forEach(value -> field.add(value).forEach(document::add));
    return document;
  }

  /** An index of some documents, in one segment. It is all on the heap, and needs no closing. */
  static IndexSearcher searcher(List<Document> documents) throws IOException {
    return searcher(documents, Codec.getDefault());
  }

  static Codec codec(Packing packing) {
    return new SubstringCodec(TestUtil.getDefaultCodec(), packing);
  }

  static Document packed(List<String> values) {
    Document document = new Document();
    document.add(new PackedSubstringField("body", values.toArray(String[]::new)));
    return document;
  }

  static IndexSearcher searcher(List<Document> documents, Codec codec) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer =
        new IndexWriter(
            directory, new IndexWriterConfig(GRAMS).setCodec(codec).setRAMBufferSizeMB(256))) {
      writer.addDocuments(documents);
    }
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(directory));
    searcher.setQueryCache(null);
    return searcher;
  }

  static IndexSearcher searcher(String text) throws IOException {
    return searcher(List.of(document(List.of(text), Paging.STANDARD)));
  }

  /** Checks the first {@code limit} matches in memory, with every tuning, and as a stream. */
  static void checkInMemory(
      List<Match> expected, SubstringPattern pattern, List<String> values, int limit)
      throws IOException {
    for (Tuning tuning : TUNINGS) {
      assertEquals(
          expected,
          first(pattern.tuned(tuning).findAll(values), limit),
          () -> pattern + " with " + tuning + " on " + values);
    }
    for (int chunk : new int[] {1, 7, 200}) {
      List<Match> streamed = new ArrayList<>();
      for (int value = 0; value < values.size(); value++) {
        for (MatchCursor cursor = pattern.cursor(trickle(values.get(value), chunk));
            cursor.next(); ) {
          streamed.add(
              new Match(value, (int) cursor.start(), (int) cursor.end(), cursor.pattern()));
        }
      }
      assertEquals(
          expected,
          first(streamed, limit),
          () -> pattern + " in reads of " + chunk + " on " + values);
    }
  }

  /**
   * Checks them in both formats with standard and tiny pages, without the codec, stored, and by
   * grams.
   */
  static void checkIndexed(
      List<Match> expected, SubstringPattern pattern, List<String> values, int limit)
      throws IOException {
    Document stored = withoutGrams(values);
    for (Paging layout : List.of(Paging.STANDARD, TINY)) {
      IndexSearcher searcher =
          searcher(List.of(document(values, layout), stored, analysed(values)));
      for (Tuning tuning : TUNINGS) {
        SubstringQuery query = new SubstringQuery("body", pattern.tuned(tuning)).withPaging(layout);
        assertEquals(expected.isEmpty() ? 0 : 3, searcher.count(query), layout::toString);
        assertEquals(
            expected, first(new MatchReader(searcher, query).findAll(0), limit), layout::toString);
        assertEquals(expected, first(new MatchReader(searcher, query).findAll(1), limit), "stored");
      }
    }
    List<Codec> codecs = new ArrayList<>(List.of(TestUtil.getDefaultCodec()));
    PACKINGS.forEach(packing -> codecs.add(codec(packing)));
    for (Codec codec : codecs) {
      checkPacked(expected, pattern, values, limit, codec, TUNINGS);
    }
  }

  /** Checks them on the codes of tiny pages, with a full table or a tiny one as the seed has it. */
  static void checkOnCodes(
      List<Match> expected, SubstringPattern pattern, List<String> values, long seed)
      throws IOException {
    Packing packing = new Packing(2 + (int) (seed % 5), 1 << 10, 20, 0);
    List<Tuning> tuning = List.of(TUNINGS.get(1 + (int) (seed % 3)));
    checkPacked(expected, pattern, values, Integer.MAX_VALUE, codec(packing), tuning);
  }

  private static void checkPacked(
      List<Match> expected,
      SubstringPattern pattern,
      List<String> values,
      int limit,
      Codec codec,
      List<Tuning> tunings)
      throws IOException {
    // The second copy starts in the middle of a page.
    IndexSearcher searcher =
        searcher(List.of(packed(values), packed(List.of()), packed(values)), codec);
    for (Tuning tuning : tunings) {
      SubstringQuery query = new SubstringQuery("body", pattern.tuned(tuning));
      Supplier<String> route = () -> pattern + " in format 2 with " + tuning + " on " + values;
      assertEquals(expected.isEmpty() ? 0 : 2, searcher.count(query), route);
      assertEquals(expected, first(new MatchReader(searcher, query).findAll(0), limit), route);
      assertEquals(expected, first(new MatchReader(searcher, query).findAll(2), limit), route);
    }
  }

  /** A reader that gives no more than so many characters at a time. */
  static Reader trickle(String text, int chunk) {
    return new StringReader(text) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        return super.read(buffer, offset, Math.min(length, chunk));
      }
    };
  }

  private static List<Match> first(List<Match> matches, int limit) {
    return matches.subList(0, Math.min(limit, matches.size()));
  }
}
