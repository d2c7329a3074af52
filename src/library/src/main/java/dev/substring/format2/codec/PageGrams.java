package dev.substring.format2.codec;

import dev.substring.text.Grams;
import dev.substring.unicode.Joins;
import dev.substring.unicode.Traits;
import dev.substring.unicode.Utf8;

/**
 * Finds the distinct buckets of one page after another. A page has the grams that start in it or
 * within the overlap after it, which counts only cells that are no gap. If it has one of the {@link
 * Joins}, it is read again without them.
 */
final class PageGrams {
  /** The cell of each byte that is a character by itself and no line end; for others, -1. */
  private static final int[] PLAIN = new int[256];

  static {
    for (int b = 0; b < PLAIN.length; b++) {
      PLAIN[b] = b < 0x80 && !Joins.isLineEnd(b) ? Grams.shapedKey(b) >> 2 : -1;
    }
  }

  /** What {@link #collect} has found. */
  final int[] buckets;

  /** The work done, for tests. */
  long bytesRead;

  private final byte[] text;
  private final int end;
  private final int bits;
  private final int overlap;

  /** A bit for each bucket that was found. At 64 KiB or less, it stays in the processor's cache. */
  private final int[] seen;

  private int count;

  /** The last four cells, and how many there have been since the value or the page began. */
  private long gram;

  private int cells;

  /** The text may be any bytes, and ends at {@code end}. */
  PageGrams(byte[] text, int end, int bits, Packing packing) {
    this.text = text;
    this.end = end;
    this.bits = bits;
    this.overlap = packing.overlap();
    seen = new int[(1 << bits) / Integer.SIZE];
    buckets = new int[(1 << bits) + 1];
  }

  /** Reads the next page, which is {@code text[from, to)}, and returns how many buckets it has. */
  int collect(int from, int to) {
    for (int i = 0; i < count; i++) {
      seen[buckets[i] >>> 5] = 0;
    }
    count = 0;
    int start = Utf8.align(text, from, to);
    boolean hasLetter = hasLetter(start, to);
    if (read(start, to, hasLetter, false) && hasLetter) {
      read(start, to, true, true);
    }
    return count;
  }

  /** Returns whether it met a join. */
  private boolean read(int at, int pageEnd, boolean hasLetter, boolean joined) {
    boolean metJoin = false;
    gram = 0;
    cells = 0;

    int pageStart = at;
    int lastCell = Integer.MAX_VALUE;
    boolean gapsAreFree = false;
    while (at < end) {
      if (cells >= Grams.CELLS && !joined) {
        at = readPlain(at, pageEnd);
        // The inner loop passes over a hyphen, and stops at the line end after it.
        metJoin |= (char) gram == '-' && at < end && Joins.isLineEnd(text[at]);
      }
      if (at >= pageEnd) {
        if (lastCell == Integer.MAX_VALUE) {
          lastCell = cells + overlap + Grams.CELLS - 1;
          gapsAreFree = hasLetter;
        }
        if (cells == 0 || cells >= lastCell || at == end) {
          break;
        }
      }
      int c = codePointAt(at);
      int cellsBefore = cells;
      at += Utf8.length(text[at]);
      boolean breaksWord =
          Joins.isLineEnd(c)
              ? !Grams.startsKey((char) gram)
              : Joins.isHyphen(c) && at < end && Joins.isLineEnd(text[at]);
      if (c == Utf8.EDGE) {
        endValue();
        lastCell = Integer.MAX_VALUE;
      } else if (!joined) {
        metJoin |= breaksWord || Traits.has(c, Traits.IGNORABLE | Traits.LIGATURE);
        add(c);
      } else if (breaksWord) {
        while (at < end && Joins.isSpace(codePointAt(at))) {
          at += Utf8.length(text[at]);
        }
      } else if (Traits.has(c, Traits.LIGATURE)) {
        Joins.letters(c).chars().forEach(this::add);
      } else if (!Traits.has(c, Traits.IGNORABLE)) {
        add(c);
      }
      if (gapsAreFree && Traits.has(c, Traits.GAP)) {
        lastCell += cells - cellsBefore;
      }
    }
    bytesRead += at - pageStart;
    return metJoin;
  }

  /**
   * Loose text starts only on such a page, so no other needs its joined form, or to read through a
   * long gap. That keeps the work linear: a page that reads on has a cell that counts toward the
   * overlap of the pages before it, so only the last few pages reach any byte.
   */
  private boolean hasLetter(int from, int to) {
    int at = from;
    while (at < to && Traits.has(codePointAt(at), Traits.GAP | Traits.IGNORABLE | Traits.MARK)) {
      at += Utf8.length(text[at]);
    }
    return at < to;
  }

  /** The inner loop, for ASCII within a line. Returns where it stopped. */
  private int readPlain(int from, int to) {
    long gram = this.gram;
    int count = this.count;
    int at = from;
    for (int cell; at < to && (cell = PLAIN[text[at] & 0xFF]) >= 0; at++) {
      gram = gram << Buckets.CELL_BITS | cell;
      count = note(gram, count);
    }
    this.gram = gram;
    this.count = count;
    cells += at - from;
    return at;
  }

  /** Bytes that are not UTF-8 can spell a number beyond Unicode. It counts as an edge. */
  private int codePointAt(int at) {
    return at + Utf8.length(text[at]) > end
        ? Utf8.EDGE
        : Math.min(Utf8.EDGE, Utf8.codePointAt(text, at));
  }

  private void add(int codePoint) {
    int shaped = Grams.shapedKey(codePoint);
    int key = shaped >> 2;
    if (key >= Grams.FIRST_WIDE) {
      push(Grams.firstCell(key));
      push(Grams.secondCell(key));
    } else if (shaped != Grams.MARK) {
      push(key);
    }
  }

  /**
   * Pads the last head of a value to a gram, so that a pattern as short as a head is found there.
   */
  private void endValue() {
    boolean endsWide = !Grams.startsKey((char) gram);
    push(Grams.PADDING);
    if (endsWide) {
      push(Grams.PADDING);
    }
    gram = 0;
    cells = 0;
  }

  private void push(int cell) {
    gram = gram << Buckets.CELL_BITS | cell;
    if (++cells >= Grams.CELLS) {
      count = note(gram, count);
    }
  }

  /** Adds a gram's bucket unless the page has it. That is a coin toss, so there is no branch. */
  private int note(long gram, int count) {
    if (!Grams.startsKey((int) (gram >>> (3 * Buckets.CELL_BITS)))) {
      return count;
    }
    int bucket = Buckets.of(gram, bits);
    int word = seen[bucket >>> 5];
    seen[bucket >>> 5] = word | 1 << bucket;
    buckets[count] = bucket;
    return count + (~word >>> bucket & 1);
  }
}
