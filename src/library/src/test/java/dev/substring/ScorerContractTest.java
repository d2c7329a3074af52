package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.bool;
import static dev.substring.MemoryLibrary.but;
import static dev.substring.MemoryLibrary.query;
import static org.apache.lucene.search.BooleanClause.Occur.MUST;
import static org.apache.lucene.search.BooleanClause.Occur.SHOULD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Lucene's own checks of a query, under its random codecs and its asserting wrappers. */
@LuceneTestCase.SuppressCodecs("SimpleText") // It is slow, and no application uses it.
public class ScorerContractTest extends LuceneTestCase {
  private final List<String> texts = new ArrayList<>();

  public void testStoredText() throws IOException {
    check(() -> Keeping.STORED);
  }

  public void testPagedText() throws IOException {
    check(() -> Keeping.FORMAT_1);
  }

  public void testPackedText() throws IOException {
    check(() -> Keeping.FORMAT_2);
  }

  public void testMixedText() throws IOException {
    check(() -> Keeping.any(random()));
  }

  private void check(Supplier<Keeping> keeping) throws IOException {
    IndexWriterConfig config = newIndexWriterConfig();
    config.setCodec(SubstringCodec.wrap(config.getCodec()));
    try (Directory directory = newDirectory();
        RandomIndexWriter writer = new RandomIndexWriter(random(), directory, config)) {
      for (int doc = 0; doc < 50; doc++) {
        String text = TestUtil.randomSimpleStringRange(random(), 'a', 'd', doc == 20 ? 9_000 : 40);
        List<IndexableField> fields = body(keeping.get(), text);
        fields.add(
            newStringField("first", text.isEmpty() ? "" : text.substring(0, 1), Field.Store.NO));
        fields.add(newStringField("id", Integer.toString(doc), Field.Store.NO));
        writer.addDocument(fields);
        texts.add(text);
      }
      writer.deleteDocuments(new Term("id", "49"));
      texts.remove(49);
      try (IndexReader reader = writer.getReader()) {
        checkQueries(newSearcher(reader));
        // Wrapping readers hide the pages of format 2.
        checkQueries(newSearcher(reader, false));
      }
    }
  }

  private void checkQueries(IndexSearcher searcher) throws IOException {
    Query first = new TermQuery(new Term("first", "a"));
    Query either = new SubstringQuery(BODY, SubstringPattern.regex("abca|dd[ab]{2}")).scored();
    checkQuery(searcher, query("abc"), text -> text.contains("abc"));
    checkQuery(searcher, query("abcda"), text -> text.contains("abcda"));
    checkQuery(searcher, new BoostQuery(query("ab").scored(), 2.5f), text -> text.contains("ab"));
    checkQuery(
        searcher,
        bool(SHOULD, first, either, query("cc")),
        text -> text.matches("a.*|.*(abca|dd[ab]{2}|cc).*"));
    checkQuery(
        searcher,
        but(bool(MUST, query("ba").scored(), query("cd").scored()), query("aaa")),
        text -> text.contains("ba") && text.contains("cd") && !text.contains("aaa"));
  }

  private void checkQuery(IndexSearcher searcher, Query query, Predicate<String> matches)
      throws IOException {
    assertEquals(texts.stream().filter(matches).count(), searcher.count(query));
    QueryUtils.check(random(), query, searcher, false);
    CheckHits.checkExplanations(query, BODY, searcher, true);
    CheckHits.checkTopScores(random(), new SinglePhaseQuery(query), searcher);
    CheckHits.checkMatches(query, searcher);
  }
}
