package dev.substring.format2;

import dev.substring.automaton.Recognizer;
import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.PackedText;
import dev.substring.format2.codec.PackedValues;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Blocks;
import dev.substring.text.PageSet;
import dev.substring.text.Pages;
import dev.substring.text.Search;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the documents that have a match, by scanning a chunk's candidate pages as one text. It
 * decodes them or scans their codes, as {@link ScanChoice} says.
 */
final class HitScan {
  static final int NONE = -1;

  private final SearchPlan plan;
  private final PackedValues values;
  private final ScanChoice choice;
  private final ReadAhead readAhead;
  private final PackedText text;
  private final Search search;
  private final UntilCodes guide = new UntilCodes();
  private Chunk chunk;
  private PageSet candidates;

  /** Null while pages are decoded. */
  private @Nullable CodeScan codes;

  /** What decoding found last. */
  private int lastHit;

  /** The most pages in the next batch of codes. */
  private int batchPages;

  /**
   * The hits of the last batch, and the next of them. The signals of {@link #codes} have a byte of
   * each.
   */
  private int[] docs = {};

  private int hitCount;
  private int hit;

  /** Starts on a chunk. The set must not change until it moves to another. */
  HitScan(SearchPlan plan, PackedValues values, Chunk chunk, PageSet candidates, WorkMeter work) {
    this.plan = plan;
    this.values = values;
    this.chunk = chunk;
    this.candidates = candidates;
    choice = new ScanChoice(plan, Recognizer.Signals.VALUES, values, work);
    readAhead = new ReadAhead(values);
    text = new PackedText(values, Blocks.REUSED, work);
    search = new Search(plan.program(), work);
    decode();
  }

  void moveTo(Chunk other, PageSet itsCandidates) {
    chunk = other;
    candidates = itsCandidates;
    decode();
  }

  private void decode() {
    codes = null;
    hitCount = 0;
    lastHit = NONE;
    guide.stoppedAt = NONE;
    search.restart(text.moveTo(chunk, 0, chunk.textBytes()));
    search.narrow(guide, chunk.pageShift(), 0, chunk.textBytes());
  }

  /** The first hit from a document on, if the last batch has found it already; else NONE. */
  int knownHit(int target) {
    for (; hit < hitCount; hit++) {
      if (docs[hit] >= target) {
        return docs[hit];
      }
    }
    return NONE;
  }

  /**
   * Returns a byte of the first hit among the documents in the bytes {@code [from, to)}. If there
   * is none, it returns NONE or a byte of the next hit. Each call starts later than the last.
   */
  int find(int from, int to) throws IOException {
    if (codes == null) {
      if (lastHit != NONE && (from - lastHit) >> chunk.pageShift() > 0) {
        choice.matchedOnPage();
      }
      guide.endPage = ((to - 1) >> chunk.pageShift()) + 1;
      int found = (int) search.anyFrom(from, to);
      lastHit = found;
      if (found != NONE || guide.stoppedAt == NONE) {
        return found;
      }
      from = Math.max(from, values.startOfDocAt(chunk, guide.stoppedAt << chunk.pageShift()));
      codes = startCodes(from);
    }
    return findInCodes(codes, from, to);
  }

  /** After NONE: a document's start, up to which none has a match. It may be before {@code to}. */
  int clearTo() throws IOException {
    if (codes == null) {
      return 0;
    }
    int clearTo = codes.clearTo();
    return clearTo < chunk.textBytes() ? values.startOfDocAt(chunk, clearTo) : clearTo;
  }

  private CodeScan startCodes(int from) throws IOException {
    batchPages = 1;
    return choice.start(chunk, candidates, from);
  }

  private int findInCodes(CodeScan scan, int from, int to) throws IOException {
    while (true) {
      for (; hit < hitCount; hit++) {
        if (scan.signals()[hit] >= from) {
          return scan.signals()[hit];
        }
      }
      if (from > scan.clearTo()) {
        startCodes(from);
      }
      if (scan.clearTo() >= to) {
        return NONE;
      }
      // A long document's first match spares the rest of it, so batches start small and end there.
      boolean isLong = values.isNearLongDocument(chunk, scan.clearTo());
      int end = choice.readsMost() && !isLong ? chunk.textBytes() : to;
      if (!choice.scanBatch(scan, end, batchPages, isLong ? 1 : Integer.MAX_VALUE)) {
        from = Math.max(from, clearTo());
        decode();
        return find(from, to);
      }
      batchPages = Math.min((3 * batchPages + 1) / 2, CodeScan.MAX_BATCH_PAGES);
      docs = docs.length < scan.signalCount() ? new int[scan.signals().length] : docs;
      hitCount = values.docsAt(chunk, scan.signals(), scan.signalCount(), docs);
      hit = 0;
    }
  }

  /** The candidates, which come to an end where codes take over. */
  private final class UntilCodes implements Pages {
    int stoppedAt;

    /** No page from this one on is wanted yet. */
    int endPage;

    @Override
    public int next(int page) throws IOException {
      int candidate = candidates.next(page);
      if (candidate < chunk.pageCount() && choice.takesCodes(chunk, candidates, candidate)) {
        stoppedAt = candidate;
        return PageSet.NO_MORE;
      }
      readAhead.reach(chunk, candidates, candidate, endPage);
      return candidate;
    }

    @Override
    public int nextGap(int page) {
      return candidates.nextGap(page);
    }

    @Override
    public boolean holdStarts() {
      return plan.packedGrams(chunk.spared()).atStart();
    }
  }
}
