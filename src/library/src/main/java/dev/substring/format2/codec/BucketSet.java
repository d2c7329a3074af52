package dev.substring.format2.codec;

/**
 * The distinct buckets of one page's grams. Grams are buffered in an array, so that the JIT
 * compiler can hash them with vector instructions.
 */
final class BucketSet {
  /** The capacity of {@link #grams}, which {@link #sift} empties. */
  static final int ROOM = 1536;

  /** The buffered grams. {@link #waiting} is their number. */
  final long[] grams = new long[ROOM];

  int waiting;

  /** The distinct buckets, in no order. */
  final int[] buckets;

  int count;

  private final int bits;

  /** A bit for each bucket that was found. At 64 KiB or less, it stays in the processor's cache. */
  private final int[] seen;

  BucketSet(int bits) {
    this.bits = bits;
    seen = new int[(1 << bits) / Integer.SIZE];
    buckets = new int[(1 << bits) + 1];
  }

  void clear() {
    for (int i = 0; i < count; i++) {
      seen[buckets[i] >>> 5] = 0;
    }
    count = 0;
  }

  /**
   * Hashes the buffered grams, and adds their buckets. Branch-free, because whether a bucket is new
   * cannot be predicted.
   */
  void sift() {
    Buckets.ofAll(grams, waiting, bits);
    int[] seen = this.seen;
    int count = this.count;
    for (int i = 0; i < waiting; i++) {
      int bucket = (int) grams[i];
      int word = seen[bucket >>> 5];
      seen[bucket >>> 5] = word | 1 << bucket;
      buckets[count] = bucket;
      count += ~word >>> bucket & 1;
    }
    this.count = count;
    waiting = 0;
  }
}
