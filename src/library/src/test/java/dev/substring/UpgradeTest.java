package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.docs;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.apache.lucene.search.join.ToParentBlockJoinQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rewriting an index that exists into format 2. */
class UpgradeTest {
  private static final String BOOK = PackedIndexTest.prose(1, 30_000) + "lone \uD83D quince";

  /** Everything that a reader can see of the live documents, but for how their body is kept. */
  private static List<Object> contents(Directory directory) throws IOException {
    List<Object> contents = new ArrayList<>();
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      contents.add(reader.getIndexCommit().getUserData());
      for (Query query :
          List.of(
              query("quince"),
              new TermQuery(new Term("title", "plum")),
              IntPoint.newRangeQuery("n", 2, 9),
              new FieldExistsQuery("gone"))) {
        for (int doc : docs(searcher, query)) {
          contents.add(reader.storedFields().document(doc).toString());
          contents.add(new MatchReader(searcher, query("quince")).findAll(doc));
        }
      }
    }
    return contents;
  }

  private static List<IndexableField> document(int id, List<IndexableField> body) {
    body.add(new StringField("id", Integer.toString(id), Field.Store.YES));
    body.add(new TextField("title", id % 2 == 0 ? "a plum" : "a fig", Field.Store.YES));
    body.add(new IntPoint("n", id));
    body.add(new NumericDocValuesField("order", id % 5));
    return body;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void allTextBecomesPackedAndAllElseStays(boolean sorted) throws IOException {
    Sort sort = new Sort(new SortField("order", SortField.Type.LONG));
    try (MemoryLibrary index =
        new MemoryLibrary(
            config -> {
              config
                  .setMaxBufferedDocs(5)
                  .setMergePolicy(NoMergePolicy.INSTANCE)
                  .setSoftDeletesField("gone");
              if (sorted) {
                config.setIndexSort(sort);
              }
            })) {
      for (int id = 0; id < 16; id++) {
        index.add(
            document(
                id,
                id % 4 == 3
                    ? new ArrayList<>()
                    : body(
                        List.of(Keeping.values()).get(id % 4), "", id % 3 == 0 ? BOOK : "quince")));
      }
      index.writer.deleteDocuments(new Term("id", "4"));
      index.writer.updateDocValues(new Term("id", "6"), new NumericDocValuesField("gone", 1));
      index.writer.setLiveCommitData(Map.of("kept", "yes").entrySet());
      index.writer.close();
      List<Object> before = contents(index.directory);

      for (int round = 0; round < 2; round++) {
        SubstringCodec.upgrade(index.directory, new IndexWriterConfig(), BODY);
        assertEquals(before, contents(index.directory));
      }
      try (CheckIndex check = new CheckIndex(index.directory)) {
        assertTrue(check.checkIndex().clean);
      }
      try (DirectoryReader reader = DirectoryReader.open(index.directory)) {
        assertEquals(
            List.of("body._substring.v2"),
            StreamSupport.stream(FieldInfos.getMergedFieldInfos(reader).spliterator(), false)
                .map(info -> info.name)
                .filter(name -> name.contains("._"))
                .toList());
        SubstringQuery packedOnly = query("quince").withSource(TextSource.substringField());
        assertEquals(11, new IndexSearcher(reader).count(packedOnly));
        assertFalse(packedOnly.profile(new IndexSearcher(reader)).scanned());
      }
      IndexWriterConfig same = new IndexWriterConfig().setSoftDeletesField("gone");
      try (IndexWriter writer =
          new IndexWriter(index.directory, sorted ? same.setIndexSort(sort) : same)) {
        assertEquals(14, writer.getDocStats().numDocs);
      }
    }
  }

  @Test
  @RecentLucene("Parent fields came with 9.10")
  void docValuesAreASourceAndBlocksStayTogether() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.writer.addDocuments(
          List.of(
              List.of(new SortedDocValuesField(BODY, new BytesRef("a quince"))),
              List.of(new StringField("kind", "parent", Field.Store.NO))));
      index.writer.close();
      SubstringCodec.upgrade(index.directory, new IndexWriterConfig(), BODY);
      try (DirectoryReader reader = DirectoryReader.open(index.directory)) {
        Query children = query("quince").withSource(TextSource.substringField());
        BitSetProducer parents = new QueryBitSetProducer(new TermQuery(new Term("kind", "parent")));
        assertEquals(
            List.of(1),
            docs(
                new IndexSearcher(reader),
                new ToParentBlockJoinQuery(
                    children, parents, org.apache.lucene.search.join.ScoreMode.None)));
      }
    }
  }

  @Test
  void aPackedFieldWithNoValuesStays() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocument(List.of(new PackedSubstringField(BODY), new StoredField(BODY, "quince")));
    }
    SubstringCodec.upgrade(directory, new IndexWriterConfig(), BODY);
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(directory));
    assertEquals(1, searcher.count(SubstringField.existsQuery(BODY)));
    assertEquals(0, searcher.count(query("quince")));
  }

  @Test
  void aDocumentWithoutTextOrAnOpenWriterLeavesTheIndexAsItWas() throws IOException {
    try (MemoryLibrary index = new MemoryLibrary()) {
      index.add(body(true, BOOK)).writer.commit();
      index.add(new TextField(BODY, "quince", Field.Store.NO)).writer.commit();
      List<String> files = List.of(index.directory.listAll());
      assertThrows(
          LockObtainFailedException.class,
          () -> SubstringCodec.upgrade(index.directory, new IndexWriterConfig(), BODY));
      index.writer.close();
      Exception failure =
          assertThrows(
              IllegalStateException.class,
              () -> SubstringCodec.upgrade(index.directory, new IndexWriterConfig(), BODY));
      assertTrue(failure.getMessage().contains("keeps no text"), failure::toString);
      assertEquals(files, List.of(index.directory.listAll()));
    }
  }

  @Test
  void aFieldThatNoSegmentHasIsRefusedBeforeAnythingIsWritten() throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
        writer.addDocument(List.of(new StoredField("body", "plum")));
      }
      List<String> files = List.of(directory.listAll());
      String message =
          assertThrows(
                  IllegalArgumentException.class,
                  () -> SubstringCodec.upgrade(directory, new IndexWriterConfig(), "body", "bdy"))
              .getMessage();
      assertTrue(message.contains("\"bdy\""));
      assertEquals(files, List.of(directory.listAll()));
    }
  }
}
