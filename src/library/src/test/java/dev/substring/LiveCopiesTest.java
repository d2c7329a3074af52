package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A writer, a refresher and searchers run together, and copies agree with the scan. */
class LiveCopiesTest {
  private static final String VALUE = "value";
  private static final int IDS = 60;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger readFromCopies = new AtomicInteger();

  @Test
  void everyReaderGetsTheScansAnswersAndTheFolderEndsWithWhatTheLastNeeds(@TempDir Path folder)
      throws Exception {
    try {
      for (long seed : RandomText.seeds(4).toArray()) {
        run(seed, folder.resolve("seed" + seed));
      }
      assertTrue(readFromCopies.get() > 0);
    } finally {
      threads.shutdown();
    }
  }

  private void run(long seed, Path folder) throws Exception {
    LogDocMergePolicy merges = new LogDocMergePolicy();
    merges.setMergeFactor(3);
    try (Application app =
        new Application(
            folder,
            config -> {
              config.setMergeScheduler(new ConcurrentMergeScheduler()).setMergePolicy(merges);
              if (seed % 2 == 0) {
                config.setIndexSort(new Sort(new SortField("order", SortField.Type.LONG)));
              }
            })) {
      IndexWriter writer = app.library.writer;
      SubstringIndex.Warmer warmer = app.index.warmer(BODY, VALUE);
      writer.getConfig().setMergedSegmentWarmer(seed % 4 == 1 ? warmer : null);
      try (SearcherManager manager = new SearcherManager(writer, seed % 4 == 2 ? warmer : null)) {
        AtomicBoolean writing = new AtomicBoolean(true);
        List<Future<?>> others = new ArrayList<>();
        others.add(repeat(writing, manager::maybeRefresh));
        for (int i = 0; i < 2; i++) {
          RandomText texts = RandomText.of(seed);
          texts.random.setSeed(2 * seed + i);
          others.add(repeat(writing, () -> compare(manager, app.index, texts, seed)));
        }
        try {
          write(writer, RandomText.of(seed));
        } finally {
          writing.set(false);
        }
        for (Future<?> other : others) {
          other.get();
        }

        writer.addDocument(document("last", RandomText.of(seed), true));
        writer.forceMerge(1);
        manager.maybeRefreshBlocking();
        IndexSearcher last = manager.acquire();
        app.index.update(last.getIndexReader(), BODY, VALUE);
        Application.await(() -> app.files().size() == 2);
        manager.release(last);
        assertEquals(List.of(), app.failures);
      }
    }
  }

  private Future<?> repeat(AtomicBoolean going, Callable<?> step) {
    return threads.submit(
        () -> {
          for (; going.get(); Thread.sleep(1)) {
            step.call();
          }
          return null;
        });
  }

  private static void write(IndexWriter writer, RandomText texts) throws Exception {
    Random random = texts.random;
    for (int step = 0; step < 200; step++, Thread.sleep(1)) {
      Term id = new Term("id", Integer.toString(random.nextInt(IDS)));
      switch (random.nextInt(8)) {
        case 0 -> writer.deleteDocuments(id);
        case 1 -> writer.updateDocValues(id, value(texts));
        default -> writer.updateDocument(id, document(id.text(), texts, random.nextInt(4) == 0));
      }
    }
  }

  private static Field value(RandomText texts) {
    return new BinaryDocValuesField(VALUE, new BytesRef(texts.text(40)));
  }

  private static List<IndexableField> document(String id, RandomText texts, boolean isLarge) {
    List<IndexableField> fields = new ArrayList<>(List.of(value(texts)));
    fields.add(new StringField("id", id, Field.Store.NO));
    fields.add(new NumericDocValuesField("order", texts.random.nextInt(100)));
    texts.values(1_500).forEach(text -> fields.add(new StoredField(BODY, text)));
    if (isLarge) {
      fields.add(new StoredField(BODY, "large"));
      fields.add(Application.ballast());
    }
    return fields;
  }

  private Object compare(SearcherManager manager, SubstringIndex index, RandomText texts, long seed)
      throws IOException {
    IndexSearcher held = manager.acquire();
    try {
      IndexSearcher searcher =
          new IndexSearcher(held.getIndexReader(), seed % 3 == 0 ? threads : null);
      SubstringPattern pattern = RandomPattern.literals(texts, texts.values(20)).pattern();
      SubstringQuery scan =
          new SubstringQuery(texts.random.nextBoolean() ? BODY : VALUE, pattern).scored();
      SubstringQuery query = scan.withIndex(index);
      assertEquals(answer(searcher, scan), answer(searcher, query), () -> seed + ": " + query);
      return readFromCopies.addAndGet(query.profile(searcher).copiedSegments().size());
    } finally {
      manager.release(held);
    }
  }

  private static List<Object> answer(IndexSearcher searcher, SubstringQuery query)
      throws IOException {
    List<Object> answer = new ArrayList<>(List.of(searcher.count(query)));
    MatchReader matches = new MatchReader(searcher, query);
    SubstringHighlighter highlighter = new SubstringHighlighter(query);
    for (ScoreDoc hit : searcher.search(query, 5).scoreDocs) {
      answer.add(
          Arrays.asList(
              hit.doc,
              hit.score,
              matches.findAll(hit.doc),
              highlighter.highlight(searcher, hit.doc, PassageFormat.HTML)));
    }
    return answer;
  }
}
