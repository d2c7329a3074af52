package dev.substring.format2;

import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.CodeReader;
import dev.substring.format2.codec.PackedValues;
import dev.substring.text.PageSet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Has the next few candidate pages fetched from memory together, ahead of their decoding. It takes
 * more at a time only while they are used, since a file that is not cached would be read in vain.
 */
final class ReadAhead {
  private static final int MIN_STRETCHES = 3;
  private static final int MAX_STRETCHES = 16;

  private final PackedValues values;
  private final int[] pages = new int[2 * MAX_STRETCHES];
  private final long[] places = new long[2 * MAX_STRETCHES];
  private @Nullable CodeReader reader;

  /** The pages before this one have been fetched. */
  private int fetchedTo;

  /** The last page, and a count that rises while no candidate is passed over. */
  private int last = -1;

  private int streak = 1;

  ReadAhead(PackedValues values) {
    this.values = values;
  }

  /** Says that a candidate is about to be decoded, and that none from {@code endPage} on is. */
  void reach(Chunk chunk, PageSet candidates, int page, int endPage) throws IOException {
    if (page >= endPage - 1 || page == last || candidates.isAll()) {
      return;
    } else if (reader == null || !reader.has(chunk, page)) {
      reader = new CodeReader(values, chunk, page);
      fetchedTo = 0;
    } else {
      streak =
          page <= candidates.next(last + 1) ? Math.min(streak + 1, MAX_STRETCHES) : streak / 4 - 1;
    }
    last = page;
    if (page < fetchedTo || streak < 1) {
      return;
    }
    int most = 2 * Math.min(MAX_STRETCHES, MIN_STRETCHES + streak);
    int end = Math.min(endPage, reader.endPage());
    int ends = 0;
    for (; page < end && ends < most; page = candidates.next(fetchedTo)) {
      fetchedTo = Math.min(end, candidates.nextGap(page));
      pages[ends++] = page;
      pages[ends++] = fetchedTo;
    }
    reader.locate(pages, ends, places);
  }
}
