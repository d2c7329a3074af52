package dev.substring.text;

import java.util.Arrays;

/** Some pages of one text, or all of them. Reused from document to document. */
public final class PageSet {
  public static final int NO_MORE = Integer.MAX_VALUE;

  /** A bit for each page. Words from {@link #used} on are zero. */
  private long[] words = new long[4];

  private int used;
  private boolean all;

  public void clear() {
    for (int i = 0; i < used; i++) {
      words[i] = 0;
    }
    used = 0;
    all = false;
  }

  public void addAll() {
    all = true;
  }

  public boolean isAll() {
    return all;
  }

  /** Adds page {@code first + i} for each set bit i. */
  public void add(int first, long bits) {
    addWord(first >> 6, bits << first);
    long carried = bits >>> 1 >>> ~first;
    if (carried != 0) {
      addWord((first >> 6) + 1, carried);
    }
  }

  public void addRange(int first, int count) {
    for (int page = first + count; page > first; page -= Long.SIZE) {
      int from = Math.max(first, page - Long.SIZE);
      add(from, -1L >>> (from - page));
    }
  }

  public void remove(int page) {
    words[page >> 6] &= ~(1L << page);
  }

  public void add(PageSet other) {
    all |= other.all;
    for (int i = other.used - 1; i >= 0; i--) {
      addWord(i, other.words[i]);
    }
  }

  private void addWord(int word, long bits) {
    if (word >= words.length) {
      words = Arrays.copyOf(words, Math.max(word + 1, 2 * words.length));
    }
    words[word] |= bits;
    used = Math.max(used, word + 1);
  }

  public void retain(PageSet other) {
    if (all) {
      clear();
      add(other);
    } else if (!other.all) {
      for (int i = 0; i < used; i++) {
        words[i] &= i < other.used ? other.words[i] : 0;
      }
    }
  }

  /** Adds the page before and the page after each page in the set. */
  public void widen() {
    long before = 0;
    for (int i = 0, count = used; i <= count; i++) {
      long word = i < count ? words[i] : 0;
      long after = i + 1 < count ? words[i + 1] : 0;
      addWord(i, word << 1 | word >>> 1 | before >>> 63 | after << 63);
      before = word;
    }
  }

  /** How many pages there are, or {@link #NO_MORE} for all. */
  public int size() {
    int size = 0;
    for (int i = 0; i < used; i++) {
      size += Long.bitCount(words[i]);
    }
    return all ? NO_MORE : size;
  }

  /** How many of the pages {@code [from, to)} are in the set. */
  public int count(int from, int to) {
    int count = all ? Math.max(0, to - from) : 0;
    for (int i = from >> 6; !all && i < used && i << 6 < to; i++) {
      long word = i == from >> 6 ? words[i] & (-1L << from) : words[i];
      count += Long.bitCount(i == to >> 6 ? word & ~(-1L << to) : word);
    }
    return count;
  }

  public boolean has(int page) {
    return all || (word(page >> 6) >>> page & 1) != 0;
  }

  /** The first page from this one on that is in the set, or {@link #NO_MORE}. */
  public int next(int page) {
    return all ? page : find(page);
  }

  /** The first page from this one on that is not in the set. It looks at the next 64 at most. */
  public int nextGap(int page) {
    long run = word(page >> 6) >>> page | word((page >> 6) + 1) << 1 << ~page;
    return page + (all ? Long.SIZE : Long.numberOfTrailingZeros(~run));
  }

  private long word(int index) {
    return index < used ? words[index] : 0;
  }

  private int find(int page) {
    long wanted = -1L << page;
    for (int i = page >> 6; i < used; i++, wanted = -1) {
      long bits = words[i] & wanted;
      if (bits != 0) {
        return i << 6 | Long.numberOfTrailingZeros(bits);
      }
    }
    return NO_MORE;
  }
}
