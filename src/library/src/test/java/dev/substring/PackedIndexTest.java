package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.docs;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.PackedValues;
import dev.substring.format2.codec.Packing;
import dev.substring.scan.WorkMeter;
import dev.substring.search.SegmentSearch;
import dev.substring.shared.base.Scoring;
import dev.substring.source.Demand;
import dev.substring.source.Docs;
import dev.substring.source.Goal;
import dev.substring.text.Blocks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.codecs.asserting.AssertingDocValuesFormat;
import org.apache.lucene.tests.index.AssertingLeafReader;
import org.apache.lucene.tests.util.RamUsageTester;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What format 2 does beyond giving the right matches: how little it reads, keeps and rewrites. */
class PackedIndexTest {
  private static final Packing SMALL_SECTIONS = new Packing(10, 64, 20, 0);

  /** Lines of words that are drawn from a few thousand. */
  static String prose(long seed, int length, String letters) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      Random word =
          new Random(31L * (int) Math.pow(4_000, random.nextDouble()) * 0x9E3779B97F4A7C15L);
      word.ints(2 + word.nextInt(7), 0, letters.length())
          .forEach(i -> text.append(letters.charAt(i)));
      text.append(random.nextInt(10) == 0 ? '\n' : ' ');
    }
    return text.toString();
  }

  static String prose(long seed, int length) {
    return prose(seed, length, "etaoinshrdlucmfw");
  }

  private static IndexSearcher searcher(String... texts) throws IOException {
    return SearchRoutes.searcher(
        Stream.of(texts).map(text -> SearchRoutes.packed(List.of(text))).toList(),
        SearchRoutes.codec(Packing.STANDARD));
  }

  static Stream<Arguments> rarePatterns() {
    return Stream.of(
        Arguments.of(SubstringPattern.literal("Quince jelly"), "Quince jelly"),
        Arguments.of(SubstringPattern.literal("ЕЖИК").ignoreCase().ignoreAccents(), "Ёжик"),
        Arguments.of(SubstringPattern.literal("zyx"), "zyx"),
        Arguments.of(SubstringPattern.literal("京都"), "京都"),
        Arguments.of(SubstringPattern.literal("都"), "都"),
        Arguments.of(SubstringPattern.regex("quince.*jelly"), "quince and jelly"),
        Arguments.of(SubstringPattern.anyOf(List.of("quince", "zebra")), "zebra"));
  }

  @ParameterizedTest
  @MethodSource("rarePatterns")
  void aRarePatternReadsFewPages(SubstringPattern pattern, String text) throws IOException {
    // A head stands for 32 buckets, which other heads share. Few letters leave most of them empty.
    String letters = text.length() <= 3 ? "eta" : "etaoinshrdlucmfw";
    IndexSearcher searcher =
        searcher(
            prose(1, 200_000, letters),
            prose(2, 300_000, letters) + text + prose(3, 100_000, letters),
            text);
    SearchProfile profile = new SubstringQuery(BODY, pattern).profile(searcher);
    assertEquals(2, profile.matches());
    assertFalse(profile.scanned());
    assertTrue(profile.pagesRead() <= 6, profile::toString);
  }

  @Test
  void aPageOfShortDocumentsIsReadOnceAndASelectiveFilterLeads() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      List<String> lines = new ArrayList<>(prose(1, 300_000).lines().toList());
      for (int i = 0; i < 16; i++) {
        lines.set(i * lines.size() / 16 + 1, "a zebra crossing");
      }
      for (int i = 0; i < lines.size(); i++) {
        index.add(
            body(Keeping.FORMAT_2, lines.get(i)),
            new StringField("id", Integer.toString(i), Field.Store.NO));
      }
      LeafReaderContext segment = index.reader().leaves().get(0);
      SubstringQuery vowels = new SubstringQuery(BODY, SubstringPattern.regex("[aeiou]{2}"));
      long pages = vowels.profile(index.searcher()).pages();
      for (boolean few : new boolean[] {false, true}) {
        WorkMeter work = new WorkMeter();
        SegmentSearch search =
            SegmentSearch.open(
                vowels.plan(),
                vowels.job().texts(segment, Blocks.REUSED, work),
                Goal.HITS,
                Demand.MANY,
                work);
        for (int doc = 0; doc < lines.size(); doc += few ? lines.size() / 3 + 1 : 1) {
          boolean found = Docs.has(search.approximation(), doc) && search.matches();
          assertEquals(!vowels.pattern().findAll(lines.get(doc)).isEmpty(), found);
        }
        assertTrue(work.loadedPages() <= (few ? 6 : pages), work.loadedPages() + " of " + pages);
      }
      // As the lead, it reads no page whose documents another clause rules out.
      SubstringQuery marked = query("zebra crossing");
      WorkMeter work = new WorkMeter();
      SegmentSearch search =
          SegmentSearch.open(
              marked.plan(),
              marked.job().texts(segment, Blocks.REUSED, work),
              Goal.HITS,
              Demand.MANY,
              work);
      for (int doc; (doc = search.approximation().nextDoc()) < lines.size(); ) {
        if (doc >= lines.size() * 3 / 4) {
          assertEquals(lines.get(doc).contains("zebra crossing"), search.matches());
        }
      }
      assertTrue(work.loadedPages() > 0 && work.loadedPages() <= 8, work.loadedPages() + " pages");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "definition,de\u00ADfi\u200Bni\u00ADtion",
    "definition,de\uFB01nition",
    "definition,defi-~  nition",
    "definition,de\u2010~fi\u00AD~\tni-~tion",
    "abcdefghijklmnopqrstuvwx,abcdefghijklmnopqrstuvw-~x",
    "東京都知事,東京~都知事"
  })
  void aWordIsIndexedInItsJoinedFormToo(String typed, String set) throws IOException {
    for (int shift = 995; shift < 1_030; shift++) {
      for (String lineEnd : List.of("\n", "\r\n")) {
        IndexSearcher searcher =
            searcher(" ".repeat(shift) + set.replace("~", lineEnd) + " ".repeat(2_000));
        SearchProfile profile = query(typed).profile(searcher);
        assertEquals(
            List.of(1, 0),
            List.of(profile.candidates(), profile.matchingDocuments()),
            "at " + shift);
      }
    }
  }

  @Test
  void theTextCanBeUpdatedAsADocValue() throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(SearchRoutes.codec(Packing.STANDARD));
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (String id : List.of("a", "b")) {
        writer.addDocument(
            List.of(
                new StringField("id", id, Field.Store.NO),
                new PackedSubstringField(BODY, "quince")));
      }
      writer.commit();
      writer.updateDocValues(new Term("id", "b"), new PackedSubstringField(BODY, "medlar"));
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(writer));
      assertEquals(List.of(0), docs(searcher, query("quince")));
      assertEquals(List.of(1), docs(searcher, query("medlar")));
    }
  }

  @Test
  void anUpdateThatLuceneDoesNotPackSaysWhyAndAnUpgradePacksIt() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(new StringField("id", "a", Field.Store.NO)).writer.close();
      try (IndexWriter reopened =
          new IndexWriter(
              index.directory,
              new IndexWriterConfig().setCodec(SearchRoutes.codec(Packing.STANDARD)))) {
        reopened.updateDocValues(new Term("id", "a"), new PackedSubstringField(BODY, "medlar"));
      }
      for (boolean upgraded : new boolean[] {false, true}) {
        try (DirectoryReader reader = DirectoryReader.open(index.directory)) {
          String explained = new IndexSearcher(reader).explain(query("medlar"), 0).toString();
          assertTrue(
              explained.startsWith("1.0") && !explained.contains("without SubstringCodec"),
              explained);
          for (String part :
              List.of("scanned whole", "updateDocValues", "SubstringCodec.upgrade")) {
            assertEquals(!upgraded, explained.contains(part), explained);
          }
        }
        SubstringCodec.upgrade(index.directory, new IndexWriterConfig(), BODY);
      }
    }
  }

  @Test
  void aReaderThatWrapsTheValuesIsNamedAsTheCause() throws IOException {
    LeafReader wrapping =
        new AssertingLeafReader(searcher("quince").getLeafContexts().get(0).reader());
    String explained = new IndexSearcher(wrapping).explain(query("quince"), 0).toString();
    assertTrue(explained.contains("scanned whole: a reader that wraps"), explained);
  }

  @Test
  void withoutTheCodecItIsScannedAndSaysSo() throws IOException {
    List<Document> documents = List.of(SearchRoutes.packed(List.of(prose(1, 50_000) + "quince")));
    IndexSearcher stock = SearchRoutes.searcher(documents, TestUtil.getDefaultCodec());
    assertTrue(query("quince").profile(stock).scanned());
    assertTrue(
        stock
            .explain(query("quince"), 0)
            .toString()
            .contains("scanned whole: the segment was written without"));
    IndexSearcher packed = SearchRoutes.searcher(documents, SearchRoutes.codec(Packing.STANDARD));
    assertFalse(packed.explain(query("quince"), 0).toString().contains("scanned"));
    assertEquals(OptionalInt.of(2), SubstringField.formatVersion(packed.getIndexReader(), BODY));
    assertEquals(1, packed.count(SubstringField.existsQuery(BODY)));
  }

  @Test
  void aMergeWithAStockCodecLeavesNothingThatNeedsTheLibrary() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(body(Keeping.FORMAT_2, "a quince")).writer.commit();
      index.add(body(Keeping.FORMAT_2, "a fig")).writer.close();
      try (IndexWriter writer =
          new IndexWriter(
              index.directory, new IndexWriterConfig().setCodec(TestUtil.getDefaultCodec()))) {
        writer.forceMerge(1);
      }
      try (DirectoryReader reader = DirectoryReader.open(index.directory)) {
        for (FieldInfo info : FieldInfos.getMergedFieldInfos(reader)) {
          assertFalse(
              info.attributes().toString().contains("Substring"), info.attributes()::toString);
        }
        assertEquals(1, new IndexSearcher(reader).count(query("quince")));
      }
    }
  }

  @Test
  void theWrappedCodecKeepsItsNameAndItsOtherFormats() {
    Codec host = TestUtil.alwaysDocValuesFormat(new AssertingDocValuesFormat());
    Codec wrapped = SubstringCodec.wrap(host);
    assertEquals(host.getName(), wrapped.getName());
    assertSame(wrapped, SubstringCodec.wrap(wrapped));
    PerFieldDocValuesFormat formats = (PerFieldDocValuesFormat) wrapped.docValuesFormat();
    assertEquals("Asserting", formats.getDocValuesFormatForField("body").getName());
    assertThrows(
        IllegalArgumentException.class, () -> SubstringCodec.wrap(Codec.forName("SimpleText")));
  }

  private static List<Integer> chunkSlots(DirectoryReader reader) throws IOException {
    PackedValues values =
        (PackedValues) reader.leaves().get(0).reader().getBinaryDocValues("body._substring.v2");
    return values.chunks().stream().map(Chunk::slots).toList();
  }

  /** A chunk that is written anew takes in its neighbours, and one that is copied does not. */
  @Test
  void aMergeCopiesLargeChunksAndJoinsSmallOnesAndThoseWithDeletions() throws IOException {
    try (MemoryLibrary index =
        new MemoryLibrary(config -> config.setCodec(SearchRoutes.codec(SMALL_SECTIONS)))) {
      int id = 0;
      for (int docs : new int[] {5, 1, 1, 5, 5, 1}) {
        for (int i = 0; i < docs; i++, id++) {
          index.add(
              body(Keeping.FORMAT_2, prose(id, 8_000) + "number" + id + "."),
              new StringField("id", "" + id, Field.Store.NO));
        }
        index.writer.flush();
      }
      index.writer.deleteDocuments(new Term("id", "13"));
      index.writer.forceMerge(1);
      assertEquals(List.of(5, 2, 5, 5), chunkSlots(index.reader()));
      for (int i = 0; i < id; i++) {
        assertEquals(
            i == 13 ? List.of() : List.of(i < 13 ? i : i - 1),
            docs(index.searcher(), query("number" + i + ".")));
      }
    }
  }

  @Test
  void linesColumnsPassagesAndLengthsAreRightAtAnyDepth() throws IOException {
    List<String> values =
        List.of(
            "é😀\r\n".repeat(700), prose(1, 200_000, "аеийor京\r") + "\nthe 😀 quince", "quince");
    for (Packing packing :
        List.of(Packing.STANDARD, SMALL_SECTIONS, SearchRoutes.PACKINGS.get(2))) {
      IndexSearcher searcher =
          SearchRoutes.searcher(
              List.of(SearchRoutes.packed(List.of("a")), SearchRoutes.packed(values)),
              SearchRoutes.codec(packing));
      for (SubstringQuery query : List.of(query("quince"), query("😀"), query("京京а"))) {
        MatchCursor got = new MatchReader(searcher, query).cursor(1);
        long count = 0;
        for (MatchCursor expected = query.pattern().cursor(values); expected.next(); count++) {
          assertTrue(got.next());
          assertEquals(
              List.of(
                  expected.match(),
                  expected.line(),
                  expected.column(),
                  expected.passage(3_000, 50)),
              List.of(got.match(), got.line(), got.column(), got.passage(3_000, 50)));
        }
        assertFalse(got.next());
        SubstringHighlighter highlighter =
            new SubstringHighlighter(query).withLength(2_500).withContextLines(99);
        assertEquals(highlighter.passages(values, 50), highlighter.passages(searcher, 1, 50));
        float score = Scoring.byCount(count, String.join("", values).length());
        assertEquals(score, searcher.search(query.scored(), 1).scoreDocs[0].score);
      }
    }
  }

  @Test
  void anOpenSegmentHoldsLittleHeapAndItsFilesLessThanTheText() throws IOException {
    String text = prose(1, 3_000_000);
    LeafReader segment = searcher(text).getLeafContexts().get(0).reader();
    assertTrue(((SegmentReader) segment).getSegmentInfo().sizeInBytes() < 1.1 * text.length());
    Object chunks = ((PackedValues) segment.getBinaryDocValues("body._substring.v2")).chunks();
    assertTrue(RamUsageTester.ramUsed(chunks) < 2_000);
  }
}
