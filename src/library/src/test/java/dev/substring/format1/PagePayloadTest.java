package dev.substring.format1;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.substring.text.PageSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class PagePayloadTest {
  @Test
  void pagesOfAnyDensitySurviveThePayload() {
    Random random = new Random(1);
    for (int round = 0; round < 100_000; round++) {
      BitSet pages = new BitSet();
      int from = random.nextInt(PagePayload.GROUP_PAGES);
      int spread = 1 + random.nextInt(PagePayload.GROUP_PAGES - from);
      for (int i = random.nextInt(1 << random.nextInt(11)); i >= 0; i--) {
        pages.set(
            random.nextInt(12) == 0
                ? random.nextInt(PagePayload.GROUP_PAGES)
                : from + random.nextInt(spread));
      }
      long[] words = Arrays.copyOf(pages.toLongArray(), PagePayload.GROUP_WORDS);
      BytesRef payload = new BytesRef(PagePayload.MAX_PAYLOAD_BYTES);
      payload.length = PagePayload.writePayload(words, 0, payload.bytes);

      PageSet read = new PageSet();
      int first = PagePayload.first(words, 0);
      read.add(first, 1);
      if (payload.length > 0) {
        PagePayload.readPayload(payload, first + 1, read);
      }
      BitSet found = new BitSet();
      for (int page = read.next(0); page != PageSet.NO_MORE; page = read.next(page + 1)) {
        found.set(page);
      }
      assertEquals(pages, found);
    }
  }
}
