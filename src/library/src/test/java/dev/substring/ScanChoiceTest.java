package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.automaton.Tuning;
import dev.substring.format2.codec.Packing;
import dev.substring.scan.WorkMeter;
import dev.substring.search.SegmentSearch;
import dev.substring.source.Demand;
import dev.substring.source.Goal;
import dev.substring.text.Blocks;
import java.io.IOException;
import java.io.Reader;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.tests.util.RamUsageTester;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** When pages are scanned as codes, and what work and memory that takes. */
class ScanChoiceTest {
  private static final int LINES = 40_000;
  private static final int PAGES = 1_700;

  /** Its DFA has a million states, and the log leads it through many. */
  private static final String EXPLOSIVE = "[0-4][ -~]{20}[X-Z]";

  private static final Tuning ON_CODES =
      new Tuning(Tuning.DEFAULT.loop(), Tuning.DEFAULT.tableBytes(), Tuning.Codes.ALWAYS);

  private static List<String> log;

  /** The same text with a document for each line, for each hundredth of it, and as one document. */
  private static IndexSearcher lines;

  private static IndexSearcher chapters;
  private static IndexSearcher whole;

  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(1);
    log =
        IntStream.range(0, LINES)
            .mapToObj(
                i ->
                    (i % 20_000 == 7 ? "the ferry sank " : "the ferry left ")
                        + (i % 9 == 0 ? "late at " : "on time at ")
                        + random.nextLong(1L << 60))
            .toList();
    lines = index(log, 1);
    chapters = index(log, LINES / 100);
    whole = index(log, LINES);
  }

  private static IndexSearcher index(List<String> text, int linesEach) throws IOException {
    return SearchRoutes.searcher(
        IntStream.range(0, text.size() / linesEach)
            .mapToObj(i -> text.subList(i * linesEach, (i + 1) * linesEach))
            .map(part -> SearchRoutes.packed(List.of(String.join("\n", part))))
            .toList(),
        SearchRoutes.codec(Packing.STANDARD));
  }

  private static SubstringQuery regex(String regex) {
    return new SubstringQuery(BODY, SubstringPattern.regex(regex));
  }

  private static SegmentSearch open(IndexSearcher searcher, SubstringQuery query, WorkMeter work)
      throws IOException {
    SegmentSearch search =
        SegmentSearch.open(
            query.plan(),
            query.job().texts(searcher.getIndexReader().leaves().get(0), Blocks.REUSED, work),
            Goal.HITS,
            Demand.MANY,
            work);
    return search;
  }

  private static DocIdSetIterator hits(SegmentSearch search) {
    return TwoPhaseIterator.asDocIdSetIterator(search);
  }

  /** The work of finding up to so many hits. */
  private static WorkMeter work(IndexSearcher searcher, SubstringQuery query, int hits)
      throws IOException {
    WorkMeter work = new WorkMeter();
    DocIdSetIterator docs = hits(open(searcher, query, work));
    for (int i = 0; i < hits && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; ) {
      i++;
    }
    return work;
  }

  /** Without Lucene's own objects, some of which cannot be looked into. */
  static long ramUsed(Object root) {
    return RamUsageTester.ramUsed(
        root,
        new RamUsageTester.Accumulator() {
          @Override
          public long accumulateObject(
              Object object, long size, Map<Field, Object> fields, Collection<Object> queue) {
            fields.values().stream()
                .filter(value -> !(value instanceof Reader))
                .filter(value -> value != null && !value.getClass().getName().startsWith("org."))
                .forEach(queue::add);
            return size;
          }
        });
  }

  private static long codePages(WorkMeter work) {
    return work.shiftOrPages() + work.dfaPages();
  }

  @Test
  void manyCandidatesAreScannedAsCodesAndExplainSaysSo() throws IOException {
    for (String regex : List.of("left late", "(?i)LEFT LATE AT", "e", "\\d{19}", "late|[a-c]{9}")) {
      Predicate<String> matches = Pattern.compile(regex).asPredicate();
      assertEquals(log.stream().filter(matches).count(), lines.count(regex(regex)), regex);
      WorkMeter work = work(lines, regex(regex), LINES);
      assertTrue(work.loadedPages() < PAGES / 5, regex + " decoded " + work.loadedPages());
      assertEquals(PAGES, (int) (work.loadedPages() + codePages(work)), PAGES / 20.0, regex);
    }
    assertTrue(
        regex("left late")
            .explain(lines)
            .matches("pages scanned for hits: \\d\\d as text, \\d{4} as codes by Shift-Or"));
    assertTrue(regex("\\d{19}").explain(lines).endsWith(" as codes by a DFA"));
  }

  @Test
  void aSearchThatReadsLittleMakesNoTable() throws IOException {
    assertEquals(0, codePages(work(lines, regex("ferry sank"), LINES)), "few candidates");
    assertEquals(0, codePages(work(lines, regex("left late"), 10)), "the first ten hits");
    assertEquals(0, codePages(work(chapters, regex("left late"), LINES)), "early matches");
    assertEquals(
        0, codePages(work(index(log.subList(0, 999), 1), regex("\\w{30}"), LINES)), "small");
  }

  @Test
  void onlyThePagesWithAMatchAreDecodedForItsPosition() throws IOException {
    MatchReader reader = new MatchReader(whole, regex("\\b\\w\\w[^\\W\\deflmt]{2}\\s"));
    assertEquals(2, reader.findAll(0).size());
    assertTrue(reader.work().loadedPages() < PAGES / 5, "decoded " + reader.work().loadedPages());
    reader = new MatchReader(whole, regex("left late"));
    assertEquals(LINES / 9, reader.findAll(0).size());
    assertEquals(0, codePages(reader.work()), "every page has a match");
  }

  @Test
  void aSecondReaderOfTheSameQueryDoesNotLookItsGramsUpAgain() throws IOException {
    SubstringQuery query = regex("ferry sank");
    long[] efforts = new long[4];
    for (int i = 0; i < efforts.length; i++) {
      MatchReader reader = new MatchReader(chapters, query);
      assertEquals(1, reader.findAll(0).size());
      efforts[i] = reader.work().effort();
    }
    // A garbage collection may come between any two.
    assertTrue(Arrays.stream(efforts).min().orElseThrow() < efforts[0], Arrays.toString(efforts));
  }

  /** Only the next letter shows that "ferr" is no match, so codes signal it on every page. */
  @Test
  void codesThatSpareNoPageAreGivenUp() throws IOException {
    List<String> text = Collections.nCopies(8, String.join("\n", log));
    MatchReader reader = new MatchReader(index(text, 8), regex("\\b\\w\\w[^\\W\\deflmt]{2}\\b"));
    assertEquals(16, reader.findAll(0).size());
    assertTrue(codePages(reader.work()) < 4 * PAGES, "scanned " + codePages(reader.work()));
  }

  /**
   * Codes would have to be scanned from the start, where bytes are read back from each candidate.
   */
  @Test
  void candidatesAtTheEndOfALongDocumentAreDecoded() throws IOException {
    List<String> text = new ArrayList<>(Collections.nCopies(12 * LINES, "a calm and empty river."));
    text.addAll(log);
    WorkMeter work = work(index(text, text.size()), regex("\\w+ferry\\d"), 1);
    assertEquals(0, codePages(work));
    assertEquals(PAGES, (int) work.loadedPages(), PAGES / 20.0);
  }

  @Test
  void aMatchThatIsFollowedToEachDocumentsEndCostsNoWholeBatches() throws IOException {
    List<String> text =
        Collections.nCopies(300, "a gull, a quay, " + "and calm water ".repeat(300));
    SubstringPattern pattern = SubstringPattern.regex("(?s)quay.*gull").tuned(ON_CODES);
    WorkMeter work = work(index(text, 1), new SubstringQuery(BODY, pattern), LINES);
    assertTrue(codePages(work) < 2 * 300 * 4.5, "scanned " + codePages(work));
  }

  @Test
  void aReaderKeepsTheTablesOfOneSegment() throws IOException {
    IndexReader one = whole.getIndexReader();
    SubstringQuery query = regex("\\w\\w\\s[a-z]{9}");
    IndexSearcher searcher = new IndexSearcher(new MultiReader(one, one, one));
    MatchReader reader = new MatchReader(searcher, query);
    long[] sizes = new long[3];
    long before = ramUsed(reader);
    for (int doc = 0; doc < sizes.length; doc++) {
      assertEquals(List.of(), reader.findAll(doc));
      sizes[doc] = ramUsed(reader) - before;
    }
    assertTrue(sizes[0] > 128 << 10 && sizes[2] < 1.2 * sizes[0], Arrays.toString(sizes));
  }

  @Test
  void aQueryWithoutTablesIsEqualAndDecodesEveryPage() throws IOException {
    SubstringQuery query = regex("left late");
    SubstringQuery lean = query.withoutTables();
    assertEquals(query, lean);
    assertEquals(lines.count(query), lines.count(lean));
    assertEquals(0, codePages(work(lines, (SubstringQuery) lines.rewrite(lean), LINES)));
    assertTrue(lean.scored().searchRamBytes() < query.searchRamBytes() / 3);
  }

  @Test
  void aDfaWithTooManyStatesGivesWayToDecodingAndItsWorkStaysLinear() throws IOException {
    assertEquals(0, lines.count(regex(EXPLOSIVE)));
    WorkMeter work = work(lines, regex(EXPLOSIVE), LINES);
    assertTrue(codePages(work) > 0 && codePages(work) < PAGES / 5, "codes: " + codePages(work));
    assertTrue(work.steps() < 1.2 * work(lines, regex(EXPLOSIVE).withoutTables(), LINES).steps());
  }

  @Test
  void theMemoryEstimateCoversTheTablesAndLittleMore() throws IOException {
    for (String regex : List.of("left late", "e", "[0-4][ -~]{8}[X-Z]", "\\w{4}\\b[^ ]")) {
      SubstringPattern pattern = SubstringPattern.regex(regex).tuned(ON_CODES);
      SubstringQuery query = new SubstringQuery(BODY, pattern);
      SegmentSearch search = open(lines, query, new WorkMeter());
      long before = ramUsed(search);
      for (DocIdSetIterator hits = hits(search); hits.nextDoc() < LINES / 2; ) {
        // Its tables grow.
      }
      long grown = ramUsed(search) - before;
      assertTrue(grown > 32 << 10 && grown < query.searchRamBytes(), regex + " took " + grown);
      // A regex with wide classes has room for the states that text in other scripts would need.
      long taken = grown + query.withoutTables().searchRamBytes();
      assertTrue(
          query.searchRamBytes() < (regex.contains("[") ? 16 : 4) * taken,
          regex + " took " + taken + " of " + query.searchRamBytes());
    }
  }

  @Test
  void aScanOnCodesCanBeCancelledInsideOneValue() {
    for (String regex : List.of("\\d{20}", "LEFT ON TIME")) {
      WorkMeter work = new WorkMeter();
      work.cancelWith(
          () -> {
            if (codePages(work) > 0) {
              throw new CancellationException();
            }
          });
      assertThrows(
          CancellationException.class,
          () -> hits(open(whole, regex(regex), work)).nextDoc(),
          regex);
      assertTrue(codePages(work) < PAGES / 2, regex + " went on for " + codePages(work));
    }
  }
}
