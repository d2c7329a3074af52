package dev.substring.format2.codec;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexOutput;

/**
 * Turns the buckets of each page into the pages of each bucket. Sorting all of a section's (page,
 * bucket) pairs at once would miss the processor's cache at every step. So they are first dealt
 * into <i>groups</i> of 2,048 buckets, at two bytes a pair, and each group is then sorted by
 * itself.
 */
final class ListWriter {
  /** An entry has the bucket within its group in these low bits, and a step in pages above them. */
  private static final int GROUP_BITS = 11;

  /** An entry with this step has no bucket, and only advances by this many pages. */
  private static final int SKIP = (1 << (Character.SIZE - GROUP_BITS)) - 1;

  /** Entries are copied into a group this many at a time. One by one, each would miss the cache. */
  private static final int BATCH = 256;

  private static final int BUFFER_BYTES = 1 << 15;

  private final int bits;
  private final int pageCount;
  private final char[][] groups;

  /** Each group's latest entries, which are not yet in {@link #groups}. */
  private final char[] waiting;

  private final int[] sizes;
  private final int[] lastPages;

  ListWriter(int bits, int pageCount, int textBytes) {
    this.bits = bits;
    this.pageCount = pageCount;
    int groupCount = 1 << Math.max(0, bits - GROUP_BITS);
    // Most texts have a little more than one pair for every two bytes.
    groups = new char[groupCount][textBytes / 2 / groupCount + 16];
    waiting = new char[groupCount * BATCH];
    sizes = new int[groupCount];
    lastPages = new int[groupCount];
  }

  /** Adds a page's buckets. Pages must come in order. */
  void add(int page, int[] buckets, int count) {
    for (int i = 0; i < count; i++) {
      int group = buckets[i] >>> GROUP_BITS;
      int step = page - lastPages[group];
      lastPages[group] = page;
      for (; step >= SKIP; step -= SKIP) {
        append(group, SKIP << GROUP_BITS);
      }
      append(group, step << GROUP_BITS | (buckets[i] & ((1 << GROUP_BITS) - 1)));
    }
  }

  private void append(int group, int entry) {
    int size = sizes[group]++;
    waiting[group * BATCH + (size & (BATCH - 1))] = (char) entry;
    if ((size & (BATCH - 1)) == BATCH - 1) {
      store(group, size + 1 - BATCH);
    }
  }

  /** Moves a group's entries from {@link #waiting} into its array, from index {@code at} on. */
  private void store(int group, int at) {
    int size = sizes[group];
    if (size > groups[group].length) {
      groups[group] = Arrays.copyOf(groups[group], size + size / 2);
    }
    System.arraycopy(waiting, group * BATCH, groups[group], at, size - at);
  }

  /** Writes the lists, and then where each starts. */
  Offsets write(IndexOutput out) throws IOException {
    int[] offsets = new int[(1 << bits) + 1];
    int groupBuckets = Math.min(1 << bits, 1 << GROUP_BITS);
    int[] ends = new int[groupBuckets + 1];
    int[] pages = new int[Arrays.stream(sizes).max().orElseThrow()];
    byte[] bytes = new byte[BUFFER_BYTES + PageList.maxBytes(pageCount) + Long.BYTES];
    int written = 0;
    int length = 0;
    for (int group = 0; group < groups.length; group++) {
      store(group, sizes[group] & -BATCH);
      sort(groups[group], sizes[group], pages, ends);
      for (int bucket = 0, from = 0; bucket < groupBuckets; from = ends[bucket++]) {
        if (ends[bucket] > from) {
          length = PageList.write(pages, from, ends[bucket], pageCount, bytes, length);
        }
        offsets[(group << GROUP_BITS) + bucket + 1] = written + length;
        if (length >= BUFFER_BYTES) {
          out.writeBytes(bytes, length);
          Arrays.fill(bytes, (byte) 0);
          written += length;
          length = 0;
        }
      }
    }
    out.writeBytes(bytes, length);
    return Offsets.write(out, offsets, offsets.length);
  }

  /** A counting sort. Bucket b's pages end at {@code ends[b]}, where those of the next start. */
  private static void sort(char[] entries, int size, int[] pages, int[] ends) {
    Arrays.fill(ends, 0);
    for (int i = 0; i < size; i++) {
      if (entries[i] >>> GROUP_BITS != SKIP) {
        ends[(entries[i] & ((1 << GROUP_BITS) - 1)) + 1]++;
      }
    }
    for (int bucket = 1; bucket < ends.length; bucket++) {
      ends[bucket] += ends[bucket - 1];
    }
    for (int i = 0, page = 0; i < size; i++) {
      int step = entries[i] >>> GROUP_BITS;
      page += step;
      if (step != SKIP) {
        pages[ends[entries[i] & ((1 << GROUP_BITS) - 1)]++] = page;
      }
    }
  }
}
