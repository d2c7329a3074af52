package dev.substring.format2;

import static dev.substring.format2.CodeRun.GROUP_BYTES;
import static dev.substring.format2.CodeRun.GROUP_CODES;

import dev.substring.automaton.Program;
import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.CodeReader;
import dev.substring.format2.codec.PackedValues;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Node;
import dev.substring.text.PageSet;
import java.io.IOException;

/**
 * Scans a chunk's candidate pages as codes, a <i>batch</i> of them at a time, and gives the byte
 * offsets of a recognizer's signals.
 *
 * <p>A batch is made of <i>stretches</i> of neighbouring pages. A stretch starts early enough for
 * any match that has a candidate page in it. A match that is under way at its end is followed into
 * the next page, and if need be further. No page is read in two stretches, so the time is linear.
 */
final class CodeScan {
  /**
   * A batch of this size stays in the L1 or L2 cache, with its trace and the table's busiest rows.
   */
  private static final int MAX_BATCH_PAGES = 32;

  /**
   * The memory for a batch of standard pages with a code and a signal for each byte, and for their
   * trace.
   */
  static final int RAM_BYTES = 8 * (MAX_BATCH_PAGES << 10);

  /**
   * Extra bytes to scan on each side of a match. An assertion needs the adjacent code point, and
   * reading may start or end inside a code point.
   */
  private static final int CONTEXT_BYTES = 8;

  private final SearchPlan plan;
  private final PackedValues values;
  private final WorkMeter work;
  private final CodeRun run;

  /** How far before a candidate page, and after it, its matches can need the text. */
  private long bytesBefore;

  private final long bytesAfter;

  private Chunk chunk;
  private PageSet candidates = new PageSet();
  private CodeReader reader;

  /** The next page to scan. The run has the state at its start. */
  private int page;

  /** A match that is under way matters up to this byte offset. */
  private long followedTo;

  private int clearTo;

  /**
   * Caches a search for the next candidate: the pages {@code [gapFrom, gapTo)} have none. Such a
   * gap may be long.
   */
  private int gapFrom;

  private int gapTo;

  /**
   * The next batch's size: 1.5 times the pages that the last batch read, so that few pages are
   * gathered in vain.
   */
  private int batchPages;

  /** For each stretch: its first page and the one after its last, and their places in the file. */
  private final int[] pages = new int[2 * MAX_BATCH_PAGES];

  private final long[] places = new long[2 * MAX_BATCH_PAGES];
  private byte[] codes = {};
  private final long[] followedPlaces = new long[2];
  private byte[] followed = {};

  /** Makes the table for the section of a page. Call {@link #start} next. */
  CodeScan(SearchPlan plan, CodeRun run, PackedValues values, Chunk chunk, int page, WorkMeter work)
      throws IOException {
    Program program = plan.program();
    this.values = values;
    this.chunk = chunk;
    this.work = work;
    this.run = run;
    reader = new CodeReader(values, chunk, page);
    run.moveTo(reader.dictionary());
    this.plan = plan;
    bytesAfter = (long) program.maxBytes() + CONTEXT_BYTES;
  }

  /** How far before a candidate page a scan has to start, unless a document starts later. */
  static long bytesBefore(SearchPlan plan, Chunk chunk) {
    Program program = plan.program();
    long context = program.mayHideMarks() ? Node.UNBOUNDED : CONTEXT_BYTES;
    return (plan.packedGrams(chunk.spared()).atStart() ? 0 : program.maxBytes())
        + (program.looksBehind() ? context : 0);
  }

  /** Starts at a document's first byte. The set must not change while it is scanned. */
  void start(Chunk chunk, PageSet candidates, int from) throws IOException {
    this.chunk = chunk;
    this.candidates = candidates;
    bytesBefore = bytesBefore(plan, chunk);
    page = from >> chunk.pageShift();
    if (page << chunk.pageShift() == from) {
      run.startValue();
    } else {
      run.startBlind();
    }
    run.signalsFrom = from;
    run.signalCount = 0;
    followedTo = 0;
    gapTo = -1;
    batchPages = 1;
    skipTo(stretchStart(page));
    clearTo = Math.max(from, byteOf(page));
  }

  /** All the signals before this byte offset have been reported. */
  int clearTo() {
    return clearTo;
  }

  /** The signals of the last batch. The caller may overwrite them. */
  int[] signals() {
    return run.signals;
  }

  int signalCount() {
    return run.signalCount;
  }

  /** How many tokens have been read byte by byte for want of an entry. */
  long unknownTokens() {
    return run.unknownTokens();
  }

  /**
   * Scans a batch of the pages that start before a byte offset, which is after {@link #clearTo}.
   * Returns how many pages it has read, or -1 if the text has to be left to a matcher.
   *
   * @param maxSignals the scan may stop at this many signals, and then needs another {@link #start}
   */
  int scan(int to, int maxSignals) throws IOException {
    if (!reader.has(chunk, page)) {
      reader = new CodeReader(values, chunk, page);
      run.moveTo(reader.dictionary());
    }
    run.signalCount = 0;
    run.maxSignals = maxSignals;
    boolean isCandidate = stretchStart(page) == page;
    int ends = plan(Math.min(reader.endPage(), ((to - 1) >> chunk.pageShift()) + 1), isCandidate);
    gather(ends);
    int read = 0;
    for (int i = 0, from = 0; i < ends; i += 2) {
      int end = from + groups(places[i], places[i + 1]);
      run.read(codes, from, end, byteOf(page));
      from = end;
      read += pages[i + 1] - page;
      page = pages[i + 1];
      followedTo = isCandidate ? byteOf(page) + bytesAfter : followedTo;
      int next = i + 2 < ends ? pages[i + 2] : stretchStart(page);
      if (page < next && page < reader.endPage() && run.signalCount < maxSignals && isUnderWay()) {
        follow();
      }
      if (run.isUndecided()) {
        run.signalCount = 0;
        return -1;
      } else if (run.signalCount >= maxSignals) {
        clearTo = run.signals[maxSignals - 1];
        run.signalCount = maxSignals;
        return read;
      } else if (page < next && isUnderWay()) {
        break;
      }
      skipTo(next);
    }
    clearTo = byteOf(page);
    batchPages = Math.min(MAX_BATCH_PAGES, (3 * read + 1) / 2);
    return read;
  }

  /** Chooses a batch's stretches, and returns twice their number. */
  private int plan(int endPage, boolean isCandidate) throws IOException {
    int ends = 0;
    int left = batchPages;
    for (int first = page; first < endPage && left > 0; ) {
      int end = isCandidate ? candidates.nextGap(nextCandidate(first)) : stretchStart(first);
      end = Math.min(Math.min(end, endPage), first + left);
      left -= end - first;
      pages[ends++] = first;
      pages[ends++] = end;
      first = isCandidate ? stretchStart(end) : endPage;
    }
    run.count(batchPages - left);
    return ends;
  }

  /** Copies the stretches' codes one after another. */
  private void gather(int ends) throws IOException {
    reader.locate(pages, ends, places);
    int groups = 0;
    for (int i = 0; i < ends; i += 2) {
      groups += groups(places[i], places[i + 1]);
    }
    codes = roomFor(groups, codes);
    for (int i = 0, group = 0; i < ends; i += 2) {
      reader.read(places[i], places[i + 1], codes, GROUP_BYTES * group);
      group += groups(places[i], places[i + 1]);
    }
    run.prepare(codes, groups);
  }

  private int groups(long from, long to) {
    return (reader.codeCount(from, to) + GROUP_CODES - 1) / GROUP_CODES;
  }

  private static byte[] roomFor(int groups, byte[] array) {
    int needed = GROUP_BYTES * (groups + CodeRun.SPARE_GROUPS);
    return array.length < needed ? new byte[needed + needed / 2] : array;
  }

  /**
   * The first page, from {@code from} on, that must be scanned for the next candidate page's
   * matches.
   */
  private int stretchStart(int from) throws IOException {
    int candidate = nextCandidate(from);
    if (candidate >= chunk.pageCount()) {
      return chunk.pageCount();
    } else if (candidate == from || bytesBefore == 0) {
      return candidate;
    }
    long first = byteOf(candidate) - bytesBefore;
    if (bytesBefore > 1 << chunk.pageShift()) {
      // The terminator before a document puts the DFA at a value's start.
      first = Math.max(first, values.startOfDocAt(chunk, byteOf(candidate)) - 1);
    }
    return (int) Math.max(from, first >> chunk.pageShift());
  }

  private int nextCandidate(int from) {
    if (from < gapFrom || from > gapTo) {
      gapFrom = from;
      gapTo = candidates.next(from);
    }
    return gapTo;
  }

  private boolean isUnderWay() {
    return !run.isIdle() && byteOf(page) < followedTo;
  }

  /** Follows a match into a page that is no candidate. Most end or fail within a token or two. */
  private void follow() throws IOException {
    reader.locate(new int[] {page, page + 1}, 2, followedPlaces);
    long from = followedPlaces[0];
    long to = followedPlaces[1];
    followed = roomFor(groups(from, to), followed);
    reader.read(from, to, followed, 0);
    work.spend((int) (to - from));
    int limit = (int) Math.min(followedTo, chunk.textBytes());
    run.follow(followed, reader.codeCount(from, to), byteOf(page), limit);
    if (!run.isIdle() && byteOf(page + 1) <= limit) {
      page++;
    } else {
      followedTo = 0;
    }
  }

  private void skipTo(int next) {
    if (page < next) {
      page = next;
      run.startBlind();
    }
  }

  private int byteOf(int somePage) {
    return (int) Math.min((long) somePage << chunk.pageShift(), chunk.textBytes());
  }
}
