package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.automaton.Tuning;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Finder;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Regexes whose DFA has far more states than its cache holds. */
class ThrashingTest {
  private static final Tuning SMALL_CACHE = new Tuning(Tuning.DEFAULT.loop(), 32 << 10);
  private static final String TEXT = text();

  /** Prose in two scripts, with a number now and then. */
  private static String text() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int part = 0; part < 40; part++) {
      text.append(PackedIndexTest.prose(part, 2_000, "ethaэ").replace('\n', ' '));
      text.append(random.nextInt(1 << random.nextInt(30))).append(part % 4 == 0 ? "\n" : " ");
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "e.{60}\\d{5}",
        "e.{30,60}э.{2}\\d{2}",
        "(?s)the.{0,200}\\d{6}",
        "(?s)t.{63,130}?\\d{3}\\b",
        "(?:e|th)(?:[^0-9]{2}){40,50}(?:1|22?|3{1,4})\\d"
      })
  void theMatchesAreTheJdksAndFewBytesNeedTheNfa(String regex) throws IOException {
    List<Match> expected =
        Pattern.compile(regex)
            .matcher(TEXT)
            .results()
            .map(found -> new Match(0, found.start(), found.end(), 0))
            .toList();
    assertFalse(expected.isEmpty());
    SubstringPattern pattern = SubstringPattern.regex(regex).tuned(SMALL_CACHE);
    assertEquals(expected, pattern.findAll(TEXT));

    WorkMeter work = new WorkMeter();
    TextBuffer text = new TextBuffer().set(List.of(TEXT));
    for (Finder search = pattern.newFinder(work).restart(text); search.next(); ) {
      // Only the work counts.
    }
    assertTrue(work.steps() < 4L * text.byteLength(), work.steps() + " for " + text.byteLength());
  }
}
