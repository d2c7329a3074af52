package dev.substring.format2.codec;

import dev.substring.format2.codec.DataFile.Part;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Grams;
import dev.substring.text.PageSet;
import dev.substring.unicode.Typography;
import java.io.IOException;
import java.util.Arrays;

/** Finds the pages of a chunk on which a sequence of cells can start. For one thread. */
public final class GramSearch {
  /**
   * A gram that overlaps those already taken rules out little more. So its list's length is
   * multiplied by one of these, chosen by how many of its four cells are new.
   */
  private static final int[] OVERLAP_PENALTY = {16, 4, 2, 1, 1};

  /** Costs, in about the time that testing one page against a list takes. */
  private static final int PAGE_COST = 160;

  private static final int LIST_COST = 20;
  private static final int LIST_BYTES_PER_COST = 64;

  /** A word too short for a gram is looked up by its head, whose lists are all decoded. */
  private static final int HEAD_BUCKETS = 1 << Buckets.TAIL_BITS;

  private static final int HEAD_BYTES_PER_COST = 8;

  /** Intersecting stops after this many lists in a row that cost more than they saved. */
  private static final int MAX_FAILURES = 2;

  /** If more than one page in this many is left, lists are combined as bitmaps. */
  private static final int DENSE_SHARE = 16;

  /** A page takes about this many bits of a short list. */
  private static final int BITS_PER_PAGE = 6;

  /** The most grams of a piece that are used, so that a long has a bit for each of their cells. */
  private static final int MAX_GRAMS = Long.SIZE - Grams.CELLS;

  private static final int NO_LIST = Integer.MAX_VALUE;

  /** The assumed length, in bytes, of another spelling's list until it is looked up. */
  private static final int FORM_BYTES = 16;

  private final DataFile file;
  private final boolean folds;
  private final WorkMeter work;
  private final PageList list = new PageList();

  /** By the index of a gram's first cell: where its list starts, and its length or NO_LIST. */
  private final int[] starts = new int[Long.SIZE];

  private final int[] lengths = new int[Long.SIZE];
  private int grams;

  /**
   * A bit for each gram that is a union of several lists, because it is only a head or has a cell
   * with other forms. Its entry in {@link #lengths} is about the total of those lists.
   */
  private long unions;

  /**
   * These four arrays describe each union: its cells, the number of buckets for one spelling, the
   * shift of the cell that has other forms, and those forms.
   */
  private final long[] spellings = new long[Long.SIZE];

  private final int[] widths = new int[Long.SIZE];
  private final int[] formShifts = new int[Long.SIZE];
  private final String[] forms = new String[Long.SIZE];

  /** A bit for each cell that is in a gram whose list has been used. */
  private long covered;

  private int[] pages = new int[0];
  private int[] headPages = new int[0];
  private long[] words = new long[0];
  private long[] otherWords = new long[0];

  /** If {@code folds} is set, a cell also stands for its other forms in {@link Typography}. */
  public GramSearch(PackedValues values, boolean folds, WorkMeter work) {
    this.folds = folds;
    this.file = values.file;
    this.work = work;
  }

  /** About the most pages that {@link #find} would add. It reads no list. */
  public int estimate(Chunk chunk, int[] cells) throws IOException {
    long estimate = 0;
    for (Section section : chunk.body().sections()) {
      long bytes = NO_LIST;
      lookUp(section, cells, chunk.body().overlap());
      for (int i = 0; i < grams; i++) {
        bytes = Math.min(bytes, lengths[i]);
      }
      boolean dense = bytes >= section.pageCount / Byte.SIZE && bytes > 0;
      estimate += dense ? section.pageCount : bytes * Byte.SIZE / BITS_PER_PAGE;
    }
    return (int) estimate;
  }

  /**
   * Adds to {@code found} the pages on which the cells can start.
   *
   * @param mostReads how many pages the caller expects to read at most, however many there are
   */
  public void find(Chunk chunk, int[] cells, int mostReads, PageSet found) throws IOException {
    int firstPage = 0;
    for (Section section : chunk.body().sections()) {
      if (lookUp(section, cells, chunk.body().overlap())) {
        intersect(section, mostReads, firstPage, found);
      }
      firstPage += section.pageCount;
    }
  }

  /**
   * Finds the lists of the cells' grams, and returns false if a gram is on no page. Uses only the
   * grams within the overlap, since only those are sure to be listed for the page where the cells
   * start.
   */
  private boolean lookUp(Section section, int[] cells, int overlap) throws IOException {
    grams = 0;
    for (int letters = 0;
        grams < Math.min(cells.length, MAX_GRAMS) && letters <= overlap;
        grams++) {
      letters += cells[grams] == Grams.GAP ? 0 : 1;
    }
    work.spend(16 * grams);
    unions = 0;
    boolean all = true;
    for (int i = 0, wordEnd = 0; i < grams; i++) {
      boolean startsWord = i == 0 || cells[i - 1] == Grams.GAP;
      for (wordEnd = Math.max(wordEnd, i);
          wordEnd < cells.length && cells[wordEnd] != Grams.GAP; ) {
        wordEnd++;
      }
      lengths[i] = NO_LIST;
      int known = Math.min(wordEnd - i, Grams.CELLS);
      if (known == Grams.CELLS
          ? Grams.startsKey(cells[i])
          : startsWord && known >= Buckets.headCells(cells[i])) {
        all &= lookUp(section, cells, i, known);
      }
    }
    return all;
  }

  /**
   * Finds the lists of the gram at index {@code i}, of which {@code known} cells are given. Returns
   * false if the gram is on no page.
   */
  private boolean lookUp(Section section, int[] cells, int i, int known) throws IOException {
    forms[i] = "";
    for (int k = 0; folds && k < known; k++) {
      String own = Typography.formsOf(cells[i + k]);
      if (!own.isEmpty() && !forms[i].isEmpty()) {
        // Two cells with other forms give too many spellings, so this gram is not used.
        return true;
      } else if (!own.isEmpty()) {
        forms[i] = own;
        formShifts[i] = (Grams.CELLS - 1 - k) * Buckets.CELL_BITS;
      }
    }
    int width = known == Grams.CELLS ? 1 : HEAD_BUCKETS;
    widths[i] = width;
    spellings[i] = gram(cells, i, known);
    int bucket = Buckets.of(spellings[i], section.bucketBits) & -width;
    starts[i] = section.lists.get(file, Part.LIST_STARTS, bucket);
    int length = section.lists.get(file, Part.LIST_STARTS, bucket + width) - starts[i];
    if (width > 1 || length != PageList.ALL_BYTES) {
      unions |= buckets(i) > 1 ? 1L << i : 0;
      lengths[i] = length + FORM_BYTES * forms[i].length();
    }
    return lengths[i] > 0;
  }

  private int buckets(int gram) {
    return widths[gram] * (1 + forms[gram].length());
  }

  /** The gram of {@code count} cells from an index on, padded with zeros. */
  private static long gram(int[] cells, int from, int count) {
    long gram = 0;
    for (int i = 0; i < Grams.CELLS; i++) {
      gram = gram << Buckets.CELL_BITS | (i < count ? cells[from + i] : 0);
    }
    return gram;
  }

  private void intersect(Section section, int mostReads, int firstPage, PageSet found)
      throws IOException {
    covered = 0;
    int first = best();
    if (first < 0) {
      found.addRange(firstPage, section.pageCount);
      return;
    }
    int count;
    boolean dense = isUnion(first);
    if (dense) {
      words = cleared(words, section);
      count = addUnion(section, first, words);
    } else {
      read(section, starts[first], take(first));
      count = list.size();
      dense = count > section.pageCount / DENSE_SHARE;
      if (dense) {
        words = cleared(words, section);
        list.addTo(words, roomForList());
      } else {
        list.decode(roomForList());
      }
    }
    for (int failures = 0, next; count > 0 && failures < MAX_FAILURES && (next = best()) >= 0; ) {
      int before = count;
      double pageCost = PAGE_COST * Math.min(1, mostReads / (count + 1.0));
      int cost = LIST_COST + lengths[next] / LIST_BYTES_PER_COST;
      if (!isUnion(next)) {
        read(section, starts[next], take(next));
        count = dense ? retainList(section) : list.retain(pages, count);
        cost += dense ? list.size() / 8 : before;
      } else if ((cost = buckets(next) * LIST_COST + lengths[next] / HEAD_BYTES_PER_COST)
          < pageCost * count / 4) {
        count = retainUnion(section, next, dense, count);
      } else {
        take(next);
        continue;
      }
      double saved = (double) PAGE_COST * (before - count) * Math.min(1, mostReads / (count + 1.0));
      failures = saved > cost ? 0 : failures + 1;
    }
    if (dense) {
      addWords(section, firstPage, found);
    }
    for (int i = count - 1; !dense && i >= 0; i--) {
      file.require(pages[i] >= 0 && pages[i] < section.pageCount, "list");
      found.add(firstPage + pages[i], 1);
    }
  }

  /** The unused gram with the shortest list after {@link #OVERLAP_PENALTY}, or -1. */
  private int best() {
    long least = (long) NO_LIST << Byte.SIZE;
    for (int i = 0; i < grams; i++) {
      long length = (long) lengths[i] * OVERLAP_PENALTY[Long.bitCount(span(i) & ~covered)];
      // The lesser of two, without a branch.
      long excess = (length << Byte.SIZE | i) - least;
      least += excess & (excess >> 63);
    }
    return least >> Byte.SIZE < NO_LIST ? (byte) least : -1;
  }

  /** Marks a gram as used, and returns the length of its list. */
  private int take(int gram) {
    int length = lengths[gram];
    lengths[gram] = NO_LIST;
    covered |= span(gram);
    return length;
  }

  private boolean isUnion(int gram) {
    return (unions >> gram & 1) != 0;
  }

  /** Sets a bit for each page on any of a gram's lists, and returns how many are set. */
  private int addUnion(Section section, int gram, long[] bits) throws IOException {
    take(gram);
    int width = widths[gram];
    for (int i = 0; i < buckets(gram); i++) {
      long spelled = spellings[gram];
      if (i >= width) {
        long form = forms[gram].charAt(i / width - 1);
        spelled = (spelled & ~(0xFFFFL << formShifts[gram])) | form << formShifts[gram];
      }
      int bucket = (Buckets.of(spelled, section.bucketBits) & -width) + i % width;
      int start = section.lists.get(file, Part.LIST_STARTS, bucket);
      int length = section.lists.get(file, Part.LIST_STARTS, bucket + 1) - start;
      if (length == PageList.ALL_BYTES) {
        Arrays.fill(bits, 0, wordCount(section), -1);
        bits[wordCount(section) - 1] = -1L >>> -section.pageCount;
        break;
      } else if (length > 0) {
        read(section, start, length);
        headPages = headPages.length < list.size() ? new int[2 * list.size()] : headPages;
        list.addTo(bits, headPages);
      }
    }
    int count = 0;
    for (int i = 0; i < wordCount(section); i++) {
      count += Long.bitCount(bits[i]);
    }
    return count;
  }

  private int retainUnion(Section section, int gram, boolean dense, int count) throws IOException {
    otherWords = cleared(otherWords, section);
    addUnion(section, gram, otherWords);
    if (dense) {
      return retainWords(section);
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      pages[kept] = pages[i];
      kept += (int) (otherWords[pages[i] >> 6] >>> pages[i]) & 1;
    }
    return kept;
  }

  private static int wordCount(Section section) {
    return (section.pageCount + 63) >> 6;
  }

  private static long span(int gram) {
    return ((1L << Grams.CELLS) - 1) << gram;
  }

  private void read(Section section, int start, int length) throws IOException {
    file.require(length > 0 && length <= PageList.maxBytes(section.pageCount), "length of a list");
    work.spend(64 + length);
    list.read(file.at(Part.LISTS, section.listsStart + start), length, section.pageCount);
    file.require(list.size() > 0 && list.size() <= section.pageCount, "count of a list");
  }

  private int[] roomForList() {
    pages = pages.length < list.size() ? new int[list.size() + list.size() / 2] : pages;
    return pages;
  }

  private static long[] cleared(long[] words, Section section) {
    int count = wordCount(section);
    if (words.length < count) {
      return new long[count];
    }
    Arrays.fill(words, 0, count, 0);
    return words;
  }

  private int retainList(Section section) {
    otherWords = cleared(otherWords, section);
    list.addTo(otherWords, roomForList());
    return retainWords(section);
  }

  private int retainWords(Section section) {
    int count = 0;
    for (int i = 0; i < wordCount(section); i++) {
      words[i] &= otherWords[i];
      count += Long.bitCount(words[i]);
    }
    return count;
  }

  private void addWords(Section section, int firstPage, PageSet found) {
    for (int i = (section.pageCount - 1) >> 6; i >= 0; i--) {
      found.add(firstPage + (i << 6), words[i]);
    }
  }
}
