package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static dev.substring.MemoryLibrary.body;
import static dev.substring.MemoryLibrary.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.format2.codec.LongRuns;
import dev.substring.scan.WorkMeter;
import dev.substring.search.SegmentSearch;
import dev.substring.source.Demand;
import dev.substring.source.Goal;
import dev.substring.text.Blocks;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Searching an index takes linear work, whatever its text repeats. */
class LongRunsTest {
  private static final List<SubstringPattern> PATTERNS =
      List.of(
          SubstringPattern.literal("azend").looseText(),
          SubstringPattern.literal("a").looseText().wholeWords().ignoreAccents(),
          SubstringPattern.literal("a zend").withTypos(1),
          SubstringPattern.literal("a zend").withTypos(1).looseText(),
          SubstringPattern.literal("\u093Ez").fold(),
          SubstringPattern.literal("azend").fold().looseText(),
          SubstringPattern.literal("a").anyNormalForm().wholeWords(),
          SubstringPattern.regex("(?s)name.*zend"),
          SubstringPattern.regex("\\W*z").ignoreAccents(),
          SubstringPattern.regex("(?s).{0,30}\\d"),
          SubstringPattern.regex("^|\\b").ignoreAccents());

  @ParameterizedTest
  @MethodSource("dev.substring.format2.codec.LongRuns#units")
  void fourTimesTheTextTakesAboutFourTimesTheWork(String unit) throws IOException {
    for (Keeping keeping : List.of(Keeping.FORMAT_1, Keeping.FORMAT_2)) {
      try (MemoryLibrary index = new MemoryLibrary()) {
        List<String[]> texts =
            List.of(LongRuns.values(unit, 1 << 14), LongRuns.values(unit, 1 << 16));
        for (String[] values : texts) {
          index.add(body(keeping, values)).writer.flush();
        }
        List<LeafReaderContext> segments = index.reader().leaves();
        for (SubstringPattern pattern : PATTERNS) {
          long small = effort(segments.get(0), pattern, texts.get(0));
          long large = effort(segments.get(1), pattern, texts.get(1));
          // The grams may rule out the small text by luck, so one pass is always allowed.
          assertTrue(
              large <= 5 * small + (8 << 16),
              keeping + " " + pattern + ": " + small + ", " + large);
        }
      }
    }
  }

  private static long effort(LeafReaderContext segment, SubstringPattern pattern, String[] values)
      throws IOException {
    SubstringQuery query = new SubstringQuery(BODY, pattern);
    WorkMeter work = new WorkMeter();
    SegmentSearch search =
        SegmentSearch.open(
            query.plan(),
            query.job().texts(segment, Blocks.REUSED, work),
            Goal.MATCHES,
            Demand.MANY,
            work);
    long matches =
        search.approximation().nextDoc() == 0 && search.matches() ? search.matchCount() : 0;
    assertEquals(pattern.findAll(List.of(values)).size(), matches, pattern::toString);
    return work.effort();
  }
}
