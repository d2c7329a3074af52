package dev.substring.format2.codec;

import dev.substring.text.Grams;
import dev.substring.unicode.Joins;
import dev.substring.unicode.Respelling;
import dev.substring.unicode.Traits;
import dev.substring.unicode.Utf8;

/**
 * Finds the distinct buckets of one page after another. A page has the grams that start in it or
 * within the overlap after it, where white space and punctuation do not count toward the overlap. A
 * page that has one of the {@link Joins} is read a second time without them.
 *
 * <p>Each reading gives the grams of the folded form too. Those differ only near a {@link
 * Respelling respelled} key, so only there is a second gram kept.
 */
final class PageGrams {
  /** For each ASCII byte except CR, its cell; for any other byte, -1. */
  private static final int[] PLAIN = new int[256];

  /** As {@link #PLAIN}, but -1 also for the hyphen and LF, which the joined form may leave out. */
  private static final int[] JOINED;

  static {
    for (int b = 0; b < PLAIN.length; b++) {
      PLAIN[b] = b < 0x80 && b != '\r' ? Grams.shapedKey(b) >> 2 : -1;
    }
    JOINED = PLAIN.clone();
    JOINED['-'] = -1;
    JOINED['\n'] = -1;
  }

  /** The last two cells of a gram where a word is broken at the end of a line. */
  private static final int HYPHEN_LF = '-' << Buckets.CELL_BITS | '\n';

  /**
   * For each of a gram's last three cells, a bit that is set in both cells of a wide key, and in
   * few other cells.
   */
  private static final long WIDE_BITS = 0x2000_2000_2000L;

  /**
   * An inner loop stops after this many bytes, so that {@link #found} has room for the grams of a
   * few more.
   */
  private static final int RUN_BYTES = BucketSet.ROOM * 2 / 3;

  /**
   * Caches {@link #ordinaryKey}, with 0 for "not yet known". Threads may race, since they write the
   * same value.
   */
  private static final int[] ORDINARY = new int[0x10000];

  /** What {@link #collect} has found. */
  final BucketSet found;

  /** The work done, for tests. */
  long bytesRead;

  private final byte[] text;
  private final int end;
  private final int overlap;
  private final int spared;

  /** The last four cells. {@link #cells} counts the cells since the value or the page began. */
  private long gram;

  private int cells;

  /**
   * Whether the folded form's last four cells may differ from {@link #gram}. If so, {@link #folded}
   * holds them.
   */
  private boolean apart;

  private long folded;

  /** How many fewer cells the folded form has had than the text. */
  private int lag;

  /** The text may be any bytes, and ends at {@code end}. */
  PageGrams(byte[] text, int end, int bits, Packing packing, int spared) {
    this.spared = spared;
    this.text = text;
    this.end = end;
    this.overlap = packing.overlap();
    found = new BucketSet(bits);
  }

  /** Reads the next page, which is {@code text[from, to)}, and returns how many buckets it has. */
  int collect(int from, int to) {
    found.clear();
    int start = Utf8.align(text, from, to);
    if (read(start, to, false) && hasLetter(start, to, Traits.MARK)) {
      read(start, to, true);
    }
    found.sift();
    return found.count;
  }

  /**
   * Adds the grams of a page, or of its joined form. Unless {@code joined} is set, returns whether
   * the page or its overlap has a join.
   */
  private boolean read(int at, int pageEnd, boolean joined) {
    boolean metJoin = false;
    restart();
    int pageStart = at;
    boolean hasLetter = hasLetter(at, pageEnd, Traits.MARK);
    boolean hasFoldedLetter = hasLetter(at, pageEnd, Traits.CLINGING);
    boolean inOverlap = false;
    int lastCell = 0;
    int lastFoldedCell = 0;
    while (at < end) {
      if (found.waiting > (BucketSet.ROOM - RUN_BYTES) / 2) {
        found.sift();
      }
      if (cells >= Grams.CELLS - 1 && !apart) {
        // In the overlap, a byte is one cell at most.
        int left = inOverlap ? Math.max(lastCell, lastFoldedCell + lag) - cells : pageEnd - at;
        int from = at;
        int runEnd = at + Math.min(Math.min(left, end - at), RUN_BYTES);
        at = readPlain(at, runEnd, joined ? JOINED : PLAIN);
        for (int i = from; inOverlap && i < at; i++) {
          int gap = Traits.has(text[i], Traits.GAP) ? 1 : 0;
          lastCell += hasLetter && cells - (at - i) < lastCell ? gap : 0;
          lastFoldedCell += hasFoldedLetter ? gap : 0;
        }
        if (!inOverlap && at < runEnd && text[at] < 0 && ordinaryKey(codePointAt(at)) >= 0) {
          at = readOrdinary(at, runEnd);
          continue;
        }
        // The inner loop passes over a hyphen, and stops at the line end after it.
        metJoin |= (char) gram == '-' && at < end && Joins.isLineEnd(text[at]);
      }
      if (at >= pageEnd) {
        if (!inOverlap) {
          inOverlap = true;
          lastCell = cells == 0 ? 0 : cells + overlap + Grams.CELLS - 1;
          lastFoldedCell = cells == lag ? 0 : cells - lag + overlap + Grams.CELLS - 1;
        }
        if ((cells >= lastCell && cells - lag >= lastFoldedCell) || at == end) {
          break;
        }
      }
      int c = codePointAt(at);
      int cellsBefore = cells;
      int lagBefore = lag;
      at += Utf8.length(text[at]);
      boolean breaksWord =
          Joins.isLineEnd(c)
              ? !Grams.startsKey((char) gram) || (apart && !Grams.startsKey((char) folded))
              : Joins.isHyphen(c) && at < end && Joins.isLineEnd(text[at]);
      if (c == Utf8.EDGE) {
        endValue();
        inOverlap = false;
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
      if (inOverlap && Traits.has(c, Traits.GAP)) {
        lastCell += hasLetter && cellsBefore < lastCell ? cells - cellsBefore : 0;
        lastFoldedCell += hasFoldedLetter ? cells - lag - (cellsBefore - lagBefore) : 0;
      }
    }
    bytesRead += at - pageStart;
    return metJoin;
  }

  /**
   * Whether a page has a code point other than gaps, ignorables and those with the traits {@code
   * clinging}. Loose text can start only on such a page, so no other page needs its joined form, or
   * has to read on through a long gap. That keeps the work linear: a page that reads on has a cell
   * that counts toward the overlap of the pages before it, so any byte is read for only the last
   * few pages.
   */
  private boolean hasLetter(int from, int to, int clinging) {
    int at = from;
    while (at < to && Traits.has(codePointAt(at), Traits.GAP | Traits.IGNORABLE | clinging)) {
      at += Utf8.length(text[at]);
    }
    return at < to;
  }

  /** The inner loop, for ASCII up to a line end that may break a word. Returns where it stopped. */
  private int readPlain(int from, int to, int[] cellOf) {
    long gram = this.gram;
    int at = from;
    for (int cell;
        at < to && (gram & WIDE_BITS) != 0 && (cell = JOINED[text[at] & 0xFF]) >= 0;
        at++) {
      gram = gram << Buckets.CELL_BITS | cell;
      note(gram);
    }
    long[] grams = found.grams;
    int offset = found.waiting - at;
    for (int last = (gram & WIDE_BITS) == 0 ? to : at; at < last; at++) {
      int cell = cellOf[text[at] & 0xFF];
      long next = gram << Buckets.CELL_BITS | cell;
      if (cell < 0 || (int) next == HYPHEN_LF) {
        break;
      }
      gram = next;
      grams[offset + at] = gram;
    }
    found.waiting = offset + at;
    this.gram = gram;
    cells += at - from;
    return at;
  }

  /**
   * The inner loop for non-ASCII characters that have an {@link #ordinaryKey}. Returns where it
   * stopped.
   */
  private int readOrdinary(int from, int to) {
    long gram = this.gram;
    int cells = this.cells;
    int at = from;
    for (int key; at < to && text[at] < 0 && (key = ordinaryKey(codePointAt(at))) >= 0; ) {
      at += Utf8.length(text[at]);
      if (key >= Grams.FIRST_WIDE) {
        gram = gram << Buckets.CELL_BITS | Grams.firstCell(key);
        note(gram);
        key = Grams.secondCell(key);
        cells++;
      }
      gram = gram << Buckets.CELL_BITS | key;
      note(gram);
      cells++;
    }
    this.gram = gram;
    this.cells = cells;
    return at;
  }

  /**
   * The key of a code point that needs no special handling. Returns -1 for a mark, a join, a
   * respelled key, and any code point above U+FFFF.
   */
  private static int ordinaryKey(int c) {
    if (c >= ORDINARY.length) {
      return -1;
    } else if (ORDINARY[c] == 0) {
      int key = Grams.shapedKey(c) >> 2;
      boolean special =
          Traits.has(c, Traits.MARK | Traits.IGNORABLE)
              || Joins.isHyphen(c)
              || Respelling.applies(key, 0);
      ORDINARY[c] = special ? -1 : key;
    }
    return ORDINARY[c];
  }

  /**
   * The code point at an index. Bytes that are not UTF-8 can decode to a number beyond Unicode,
   * which is returned as {@link Utf8#EDGE}.
   */
  private int codePointAt(int at) {
    return at + Utf8.length(text[at]) > end
        ? Utf8.EDGE
        : Math.min(Utf8.EDGE, Utf8.codePointAt(text, at));
  }

  private void restart() {
    gram = 0;
    cells = 0;
    apart = false;
    lag = 0;
  }

  private void add(int codePoint) {
    int shaped = Grams.shapedKey(codePoint);
    int key = shaped >> 2;
    if (shaped == Grams.MARK) {
      return;
    } else if (apart || Respelling.applies(key, spared)) {
      addApart(key);
    } else {
      pushKey(key);
    }
  }

  private void addApart(int key) {
    folded = apart ? folded : gram;
    int before = cells;
    pushKey(key);
    lag += cells - before;
    if (Respelling.applies(key, spared)) {
      for (int letter : Respelling.respell(key)) {
        pushFoldedKey(letter);
      }
    } else {
      pushFoldedKey(key);
    }
    apart = folded != gram || Math.min(cells, cells - lag) < Grams.CELLS;
  }

  private void pushKey(int key) {
    if (key >= Grams.FIRST_WIDE) {
      push(Grams.firstCell(key));
    }
    push(key >= Grams.FIRST_WIDE ? Grams.secondCell(key) : key);
  }

  private void pushFoldedKey(int key) {
    if (key >= Grams.FIRST_WIDE) {
      pushFolded(Grams.firstCell(key));
    }
    pushFolded(key >= Grams.FIRST_WIDE ? Grams.secondCell(key) : key);
  }

  /**
   * Pads the last head of a value to a gram, so that a pattern as short as a head is found there.
   */
  private void endValue() {
    for (int pads = Grams.startsKey((char) folded) ? 1 : 2; apart && pads > 0; pads--) {
      pushFolded(Grams.PADDING);
    }
    for (int pads = Grams.startsKey((char) gram) ? 1 : 2; pads > 0; pads--) {
      push(Grams.PADDING);
    }
    restart();
  }

  private void pushFolded(int cell) {
    folded = folded << Buckets.CELL_BITS | cell;
    if (cells - --lag >= Grams.CELLS) {
      note(folded);
    }
  }

  private void push(int cell) {
    gram = gram << Buckets.CELL_BITS | cell;
    if (++cells >= Grams.CELLS) {
      note(gram);
    }
  }

  private void note(long gram) {
    if (Grams.startsKey((int) (gram >>> (3 * Buckets.CELL_BITS)))) {
      found.grams[found.waiting++] = gram;
    }
  }
}
