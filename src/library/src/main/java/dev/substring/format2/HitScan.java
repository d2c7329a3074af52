package dev.substring.format2;

import dev.substring.automaton.Recognizer;
import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.CodeReader;
import dev.substring.format2.codec.PackedText;
import dev.substring.format2.codec.PackedValues;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Blocks;
import dev.substring.text.PageSet;
import dev.substring.text.Pages;
import dev.substring.text.Search;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the documents that have a match, by scanning a chunk's candidate pages as one text. It
 * decodes them or scans their codes, as {@link ScanChoice} says.
 *
 * <p>Decoding stops at the first hit. Codes are scanned in batches, which run on past the documents
 * that are asked about, and give all their hits at once. After the caller has skipped pages, the
 * batch size drops to one page, so the pages read in vain are a bounded share of the pages that the
 * caller needs.
 */
@SuppressWarnings("ReferenceEquality") // A segment has one instance of each chunk.
final class HitScan implements Pages {
  static final int NONE = -1;

  /**
   * The effort that decoding spends on stopping at a hit and finding its document. A scan of codes
   * does that for many hits at once.
   */
  private static final int HIT_EFFORT = 32;

  /**
   * Prefetching this many candidate pages together is a tenth faster when they are in no processor
   * cache.
   */
  private static final int FETCHED_PAGES = 8;

  private final SearchPlan plan;
  private final PackedValues values;
  private final WorkMeter work;
  private final ScanChoice choice;
  private final PackedText text;
  private final Search search;
  private Chunk chunk;
  private PageSet candidates;

  /** Null while pages are decoded. */
  private @Nullable CodeScan codes;

  /** The page at which decoding has handed over to codes, or NONE. */
  private int handedOverAt;

  /**
   * Byte offsets in the chunk: hits are wanted up to {@code wantedTo}, and known up to {@link
   * #scannedTo}.
   */
  private int wantedTo;

  private int scannedTo;

  /** Caches {@link #clearTo(Chunk)}. Each scan resets it to {@link #NONE}. */
  private int clearTo = NONE;

  /** The candidate pages before this page have been prefetched. */
  private int fetchedTo;

  /** The hits of the last scan. {@link #hit} is the index of the next. */
  private int[] docs = new int[1];

  private int hitCount;
  private int hit;

  /** The candidates must not change until {@link #moveTo} is given another chunk. */
  HitScan(SearchPlan plan, PackedValues values, Chunk chunk, PageSet candidates, WorkMeter work) {
    this.plan = plan;
    this.values = values;
    this.work = work;
    this.chunk = chunk;
    this.candidates = candidates;
    choice = new ScanChoice(plan, Recognizer.Signals.VALUES, values, work);
    text = new PackedText(values, Blocks.REUSED, work);
    search = new Search(plan.program(), work);
    startDecoding();
  }

  void moveTo(Chunk other, PageSet itsCandidates) {
    if (other != chunk) {
      chunk = other;
      candidates = itsCandidates;
      scannedTo = 0;
      fetchedTo = 0;
      startDecoding();
    }
  }

  /** The first hit from a document on, if the last scan has found it already; else NONE. */
  int knownHit(int target) {
    for (; hit < hitCount; hit++) {
      if (docs[hit] >= target) {
        return docs[hit];
      }
    }
    return NONE;
  }

  /** The start of a chunk's first document that may be a hit and is not a known one. */
  int clearTo(Chunk other) throws IOException {
    if (other == chunk && clearTo == NONE) {
      clearTo =
          codes == null || scannedTo == chunk.textBytes()
              ? scannedTo
              : values.startOfDocAt(chunk, scannedTo);
    }
    return other == chunk ? clearTo : 0;
  }

  /**
   * Scans the documents in the bytes {@code [from, to)}, at least up to the first hit from {@code
   * target} on. Each call starts later than the last.
   */
  void scan(int target, int from, int to) throws IOException {
    int shift = chunk.pageShift();
    if (from > scannedTo && candidates.next((scannedTo >> shift) + 1) < from >> shift) {
      choice.skipped();
      fetchedTo = Math.max(fetchedTo, candidates.next(from >> shift) + 1);
    }
    wantedTo = to;
    clearTo = NONE;
    while (knownHit(target) == NONE && scannedTo < to) {
      if (codes == null) {
        decode(from, to);
      } else if (from > scannedTo) {
        startCodes(from);
      } else {
        scanBatch(codes, from);
      }
    }
  }

  private void startDecoding() {
    codes = null;
    handedOverAt = NONE;
    search.restart(text.moveTo(chunk, 0, chunk.textBytes()));
    search.narrow(this, chunk.pageShift(), 0, chunk.textBytes());
  }

  private void decode(int from, int to) throws IOException {
    int found = (int) search.anyFrom(Math.max(from, scannedTo), to);
    if (found != NONE) {
      work.spend(HIT_EFFORT);
      setHits(new int[] {found}, 1);
      scannedTo = found;
    } else if (handedOverAt == NONE) {
      scannedTo = to;
    } else {
      startCodes(Math.max(from, values.startOfDocAt(chunk, handedOverAt << chunk.pageShift())));
    }
  }

  private void startCodes(int from) throws IOException {
    codes = choice.start(chunk, candidates, from);
    scannedTo = codes.clearTo();
  }

  private void scanBatch(CodeScan scan, int from) throws IOException {
    // Near a long document, stop at the first match, so that the rest of the document is not
    // scanned.
    int maxSignals = values.isNearLongDocument(chunk, scannedTo) ? 1 : Integer.MAX_VALUE;
    if (choice.scanBatch(scan, chunk.textBytes(), maxSignals)) {
      setHits(scan.signals(), scan.signalCount());
      scannedTo = scan.clearTo();
    } else {
      scannedTo = Math.max(from, values.startOfDocAt(chunk, scannedTo));
      startDecoding();
    }
  }

  private void setHits(int[] bytes, int count) throws IOException {
    docs = ArrayUtil.grow(docs, count);
    hitCount = values.docsAt(chunk, bytes, count, docs);
    hit = 0;
  }

  /**
   * The next candidate page to decode. Returns {@link PageSet#NO_MORE} where scanning codes takes
   * over.
   */
  @Override
  public int next(int page) throws IOException {
    int candidate = candidates.next(page);
    if (candidate < chunk.pageCount() && choice.takesCodes(chunk, candidates, candidate)) {
      handedOverAt = candidate;
      return PageSet.NO_MORE;
    }
    int endPage = wantedTo >> chunk.pageShift();
    if (candidate >= fetchedTo && candidate < endPage && !candidates.isAll()) {
      fetchedTo = CodeReader.fetch(values, chunk, candidates, candidate, endPage, FETCHED_PAGES);
    }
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

  @Override
  public Known known() {
    return new Known(candidates, holdStarts());
  }
}
