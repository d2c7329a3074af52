package dev.substring.text;

import dev.substring.automaton.Matcher;
import dev.substring.automaton.Program;
import dev.substring.automaton.Window;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Reach;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program over a text, window by window, and passes over the pages that hold no match.
 *
 * <p>Most windows lie within one block and are scanned in place. Such a window covers only the
 * match starts from which no match can reach the window's end. The few starts left over are a
 * <i>seam</i>, which is copied together with as much of what follows as a match could reach.
 */
public final class Search implements Finder {
  /**
   * A window includes this many bytes after its last candidate page, which usually avoids a seam.
   */
  private static final int LOOKAHEAD = 64;

  /**
   * {@link #skipTo} gives up unless the search can restart within this many bytes before the
   * target.
   */
  private static final int MAX_STEP_BACK = 4 << 10;

  private final Program program;
  private final Reach reach;
  private final Matcher matcher;
  private final Window window;
  private final WorkMeter work;

  /** The pages to search, or null for all. */
  private @Nullable Pages pages;

  /**
   * The text's start and end in the paged bytes. In format 2 those are a whole chunk's, with many
   * documents.
   */
  private long pagedFrom;

  private long pagedTo;

  private int pageShift;

  private Text text = new TextBuffer();
  private byte[] seam = new byte[0];

  /** The byte offset in the text of index 0 of the window's array. */
  private long origin;

  /** Every match that starts before this byte offset is in the open window or was reported. */
  private long byteOffset;

  /** The byte offset for which {@code window.before} was computed. */
  private long lookedBehind;

  private boolean windowIsOpen;
  private boolean finished = true;
  private long start;
  private long end;

  public Search(Program program, WorkMeter work) {
    this.program = program;
    this.reach = program.reach();
    this.matcher = program.matcher(work);
    this.window = matcher.window;
    this.work = work;
  }

  @Override
  public Search restart(Text text) {
    this.text = text;
    pages = null;
    byteOffset = 0;
    start = 0;
    end = -1;
    lookedBehind = 0;
    window.before = Utf8.EDGE;
    windowIsOpen = false;
    finished = text.isEmpty();
    return this;
  }

  /**
   * Narrows a search that has just been restarted. The set must not change until it ends.
   *
   * @param candidates pages such that every match has a code point that starts on one of them
   * @param holdStarts whether that code point is always the match's first
   */
  public void narrow(PageSet candidates, int pageShift, boolean holdStarts) {
    if (!candidates.isAll()) {
      narrow(new Pages.Known(candidates, holdStarts), pageShift, 0, Long.MAX_VALUE);
    }
  }

  /**
   * Narrows a search whose text is the range {@code [from, to)} of the paged bytes, as for one
   * document in a chunk. The search must just have been restarted.
   */
  public void narrow(Pages candidates, int pageShift, long from, long to) {
    this.pages = candidates;
    this.pagedFrom = from;
    this.pagedTo = to;
    this.pageShift = pageShift;
  }

  /**
   * How many pages the search may have to read, or {@code Integer.MAX_VALUE} if it has not been
   * narrowed.
   */
  public int candidatePages() {
    return pages == null
        ? Integer.MAX_VALUE
        : pages
            .known()
            .set()
            .count(
                (int) (pagedFrom >> pageShift),
                (int) (Math.min(pagedTo - 1, Text.MAX_BYTES + pagedFrom) >> pageShift) + 1);
  }

  /**
   * From now on, uses only the {@link Pages#known known} candidate pages, so that no page is
   * scanned ahead of the requested matches.
   */
  public void stopReadingAhead() {
    pages = pages == null ? null : pages.known();
  }

  @Override
  public Text text() {
    return text;
  }

  @Override
  public Search search(int program) {
    return this;
  }

  @Override
  public boolean any() throws IOException {
    boolean found = anyFrom(0, Long.MAX_VALUE) >= 0;
    finished = true;
    windowIsOpen = false;
    return found;
  }

  /**
   * Finds the first value with a match, beginning with the value that starts at the byte offset
   * {@code valueStart}. Returns a byte offset in the value found, or -1 if no value before {@code
   * valuesEnd} has a match. Reads no block for the sake of a later value. It can be called again
   * with a later start, but not mixed with {@link #next}.
   */
  public long anyFrom(long valueStart, long valuesEnd) throws IOException {
    if (windowIsOpen && valueStart < byteOffset) {
      window.from = (int) (valueStart - origin);
      window.before = Utf8.EDGE;
      matcher.restart();
    } else {
      byteOffset = Math.max(byteOffset, valueStart);
      windowIsOpen = openWindow(valuesEnd, Long.MAX_VALUE, true);
    }
    while (windowIsOpen && !matcher.any()) {
      windowIsOpen = openWindow(valuesEnd, Long.MAX_VALUE, true);
    }
    return windowIsOpen ? origin + matcher.end() : -1;
  }

  @Override
  public boolean next(long limit) throws IOException {
    return next(limit, Long.MAX_VALUE);
  }

  /** As {@link #next(long)}, but it reads little past the limit. */
  public boolean nextBefore(long limit) throws IOException {
    return next(limit, limit == Long.MAX_VALUE ? limit : limit + LOOKAHEAD);
  }

  private boolean next(long limit, long readTo) throws IOException {
    while (!windowIsOpen || !matcher.next()) {
      windowIsOpen = openWindow(limit, readTo, false);
      if (!windowIsOpen) {
        return false;
      }
    }
    start = origin + matcher.start();
    end = origin + matcher.end();
    if (pages != null) {
      pages.matchedOn((int) ((start + pagedFrom) >> pageShift));
    }
    return true;
  }

  /**
   * May pass over matches that end before a byte offset in the text, without reading them.
   *
   * <p>Without overlapping, each match depends on where the previous match ended. So a search can
   * start afresh only after a code point that no match can contain.
   */
  public void skipTo(long target) throws IOException {
    long floor = Math.max(windowIsOpen ? origin + window.from : byteOffset, end);
    if (target <= floor || isExhausted()) {
      return;
    }
    floor = Math.max(floor, target - MAX_STEP_BACK);
    for (long at = text.align(target); at > floor; ) {
      int before = text.codePointBefore(at);
      if (reach.counts(before) && reach.stopsAt(before)) {
        startAfresh(at, before);
        return;
      }
      at -= Utf8.encodedLength(before);
      work.spend(1);
    }
  }

  private void startAfresh(long at, int before) {
    window.before = program.looksBehind() ? before : Utf8.EDGE;
    lookedBehind = at;
    if (windowIsOpen && at < byteOffset) {
      window.from = (int) (at - origin);
      window.previousEnd = -1;
      matcher.restart();
    } else {
      byteOffset = at;
      windowIsOpen = false;
    }
  }

  /** Whether the search has read to the text's end, and reported every match. */
  public boolean isExhausted() {
    return finished && !windowIsOpen;
  }

  @Override
  public long start() {
    return start;
  }

  @Override
  public long end() {
    return end;
  }

  @Override
  public int pattern() {
    return matcher.pattern();
  }

  @Override
  public int typos() {
    return matcher.typos();
  }

  /**
   * Opens the next window. Returns false if no more matches start before {@code limit}.
   *
   * @param to where the window should end at the latest, if no match can run on from there
   * @param endsValue whether a value ends at the limit, so that no such match runs past it
   */
  private boolean openWindow(long limit, long to, boolean endsValue) throws IOException {
    long from = program.overlapping() ? byteOffset : Math.max(byteOffset, end);
    if (finished || from >= limit) {
      return false;
    }
    if (pages != null) {
      int page = pages.next((int) ((from + pagedFrom) >> pageShift));
      long pageStart = ((long) page << pageShift) - pagedFrom;
      if (page == PageSet.NO_MORE
          || pageStart + pagedFrom >= pagedTo
          || ((endsValue || pages.holdStarts()) && pageStart >= limit)) {
        return false;
      }
      to = Math.min(to, ((long) pages.nextGap(page) << pageShift) - pagedFrom + LOOKAHEAD);
      if (pageStart > from) {
        pageStart = text.align(pageStart);
        from = pages.holdStarts() ? pageStart : reachBack(from, pageStart);
      }
    }
    if (from >= limit) {
      byteOffset = from;
      return false;
    }
    window.before = program.looksBehind() ? visibleBefore(from) : Utf8.EDGE;
    text.advancedTo(from);
    Block block = text.blockAt(from);
    int blockTo = to >= block.end() ? block.to : Utf8.align(block.bytes, block.index(to), block.to);
    int startLimit = reach.back(block.bytes, block.index(from), blockTo);
    work.spend(blockTo - startLimit);
    if (startLimit > block.index(from)) {
      show(
          block.bytes,
          block.byteOffset(0),
          from,
          block.byteOffset(startLimit),
          block.byteOffset(blockTo));
      finished = block.last && startLimit == block.to;
    } else {
      openSeam(from, block.byteOffset(blockTo));
    }
    return true;
  }

  /**
   * Opens a seam: a window for at least the match starts in {@code [from, at)}. It also covers the
   * starts for one maximum match length further, so that text is not scanned again and again for a
   * long pattern.
   */
  private void openSeam(long from, long at) throws IOException {
    long startLimit = -1;
    long length = 0;
    Block block = text.blockAt(at);
    while (true) {
      block = block.holds(at) ? block : text.blockAt(at);
      int codePoint = Utf8.codePointAt(block.bytes, block.index(at));
      long before = at;
      at += Utf8.length(block.bytes[block.index(at)]);
      if (reach.counts(codePoint)) {
        if (reach.stopsAt(codePoint)) {
          startLimit = at;
          break;
        }
        // The next window must not start among this letter's marks, or in a gap.
        startLimit = length++ == reach.maxLength() ? before : startLimit;
        if (length > 2L * reach.maxLength()) {
          break;
        }
      }
      work.spend(1);
      if (at - from > Text.MAX_VALUE_BYTES) {
        throw new IllegalArgumentException(
            "one match of this pattern could run on past the limit of 256 MiB; bound its repeats");
      }
    }
    finished = block.last && startLimit == block.end();
    if (block.holds(from)) {
      show(block.bytes, block.byteOffset(0), from, startLimit, at);
      return;
    }
    if (seam.length < at - from) {
      seam = new byte[(int) (at - from) + 256];
    }
    for (long copied = from; copied < at; copied = block.end()) {
      block = text.blockAt(copied);
      int count = (int) (Math.min(at, block.end()) - copied);
      System.arraycopy(block.bytes, block.index(copied), seam, (int) (copied - from), count);
    }
    show(seam, from, from, startLimit, at);
  }

  private void show(byte[] bytes, long origin, long from, long startLimit, long to) {
    this.origin = origin;
    byteOffset = startLimit;
    window.bytes = bytes;
    window.from = (int) (from - origin);
    window.startLimit = (int) (startLimit - origin);
    window.to = (int) (to - origin);
    window.previousEnd = end >= from && end <= to ? (int) (end - origin) : -1;
    matcher.restart();
  }

  /**
   * The first byte offset, from {@code floor} on, where a match that holds {@code at} can start.
   */
  private long reachBack(long floor, long at) throws IOException {
    int first = text.codePointAt(at);
    if (reach.counts(first) && reach.stopsAt(first)) {
      return at;
    }
    while (at > floor) {
      Block block = text.blockAt(at - 1);
      long stop = Math.max(floor, block.start);
      long reached = block.byteOffset(reach.back(block.bytes, block.index(stop), block.index(at)));
      work.spend((int) (at - reached));
      at = reached;
      if (reached > stop) {
        break;
      }
    }
    return at;
  }

  /**
   * The last code point before {@code from} that is not a hidden mark. Windows only move forward,
   * so the walk back can stop where the previous walk began.
   */
  private int visibleBefore(long from) throws IOException {
    for (long at = from; at > lookedBehind; ) {
      int codePoint = text.codePointBefore(at);
      if (!reach.hides(codePoint)) {
        lookedBehind = from;
        return codePoint;
      }
      at -= Utf8.encodedLength(codePoint);
    }
    lookedBehind = from;
    return window.before;
  }
}
