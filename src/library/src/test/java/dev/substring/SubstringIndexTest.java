package dev.substring;

import static dev.substring.Application.awaitCopies;
import static dev.substring.Application.check;
import static dev.substring.Application.searcher;
import static dev.substring.MemoryLibrary.BODY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.tests.index.FieldFilterLeafReader;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which text a search gets from a copy. {@link CopyFolderTest} is about the files. */
class SubstringIndexTest {
  private static final Term FIRST = new Term("id", "1");

  @TempDir Path folder;

  private static Field id(String id) {
    return new StringField("id", id, Field.Store.NO);
  }

  private static Field binary(String text) {
    return new BinaryDocValuesField(BODY, new BytesRef(text));
  }

  private static void neverMerge(IndexWriterConfig config) {
    config.setMergePolicy(NoMergePolicy.INSTANCE);
  }

  @Test
  void aSearchScansUntilTheCopyIsThereAndThenReadsFewPages() throws Exception {
    try (Application app = new Application(folder)) {
      app.addSegment(PackedIndexTest.prose(1, 100_000) + " quince", "a quince", "a pear");
      IndexSearcher searcher = app.library.searcher();
      List<String> own = List.of(app.library.directory.listAll());
      SubstringQuery query = app.query("quince");
      assertTrue(query.explain(searcher).endsWith("_0: scanned, as its copy is being built"));

      awaitCopies(2, 1, searcher, query);
      SearchProfile profile = query.profile(searcher);
      assertEquals(List.of("_0"), profile.copiedSegments());
      assertTrue(profile.pagesRead() <= 3 && profile.pages() > 90, profile::toString);
      assertTrue(query.explain(searcher).endsWith("segment _0: read from its copy"));
      assertTrue(searcher.explain(query, 1).toString().contains("the copy of segment _0"));
      assertEquals(
          "a <mark>quince</mark>",
          new SubstringHighlighter(query).highlight(searcher, 1, PassageFormat.HTML));
      assertEquals(own, List.of(app.library.directory.listAll()));
    }
  }

  @Test
  void aSmallSegmentIsScannedUntilThatHasCostMoreThanItsCopy() throws Exception {
    try (Application app = new Application(folder)) {
      IndexSearcher searcher = app.library.add(new StoredField(BODY, "a quince")).searcher();
      app.index.warmer(BODY).newSearcher(searcher.getIndexReader(), null);
      assertTrue(app.query("quince").explain(searcher).contains("too small"));
      assertEquals(List.of(), app.files());
      awaitCopies(1, 1, searcher, app.query("quince"));
    }
  }

  @Test
  void onlyTextOutsideASubstringFieldNeedsACopy() throws IOException {
    try (Application app = new Application(folder)) {
      Field own = new TextField(BODY, "a quince", Field.Store.YES);
      app.library.add(own, new PackedSubstringField(BODY, "a packed quince"));
      IndexSearcher packed = app.endSegment().library.searcher();
      app.index.update(packed.getIndexReader(), BODY, "absent");
      check(1, 0, packed, app.query("packed"));
      assertEquals(List.of(), app.files());

      app.library.add(own).writer.forceMerge(1);
      IndexSearcher mixed = app.library.searcher();
      app.index.update(mixed.getIndexReader(), BODY);
      check(1, 1, mixed, app.query("packed"));
      check(1, 1, mixed, app.query("a quince"));
    }
  }

  @Test
  void anOlderReaderFindsWhatWasDeletedBeforeTheCopyWasBuilt() throws IOException {
    try (Application app = new Application(folder, SubstringIndexTest::neverMerge)) {
      IndexSearcher older = app.addSegment("quince", "a quince").library.searcher();
      app.library.writer.deleteDocuments(new Term("id", "quince"));
      IndexSearcher newer = app.library.searcher();
      app.index.update(newer.getIndexReader(), BODY);
      check(1, 1, newer, app.query("quince"));
      check(2, 1, older, app.query("quince"));
      assertEquals(1, app.files().size());
    }
  }

  @Test
  void aDocumentWithoutTextIsTheSameErrorAndOnlyWhereItIsReached() throws IOException {
    try (Application app = new Application(folder, SubstringIndexTest::neverMerge)) {
      app.library.add(new TextField(BODY, "a quince", Field.Store.YES), id("1"));
      app.library.add(new TextField(BODY, "a quince", Field.Store.NO), id("2"));
      IndexSearcher older = app.library.searcher();
      app.library.writer.deleteDocuments(new Term("id", "2"));
      IndexSearcher newer = app.library.searcher();
      Query scan = MemoryLibrary.query("quince");
      String message =
          assertThrows(IllegalStateException.class, () -> older.count(scan)).getMessage();

      for (IndexSearcher copied : List.of(older, newer)) {
        IOUtils.rm(folder);
        app.index.update(copied.getIndexReader(), BODY);
        SubstringQuery query = app.query("quince");
        check(1, 1, newer, query);
        assertEquals(
            message,
            assertThrows(IllegalStateException.class, () -> older.count(query)).getMessage());
        assertEquals(1, older.count(MemoryLibrary.bool(Occur.FILTER, new TermQuery(FIRST), query)));
      }
    }
  }

  @Test
  void eachUpdateOfDocValuesHasItsOwnCopyWhileAReaderNeedsIt() throws IOException {
    try (Application app = new Application(folder, SubstringIndexTest::neverMerge)) {
      IndexWriter writer = app.library.writer;
      app.library.add(binary("quince"), id("1")).add(binary("pear"), id("2"));
      DirectoryReader before = DirectoryReader.open(writer);
      app.index.update(before, BODY);
      writer.updateDocValues(FIRST, binary("medlar"));
      IndexSearcher after = app.library.searcher();
      check(0, 0, after, app.query("quince"));
      app.index.update(after.getIndexReader(), BODY);
      check(1, 1, after, app.query("medlar"));
      check(1, 1, searcher(before), app.query("quince"));
      assertEquals(2, app.files().size());
      before.close();
      assertEquals(1, app.files().size());

      writer.deleteDocuments(new Term("id", "2"));
      check(1, 1, app.library.searcher(), app.query("medlar"));
    }
  }

  @Test
  void anUpdateThatWasRolledBackIsNotTakenForTheNextOne() throws IOException {
    try (Application app = new Application(folder)) {
      app.library.add(binary("quince"), id("1")).writer.close();
      for (String text : List.of("medlar", "damson")) {
        IndexWriter writer = new IndexWriter(app.library.directory, new IndexWriterConfig());
        writer.updateDocValues(FIRST, binary(text));
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          app.index.update(reader, BODY);
          check(1, 1, searcher(reader), app.query(text));
        }
        writer.rollback();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRolledBackUpdateIsNotTakenForTheNextWhileTheSegmentStaysOpen(boolean wasUpdatedBefore)
      throws IOException {
    try (Application app = new Application(folder)) {
      app.library.add(binary("quince"), id("1")).writer.commit();
      if (wasUpdatedBefore) {
        app.library.writer.updateDocValues(FIRST, binary("cherry"));
      }
      app.library.writer.close();
      try (DirectoryReader first = DirectoryReader.open(app.library.directory)) {
        for (String text : List.of("medlar", "damson")) {
          IndexWriter writer =
              new IndexWriter(
                  app.library.directory,
                  new IndexWriterConfig().setIndexCommit(first.getIndexCommit()));
          writer.updateDocValues(FIRST, binary(text));
          try (DirectoryReader reader = DirectoryReader.open(writer)) {
            app.index.update(reader, BODY);
            check(1, 1, searcher(reader), app.query(text));
          }
          writer.rollback();
        }
      }
    }
  }

  private static TextSource.OfSegment stored(UnaryOperator<String> change) {
    return (segment, field) -> {
      StoredFields stored = segment.storedFields();
      return doc -> List.of(stored.document(doc).getValues(field)).stream().map(change).toList();
    };
  }

  @Test
  void sourcesAreToldApartByTheirNames() throws Exception {
    try (Application app = new Application(folder)) {
      app.library.add(
          new StoredField(BODY, "Quince"), new SortedSetDocValuesField(BODY, new BytesRef("pear")));
      IndexSearcher searcher = app.endSegment().library.searcher();
      TextSource.OfSegment upper = stored(text -> text.toUpperCase(Locale.ROOT));
      TextSource.OfSegment lower = stored(text -> text.toLowerCase(Locale.ROOT));
      awaitCopies(1, 1, searcher, app.query("Quince"));
      awaitCopies(1, 1, searcher, app.query("pear").withSource(TextSource.docValues()));
      awaitCopies(1, 1, searcher, app.query("QUINCE").withSource(TextSource.named("up", upper)));
      awaitCopies(1, 1, searcher, app.query("quince").withSource(TextSource.named("low", lower)));

      TextSource unnamed = (segment, field) -> upper.open(segment.reader(), field);
      SubstringQuery nameless = app.query("QUINCE").withSource(unnamed);
      check(1, 0, searcher, nameless);
      assertTrue(searcher.explain(nameless, 0).toString().contains("TextSource.named"));
      assertThrows(IllegalArgumentException.class, () -> app.index.warmer(BODY, unnamed));
      assertEquals(4, app.files().size());
    }
  }

  @Test
  void aNamedSourceFollowsUpdatesOfAnyDocValuesButSoftDeletes() throws IOException {
    try (Application app =
        new Application(folder, config -> neverMerge(config.setSoftDeletesField("gone")))) {
      TextSource source =
          TextSource.named(
              "other",
              (segment, field) -> {
                TextSource.Values values = TextSource.docValues().open(segment.getContext(), BODY);
                return doc -> List.of(values.get(doc).get(0));
              });
      IndexWriter writer = app.library.writer;
      app.library.add(binary("quince"), id("1")).add(binary("quince"), id("2"));
      app.library.add(new NumericDocValuesField("gone", 1));
      app.index.update(app.library.reader(), "alias", source);
      SubstringQuery query =
          new SubstringQuery("alias", SubstringPattern.literal("quince"))
              .withSource(source)
              .withIndex(app.index);

      writer.updateDocValues(new Term("id", "2"), new NumericDocValuesField("gone", 1));
      check(1, 1, app.library.searcher(), query);
      writer.commit();
      try (DirectoryReader hiding =
          new SoftDeletesDirectoryReaderWrapper(
              DirectoryReader.open(app.library.directory), "gone")) {
        check(1, 1, searcher(hiding), query);
      }
      writer.updateDocValues(FIRST, binary("pear"));
      check(0, 0, app.library.searcher(), query);
    }
  }

  /** Gives "pear" for any stored string, under the segment's own cache keys. */
  private static final class Masking extends FilterLeafReader {
    Masking(LeafReader in) {
      super(in);
    }

    @Override
    public StoredFields storedFields() {
      FieldInfo body = getFieldInfos().fieldInfo(BODY);
      return new StoredFields() {
        @Override
        public void document(int doc, StoredFieldVisitor visitor) throws IOException {
          visitor.stringField(body, "pear");
        }
      };
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }

  @Test
  void aReaderThatHidesOrChangesAFieldNeitherGetsNorGivesACopy() throws IOException {
    try (Application app = new Application(folder)) {
      DirectoryReader plain = app.library.add(new StoredField(BODY, "quince")).reader();
      LeafReader segment = plain.leaves().get(0).reader();
      IndexSearcher masked = searcher(new Masking(segment));
      IndexSearcher hidden = searcher(new FieldFilterLeafReader(segment, Set.of(BODY), true));
      app.index.update(masked.getIndexReader(), BODY);
      assertEquals(List.of(), app.files());

      app.index.update(plain, BODY);
      check(1, 1, searcher(plain), app.query("quince"));
      check(0, 0, hidden, app.query("quince"));
      check(0, 0, masked, app.query("quince"));
      check(1, 0, masked, app.query("pear"));
      assertTrue(app.query("pear").explain(masked).contains("may hide or change fields"));
    }
  }

  @Test
  void segmentsKeepTheirCopiesInAMultiReaderAndThroughAddIndexes() throws IOException {
    try (Application app = new Application(folder);
        MemoryLibrary other = new MemoryLibrary()) {
      other.add(new StoredField(BODY, "another quince")).writer.close();
      try (DirectoryReader second = DirectoryReader.open(other.directory);
          MultiReader both =
              new MultiReader(
                  new DirectoryReader[] {app.addSegment("quince").library.reader(), second},
                  false)) {
        app.index.update(both, BODY);
        check(2, 2, searcher(both), app.query("quince"));
      }
      app.library.writer.addIndexes(other.directory);
      check(2, 2, app.library.searcher(), app.query("quince"));
    }
  }

  @Test
  void aWarmerHasTheCopyReadyBeforeTheFirstSearch() throws IOException {
    try (Application app = new Application(folder)) {
      IndexWriter writer = app.addSegment("quince").addSegment("a quince").library.writer;
      try (SearcherManager manager = new SearcherManager(writer, app.index.warmer(BODY))) {
        IndexSearcher searcher = manager.acquire();
        check(2, 2, searcher, app.query("quince"));
        manager.release(searcher);
      }
      writer.getConfig().setMergedSegmentWarmer(app.index.warmer(BODY));
      writer.forceMerge(1);
      check(2, 1, app.library.searcher(), app.query("quince"));
      assertEquals(1, app.files().size());
    }
  }

  @Test
  @RecentLucene("Results are cached since 9.7")
  void aCopyServesTheQueryCache() throws IOException {
    try (Application app = new Application(folder)) {
      DirectoryReader reader = app.addSegment("medlar", "quince").library.reader();
      app.index.update(reader, BODY);
      IndexSearcher caching = QueryCacheTest.caching(reader);
      assertEquals(1, MemoryLibrary.docs(caching, constant(app.query("quince"))).size());
      assertEquals(1, MemoryLibrary.docs(caching, constant(MemoryLibrary.query("quince"))).size());
      assertTrue(((LRUQueryCache) caching.getQueryCache()).getHitCount() > 0);
    }
  }

  @Test
  void aTimeoutStopsTheScanOfACopy() throws IOException {
    try (Application app = new Application(folder)) {
      DirectoryReader reader = app.addSegment(PackedIndexTest.prose(1, 400_000)).library.reader();
      app.index.update(reader, BODY);
      AtomicBoolean isLate = new AtomicBoolean();
      IndexSearcher timed = searcher(ExitableDirectoryReader.wrap(reader, isLate::get));
      SubstringQuery slow =
          new SubstringQuery(BODY, SubstringPattern.regex("\\d{9}")).withIndex(app.index);
      assertFalse(slow.profile(timed).copiedSegments().isEmpty());
      isLate.set(true);
      assertThrows(ExitableDirectoryReader.ExitingReaderException.class, () -> timed.count(slow));
    }
  }

  private static Query constant(Query query) {
    return MemoryLibrary.bool(Occur.FILTER, query);
  }
}
