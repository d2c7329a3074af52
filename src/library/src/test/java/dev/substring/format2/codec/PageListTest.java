package dev.substring.format2.codec;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.apache.lucene.store.ByteArrayDataInput;
import org.junit.jupiter.api.Test;

/** Lists of every density, against a set. */
class PageListTest {
  @Test
  void aListGivesBackItsPagesInEachWay() throws IOException {
    Random random = new Random(Long.getLong("random.seed", 0));
    for (int round = 0; round < 2_000; round++) {
      int universe = 2 + random.nextInt(1 << random.nextInt(15));
      // Pages come in runs, as a chapter's words do.
      int first = random.nextInt(universe);
      int[] pages =
          random
              .ints(
                  1 + random.nextInt(1 + (universe >> (1 + random.nextInt(10)))),
                  random.nextBoolean() ? 0 : first,
                  universe)
              .distinct()
              .sorted()
              .toArray();
      byte[] bytes = new byte[PageList.maxBytes(universe) + Long.BYTES];
      int length = PageList.write(pages, 0, pages.length, universe, bytes, 0);
      if (length == PageList.ALL_BYTES) {
        assertTrue(pages.length > 0.6 * universe);
        continue;
      }
      assertTrue(length <= PageList.maxBytes(universe));
      PageList list = new PageList();
      list.read(new ByteArrayDataInput(bytes), length, universe);

      int[] decoded = new int[list.size()];
      list.decode(decoded);
      assertArrayEquals(pages, decoded);
      long[] words = new long[(universe + 63) / 64];
      list.addTo(words, decoded);
      assertArrayEquals(pages, BitSet.valueOf(words).stream().toArray());
      int[] asked =
          random.ints(1 + random.nextInt(universe), 0, universe).distinct().sorted().toArray();
      int[] expected =
          Arrays.stream(asked).filter(page -> Arrays.binarySearch(pages, page) >= 0).toArray();
      assertArrayEquals(expected, Arrays.copyOf(asked, list.retain(asked, asked.length)));
    }
  }
}
