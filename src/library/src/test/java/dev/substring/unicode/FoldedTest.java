package dev.substring.unicode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.ibm.icu.text.UnicodeSet;
import dev.substring.FoldOracle;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the matchers and the index take for granted of every code point. */
class FoldedTest {
  /** Without private use, and the ideographs and syllables that nothing changes. */
  private static IntStream characters() {
    return new UnicodeSet("[\\p{Assigned}-\\p{Co}-\\p{Cs}-\\p{UIdeo}-\\p{hst=LVT}]")
        .stream().mapToInt(text -> text.codePointAt(0));
  }

  @Test
  void eachIsSpelledAsTheOracleHasIt() {
    characters()
        .forEach(
            c -> {
              String folded = Folded.text(Character.toString(c));
              assertEquals(
                  FoldOracle.fold(Character.toString(c)),
                  folded,
                  () -> "U+" + Integer.toHexString(c));
              assertEquals(folded, Folded.text(folded));
              int kinds = Traits.GAP | Traits.IGNORABLE;
              assertTrue(
                  "ʼŉ".indexOf(c) >= 0
                      || folded
                          .codePoints()
                          .allMatch(
                              letter -> (Traits.of(letter) & kinds) == (Traits.of(c) & kinds)));
            });
  }

  @Test
  void itsKeyTellsItsFoldedKeys() {
    characters()
        .forEach(
            c -> {
              int key = Unicode.key(c);
              int[] expected =
                  Unicode.isMark(c)
                      ? new int[0]
                      : Respelling.applies(key, 0) ? Respelling.keysOf(key) : new int[] {key};
              assertArrayEquals(
                  expected, Respelling.keysOf(c), () -> "U+" + Integer.toHexString(c));
            });
  }

  @Test
  void aSparedKeyIsAmongTheSourcesOfItsLetter() {
    int[] spared =
        Arrays.stream(Respelling.keys()).filter(key -> Respelling.family(key) != 0).toArray();
    assertEquals("ðøđıł！（），：；？", new String(spared, 0, spared.length));
    for (int key : spared) {
      assertTrue(Respelling.sources(Folded.letter(key), Respelling.family(key)).contains(key));
    }
  }
}
