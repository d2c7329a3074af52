package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.format2.codec.Packing;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The index format is a promise. The fixtures were written on Lucene 9.12 and JDK 17, and are never
 * written again: a new format version gets a new fixture from {@link #main}.
 */
public class FormatTest {
  private static final Path FIXTURES = Path.of("src/library/src/test/resources/dev/substring");

  /** The fixtures' documents. In format 1 the last has three sizes of volume, and two groups. */
  private static List<List<String>> documents() {
    StringBuilder book = new StringBuilder();
    for (int i = 0; book.length() < 450_000; i++) {
      book.append("Сова number ")
          .append(i * i % 97)
          .append(i % 7 == 0 ? " flew to 京都.\r\n" : " slept. ");
      book.append(Integer.bitCount(i) == 1 || i % 1_500 == 0 ? "Ёлка 😀 e\u0301lan\n" : "");
    }
    return List.of(
        List.of("The Kelvin \u212A, the long \u017F, \u2C2F and \uD801\uDD70."),
        List.of(),
        List.of("", "ok", "ok", "ёлка"),
        List.of("first", book.toString(), "The end"));
  }

  private static IndexSearcher written() throws IOException {
    List<Document> documents = new ArrayList<>();
    for (List<String> values : documents()) {
      Document document = new Document();
      SubstringField.create("body", values.toArray(String[]::new)).forEach(document::add);
      documents.add(document);
    }
    return SearchRoutes.searcher(documents);
  }

  /** One section as it is packed by default, in a segment; then several, in chunks, in another. */
  private static Directory packed() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    for (Packing packing : List.of(Packing.STANDARD, new Packing(10, 128, 20, 1_000))) {
      try (IndexWriter writer =
          new IndexWriter(
              directory, new IndexWriterConfig().setCodec(SearchRoutes.codec(packing)))) {
        for (List<String> values : documents()) {
          writer.addDocument(SearchRoutes.packed(values));
        }
      }
    }
    return directory;
  }

  private static Directory analysed() throws IOException {
    IndexSearcher searcher =
        SearchRoutes.searcher(documents().stream().map(SearchRoutes::analysed).toList());
    return ((DirectoryReader) searcher.getIndexReader()).directory();
  }

  /**
   * Writes a fixture of the newest format to the path given, or of the grams if that names them.
   */
  public static void main(String[] args) throws IOException {
    Directory directory = args[0].contains("grams") ? analysed() : packed();
    try (OutputStream file = Files.newOutputStream(Path.of(args[0]));
        ZipOutputStream zip = new ZipOutputStream(file)) {
      for (String name : directory.listAll()) {
        try (IndexInput in = directory.openInput(name, IOContext.DEFAULT)) {
          byte[] bytes = new byte[(int) in.length()];
          in.readBytes(bytes, 0, bytes.length);
          zip.putNextEntry(new ZipEntry(name));
          zip.write(bytes);
        }
      }
    }
  }

  private static Directory fixture(int version) throws IOException {
    return fixture("format-" + version);
  }

  private static Directory fixture(String name) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (ZipInputStream zip =
        new ZipInputStream(Files.newInputStream(FIXTURES.resolve(name + ".zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        try (IndexOutput out = directory.createOutput(entry.getName(), IOContext.DEFAULT)) {
          byte[] bytes = zip.readAllBytes();
          out.writeBytes(bytes, bytes.length);
        }
      }
    }
    return directory;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  @RecentLucene("The fixtures are from 9.12")
  void aFixtureGivesTheOraclesMatchesBeforeAndAfterAMerge(int version) throws IOException {
    Directory directory = fixture(version);
    checkMatches(directory, version);
    IndexWriterConfig config = new IndexWriterConfig();
    try (IndexWriter writer =
        new IndexWriter(directory, config.setCodec(SubstringCodec.wrap(config.getCodec())))) {
      writer.addDocument(SubstringField.create("body", "-"));
      writer.forceMerge(1);
    }
    checkMatches(directory, version);
  }

  @Test
  @RecentLucene("The fixture is from 9.12")
  void theListsOfVersionTwoStillNarrowASearch() throws IOException {
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(fixture(2)));
    SearchProfile profile =
        new SubstringQuery("body", SubstringPattern.literal("The end")).profile(searcher);
    assertEquals(2, profile.matches());
    assertTrue(profile.pagesRead() <= 8, profile.toString());
  }

  /**
   * Both segments have one document: 60 pages of a Turkish line, which has a spared family, and
   * then {@code Straße ＡＢＣ１２ Diyarbakır}. Release 1.1.0 wrote the first, and 1.2.0 the second.
   */
  @Test
  @RecentLucene("The fixture is from 9.12")
  void foldedTextIsScannedWhereItHasNoGramsUntilAMergeOrAnUpgrade() throws IOException {
    Directory merged = fixture("format-2-folded");
    checkFolded(merged, true);
    // With sections this small, both chunks are large enough to copy.
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(SearchRoutes.codec(new Packing(10, 64, 20, 0)));
    try (IndexWriter writer = new IndexWriter(merged, config)) {
      writer.forceMerge(1);
    }
    checkFolded(merged, false);
    Directory upgraded = fixture("format-2-folded");
    SubstringCodec.upgrade(upgraded, new IndexWriterConfig(), "body");
    checkFolded(upgraded, false);
  }

  private static void checkFolded(Directory directory, boolean firstIsOld) throws IOException {
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(directory));
    for (String typed : List.of("strasse", "abc12", "diyarbakir")) {
      SubstringQuery query = new SubstringQuery("body", SubstringPattern.literal(typed).fold());
      SearchProfile profile = query.profile(searcher);
      assertEquals(2, profile.matches());
      assertEquals(firstIsOld, profile.pagesRead() > 8, profile.toString());
      assertTrue(profile.pagesRead() < 70, profile.toString());
      String cause = "without the grams of the folded form; SubstringCodec.upgrade adds them";
      assertEquals(
          List.of(firstIsOld, firstIsOld, false),
          Stream.of(query.explain(searcher), searcher.explain(query, 0), searcher.explain(query, 1))
              .map(said -> said.toString().contains(cause))
              .toList());
    }
  }

  @Test
  @RecentLucene("The fixture is from 9.12")
  void versionOneIsUpgradedWhole() throws IOException {
    Directory directory = fixture(1);
    SubstringCodec.upgrade(directory, new IndexWriterConfig(), "body");
    checkMatches(directory, 2, documents());
  }

  private static void checkMatches(Directory directory, int version) throws IOException {
    List<List<String>> documents = new ArrayList<>(documents());
    if (version == 2) {
      documents.addAll(documents());
    }
    checkMatches(directory, version, documents);
  }

  private static void checkMatches(Directory directory, int version, List<List<String>> documents)
      throws IOException {
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(directory));
    assertEquals(
        OptionalInt.of(version), SubstringField.formatVersion(searcher.getIndexReader(), "body"));
    Oracle oracle = new Oracle(true, true, false, true);
    for (String literal :
        List.of(
            "елка",
            "ELAN",
            "京都",
            "😀",
            "ok",
            "k",
            "\u2C5F",
            "\uD801\uDD97",
            "number 96 s",
            "the end")) {
      SubstringQuery query =
          new SubstringQuery("body", oracle.applyTo(SubstringPattern.literal(literal)));
      MatchReader reader = new MatchReader(searcher, query);
      int hits = 0;
      for (int doc = 0; doc < documents.size(); doc++) {
        List<Match> expected = oracle.literals(List.of(literal), documents.get(doc));
        assertEquals(expected, reader.findAll(doc), literal);
        hits += expected.isEmpty() ? 0 : 1;
      }
      assertTrue(hits > 0, literal);
      assertEquals(hits, searcher.count(query), literal);
    }
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      TextSource.Values values = TextSource.substringField().open(leaf, "body");
      for (int doc = 0; doc < Math.min(leaf.reader().maxDoc(), documents.size()); doc++) {
        assertEquals(documents.get(leaf.docBase + doc), values.get(doc));
      }
    }
  }

  @Test
  @RecentLucene("The fixture is from 9.12")
  void whatIsWrittenTodayIsVersionOneToTheByte() throws IOException {
    assertEquals(
        contents(fixture(1), "body._substring"),
        contents(((DirectoryReader) written().getIndexReader()).directory(), "body._substring"));
  }

  @Test
  @RecentLucene("The fixture is from 9.12")
  void theGramsOfVersionTwoAreWhatIsWrittenToday() throws IOException {
    assertEquals(contents(fixture("grams-2"), "body"), contents(analysed(), "body"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"grams-1", "grams-2"})
  @RecentLucene("The fixtures are from 9.12")
  void theGramsOfEachVersionNarrowASearch(String version) throws IOException {
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(fixture(version)));
    for (String literal : List.of("to 京都", "😀 élan", "kelvin k", "\u2C5F")) {
      SubstringPattern pattern = SubstringPattern.literal(literal).ignoreCase().ignoreAccents();
      SearchProfile profile = new SubstringQuery("body", pattern).profile(searcher);
      assertEquals(
          List.of(1, 1), List.of(profile.candidates(), profile.matchingDocuments()), literal);
    }
  }

  /** Every term, position, payload and doc value, whatever the codec. */
  private static List<Object> contents(Directory directory, String grams) throws IOException {
    LeafReader reader = DirectoryReader.open(directory).leaves().get(0).reader();
    List<Object> contents = new ArrayList<>();
    TermsEnum terms = reader.terms(grams).iterator();
    while (terms.next() != null) {
      PostingsEnum postings = terms.postings(null, PostingsEnum.PAYLOADS);
      while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        for (int i = 0; i < postings.freq(); i++) {
          contents.add(
              terms.term()
                  + " "
                  + postings.docID()
                  + " "
                  + postings.nextPosition()
                  + " "
                  + postings.getPayload());
        }
      }
    }
    for (FieldInfo field : reader.getFieldInfos()) {
      BinaryDocValues volumes = reader.getBinaryDocValues(field.name);
      while (volumes != null && volumes.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        contents.add(
            List.of(field.name, volumes.docID(), BytesRef.deepCopyOf(volumes.binaryValue())));
      }
    }
    return contents;
  }

  @Test
  void aLaterPackedVersionIsAClearError() throws IOException {
    Document later = new Document();
    later.add(new BinaryDocValuesField("body._substring.v3", new BytesRef("a")));
    IndexSearcher searcher = SearchRoutes.searcher(List.of(later));
    SubstringQuery query = new SubstringQuery("body", SubstringPattern.literal("a"));
    String message = assertThrows(IOException.class, () -> searcher.count(query)).getMessage();
    assertTrue(message.contains("format version 3, but this release reads version 2"), message);
  }

  @Test
  void aLaterVersionIsAClearError() throws IOException {
    Document later = new Document();
    later.add(
        new StringField(
            "body._substring", new BytesRef(new byte[] {(byte) 0xFF, 2}), Field.Store.NO));
    IndexSearcher searcher = SearchRoutes.searcher(List.of(later));
    assertEquals(
        OptionalInt.of(2), SubstringField.formatVersion(searcher.getIndexReader(), "body"));
    assertFalse(SubstringField.formatVersion(searcher.getIndexReader(), "title").isPresent());
    for (String literal : List.of("a", "absent")) {
      SubstringQuery query = new SubstringQuery("body", SubstringPattern.literal(literal));
      String message = assertThrows(IOException.class, () -> searcher.count(query)).getMessage();
      assertTrue(message.contains("format version 2, but this release reads version 1"), message);
    }
  }
}
